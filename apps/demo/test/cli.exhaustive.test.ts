import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { TRACE_LIMITS } from "@pool/core/trace";
import { afterAll, describe, expect, test } from "vitest";
import { CONTESTANTS, type Comparison, workloadOf } from "../src/replay";
import { readTrace } from "../src/terminal/read-trace";
import { runInChild } from "../src/terminal/run-in-child";
import { expectReleasedKeys } from "./released-keys";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const TINY = "340\n2\n5\n1\na 0 100\na 1 40\nr 0 300\nf 1\nf 0\n";
const folder = mkdtempSync(join(tmpdir(), "pool-demo-"));

afterAll(() => rmSync(folder, { recursive: true }));

/** Runs as npm does: in another folder than the user's, which INIT_CWD names. */
function run(...args: string[]) {
  const env = { ...process.env, INIT_CWD: folder };
  return spawnSync(process.execPath, [CLI, "--time=0", ...args], { env, encoding: "utf8" });
}

function runJson(...args: string[]): Comparison {
  const { status, stdout, stderr } = run("--json", ...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

function save(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return name;
}

function expectRefusal(args: string[], message: string | RegExp, exitCode = 1): void {
  const { status, stdout, stderr } = run(...args);
  expect({ status, stdout }).toEqual({ status: exitCode, stdout: "" });
  expect(stderr).toMatch(/^.+\n$/);
  expect(stderr).toMatch(message);
}

test("measures every contestant on the default trace", () => {
  const { trace, tables } = runJson();
  expect(trace).toMatchObject({ name: "sqlite", calls: 89_347, peakBytes: 8_941_757 });
  const rows = tables.flatMap((table) => table.rows);
  expect(rows.map((row) => row.id)).toEqual(CONTESTANTS.map((contestant) => contestant.id));
  for (const row of rows) {
    if (row.status !== "measured") throw new Error(row.reason);
    expect(row.nsPerCall).toBeGreaterThan(0);
    expect(row.shareInUse).toBeGreaterThan(0.25);
    expect(row.shareInUse).toBeLessThanOrEqual(1);
  }
});

test("the JSON has every released key, and its rows are where they were", () => {
  const result = runJson(save("released.rep", TINY));
  expectReleasedKeys(result);
  expect(result.tables[0].rows[0]).toMatchObject({ peakMemoryBytes: expect.any(Number) });
});

test("times frames of long-lived objects, and each pause lies within a frame", () => {
  const { longLived, verdict } = runJson(save("frames.rep", TINY));
  const ids = longLived.rows.map(({ id }) => id);
  expect(ids).toEqual(["new-object", "dense-objects", "dense-structs", "columns"]);
  for (const row of longLived.rows) {
    expect(row).toMatchObject({ status: "measured", frames: 100 });
    expect(row.pauses.longestMs).toBeLessThanOrEqual(row.worstFrameMs);
  }
  expect(verdict.findings[2].detail).toContain("The collector paused new");
});

test("prints the verdict, then three tables, for a file relative to the user", () => {
  const { status, stdout, stderr } = run(save("tiny trace.rep", TINY));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^tiny trace\.rep: 5 calls\n\nVerdict: /);
  expect(stdout.match(/Allocator +Time per call +Against new +Memory +Overhead/g)).toHaveLength(2);
  expect(stdout.match(/[\d.]+ ns .* [\d.]+ (Ki)?B +-?[\d,]+%/g)).toHaveLength(CONTESTANTS.length);
  expect(stdout).toMatch(/Allocator +Average frame +Worst frame +Pauses +Longest/);
  for (const { name } of CONTESTANTS.filter(({ isBaseline }) => !isBaseline)) {
    expect(stdout).toMatch(new RegExp(`${name.split(",")[0]} +@pool/\\w+ +\\w+`));
  }
});

test("takes a bundled trace by name, even beside a folder of that name", () => {
  mkdirSync(join(folder, "git"));
  expect(runJson("git").trace).toMatchObject({ name: "git", calls: 150_454 });
});

test("prefers the user's file to a bundled trace, and knows gzip by its contents", () => {
  const packed = gzipSync(Buffer.from(`\ufeff${TINY.replaceAll("\n", "\r\n")}`, "utf16le"));
  const { trace } = runJson(save("perl", packed));
  expect(trace).toEqual({ name: "perl", calls: 5, peakBytes: 340, peakCount: 2 });
});

test("--help names the options and the bundled traces", () => {
  const { status, stdout } = run("--help");
  expect(status).toBe(0);
  for (const word of ["FILE", "--json", "--time", "cc1", "sqlite"]) expect(stdout).toContain(word);
});

test("says so when a trace has no small calls", () => {
  const { status, stdout } = run(save("large.rep", "a 0 1000\n"));
  expect(status).toBe(0);
  expect(stdout).toContain("The trace has no request of 64 bytes or less.");
});

test("skips only the table whose live bytes pass 4 GiB", () => {
  const { status, stdout } = run(save("huge.rep", "a 0 4000000000\na 1 4000000000\na 2 8\n"));
  expect(status).toBe(0);
  expect(stdout).toContain("Baal skipped: the live bytes do not fit in a region of 4 GiB");
  expect(stdout).toMatch(/ChunkPool +[\d.,]+ ns/);
});

test("a contestant's process that dies is a failed row", async () => {
  const script = join(folder, save("dies.mjs", "throw new Error('no luck');"));
  const workload = workloadOf(readTrace(join(folder, save("job.rep", TINY)), "job"), "whole");
  expect(await runInChild(script, { contestantId: "baal", workload }, 0)).toEqual({
    status: "failed",
    reason: "its process ended early (Error: no luck)",
  });
});

describe("refuses in one line", () => {
  const packed = gzipSync(Array.from({ length: 5000 }, (_, id) => `a ${id} 8\n`).join(""));

  test.each<[string, string | Uint8Array, string | RegExp]>([
    ["malformed.rep", "a 0 8\na 1 many\n", 'malformed.rep:2: the size is "many"'],
    ["cut.rep", TINY.slice(0, -8), "cut.rep:7: the trace is cut short"],
    ["empty.rep", "", "empty.rep: the trace has no allocations"],
    ["image.png", Buffer.from("89504e470d0a1a0a", "hex"), /^image\.png:1: .* is not a call/],
    ["cut.rep.gz", packed.subarray(0, 5000), /^cut\.rep\.gz:\d{4}: the gzip data is cut short/],
    ["trailer.rep.gz", packed.subarray(0, -3), "trailer.rep.gz:5001: the gzip data is cut short"],
    ["damaged.rep.gz", Buffer.from(packed).fill(0xff, 100, 200), "the gzip data is damaged"],
  ])("%s", (name, contents, message) => {
    expectRefusal([save(name, contents)], message);
  });

  test("a missing file", () => expectRefusal(["no\nfile.rep"], "there is no such file"));

  test("a directory", () => expectRefusal(["."], ".: this is a directory"));

  test("a file that is too large", () => {
    truncateSync(join(folder, save("big.rep", "")), TRACE_LIMITS.inputBytes + 1);
    expectRefusal(["big.rep"], "big.rep: the file is larger than the limit of 256 MiB");
  });

  test("a small file that unpacks to gigabytes", () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, "\n"));
    const bomb = Buffer.concat(new Array<Buffer>(256).fill(member));
    expectRefusal([save("bomb.rep.gz", bomb)], "bomb.rep.gz: the file unpacks to more than");
  });

  test.each([
    [["--jsno"], "--jsno"],
    [["--time", "soon"], '--time is "soon"'],
    [["a.rep", "b.rep"], "expected one FILE"],
  ])("the arguments %j", (args, message) => expectRefusal(args, message, 2));
});
