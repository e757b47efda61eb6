// Each file in rows/ exports `rows`. A row is [code, message, call]:
//
//   message   `pool: fault; remedy`, in which … stands for any text. The real one may go on.
//   call      `call(false)` must be refused so. `call(true)` follows the remedy, and must succeed.
import { describe, expect, test } from "vitest";
import { isExhaustive } from "../support/effort";
import { findPlaces, unreached } from "./places";

const tables = Object.entries(import.meta.glob("./rows/*.ts", { eager: true, import: "rows" }));

Error.stackTraceLimit = 40;

const errors = new Map();
/** Runs each row once, whichever test asks first. */
function errorOf(call) {
  try {
    if (!errors.has(call)) call(false);
  } catch (error) {
    errors.set(call, error);
  }
  return errors.get(call);
}

function patternOf(message: string): RegExp {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${message.split("…").map(literal).join(".*")}`);
}

describe.each(tables)("%s", (_file, rows) => {
  test.each(rows)("%s %s", (code, message, call) => {
    expect(message, "a row names the pool and the remedy").toMatch(/^[^…]+: .*; \w/);
    const error = errorOf(call);
    expect(error, "the refusal").toMatchObject({ name: "PoolError", code });
    expect(() => call(true)).not.toThrow();
    // `watch` adds stacks on further lines.
    expect(error.message.split("\n")[0]).toMatch(patternOf(message));
  });
});

// Only Linux can reach the places in memfd.
test.runIf(isExhaustive && process.platform === "linux")(
  "a row reaches each place that raises an error",
  () => {
    const places = findPlaces();
    const stacks = tables.flatMap(([, rows]) => rows.map(([, , call]) => errorOf(call)?.stack));
    expect(unreached(places, stacks)).toEqual([]);
    const others = stacks.filter((stack) => !stack.includes("fill8 does not go with fill32"));
    expect(unreached(places, others)).toEqual([expect.stringContaining("fill8 does not go")]);
  },
);
