// Which of the hot paths V8 may inline. It goes by the length of their bytecode; see hot-paths.ts.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: "utf8" });
const options = node("--v8-options");
const defaultOf = (flag: string) => Number(new RegExp(`--${flag}=(\\d+)`).exec(options)[1]);

/** The longest function of this name is the hot path. The others only pass the call on. */
function bytecodeLength(name: string): number {
  const program = `
    import { MemoryPool } from "@pool/baal";
    const pool = new MemoryPool({ size: 64 });
    pool.free(pool.realloc(pool.alloc(8), 16));`;
  const flags = ["--print-bytecode", `--print-bytecode-filter=${name}`, "--input-type=module"];
  const lengths = node(...flags, "--eval", program).matchAll(/Bytecode length: (\d+)/g);
  return Math.max(...Array.from(lengths, ([, length]) => Number(length)));
}

test("the first steps of alloc and free fit into one caller together", () => {
  const lengths = ["alloc", "free"].map(bytecodeLength);
  expect(Math.min(...lengths)).toBeGreaterThan(0);
  expect(Math.max(...lengths)).toBeLessThan(defaultOf("max-inlined-bytecode-size"));
  expect(lengths[0] + lengths[1]).toBeLessThan(defaultOf("max-inlined-bytecode-size-cumulative"));
});

test.each(["allocElsewhere", "freeElsewhere", "realloc"])("%s is too long to inline", (name) => {
  expect(bytecodeLength(name)).toBeGreaterThan(defaultOf("max-inlined-bytecode-size"));
});
