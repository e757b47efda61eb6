import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, struct } from "@pool/block";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { parseTrace, record } from "@pool/core/trace";
import { expect, onTestFinished, test } from "vitest";
import { isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";

const callsOf = (pool) => pool.trace.toRep().trim().split("\n").slice(4);

function busyHeap() {
  const pool = record(new MemoryPool({ name: "frames", size: 64, expandable: true, maxSize: 512 }));
  const first = pool.alloc(10);
  const array = pool.allocArray(Float32Array, 3);
  let moved = pool.realloc(first, 100);
  pool.tryAlloc(1000);
  refusal("NOT_ALLOCATED", () => pool.free(first));
  pool.compact((from, to) => (moved = from === moved ? to : moved));
  pool.freeArray(array);
  pool.free(moved);
  pool.alloc(1);
  pool.clear();
  return pool;
}

test("a .rep has the calls that succeeded, through moves", () => {
  expect(busyHeap().trace.toRep()).toBe(
    "112\n3\n7\n1\na 0 10\na 1 12\nr 0 100\nf 1\nf 0\na 2 1\nf 2\n",
  );
});

test.each(
  [
    [() => new Baal({ blockLength: 5, groupSize: 2, groupCount: 4 }), 10],
    [() => new SharedMemoryPool({ size: 64 }), 7, 7],
    [() => new ChunkPool({ chunkSize: 12, chunkCount: 1 }), 12],
    [() => new SharedChunkPool({ chunkSize: 12, chunkCount: 1 }), 12],
    [() => new BlockAllocator({ create: () => ({}) }), 64],
    [() => new BlockAllocator(struct({ x: "f64" })), 8],
  ].map(([make, bytes, ...args]) => ({ make, bytes, args })),
)("allocator %# is recorded in bytes", ({ make, bytes, args }) => {
  const plain = make();
  const early = plain.alloc(...args);
  const pool = record(plain);
  const free = pool.dealloc ?? pool.free;
  free(early);
  free(pool.tryAlloc(...args));
  free(null);
  expect(callsOf(pool)).toEqual([`a 0 ${bytes}`, "f 0"]);
});

test("a recording is of the program's calls, whichever wrapper came first", () => {
  const make = () => new MemoryPool({ size: 1024 });
  const [first, ...others] = [record(make()), record(watch(make())), watch(record(make()))];
  for (const pool of [first, ...others]) pool.free(pool.realloc(pool.alloc(100), 200));
  for (const pool of others) {
    expect(pool.trace.toRep()).toBe(first.trace.toRep());
    pool.alloc(5);
    expect(pool.leaks()).toMatchObject([{ bytes: 5 }]);
  }
});

test("a recording stops at its cap, and says so in both formats", () => {
  const pool = record(new ChunkPool({ chunkSize: 8, chunkCount: 1 }), { maxCalls: 2 });
  pool.free(pool.alloc());
  expect(pool.trace.truncated).toBe(false);
  pool.free(pool.alloc());
  expect(pool.trace).toMatchObject({ length: 2, truncated: true });
  expect(callsOf(pool).at(-1)).toContain("cap of 2 calls");
  expect(parseTrace(pool.trace.toRep()).kinds).toHaveLength(2);
  expect(JSON.parse(pool.trace.toChromeTrace()).otherData).toEqual({
    maxCalls: 2,
    truncated: true,
  });
  refusal("INVALID_OPTION", () => record(pool, { maxCalls: 0 }));
});

test("the Chrome trace has the fields that each phase needs", () => {
  const { traceEvents } = JSON.parse(busyHeap().trace.toChromeTrace());
  const phase = (ph) => traceEvents.filter((event) => event.ph === ph);
  for (const event of traceEvents) {
    expect(event).toMatchObject({
      name: expect.any(String),
      pid: 1,
      tid: 1,
      ts: expect.any(Number),
    });
  }
  const times = traceEvents.map(({ ts }) => ts);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(phase("M")).toMatchObject([{ name: "process_name", args: { name: "frames" } }]);
  expect(
    phase("X")
      .map(({ name, dur }) => dur >= 0 && name)
      .join(),
  ).toBe("alloc,alloc,realloc,free,free,alloc,free");
  expect(phase("C").map(({ args }) => args.bytes)).toEqual([10, 22, 112, 100, 0, 1, 0]);
  expect(phase("i")).toMatchObject([{ name: "grow", s: "p", args: { capacityBytes: 136 } }]);
});

test.runIf(isExhaustive)("the comparison replays a recording, and recommends an allocator", () => {
  const folder = mkdtempSync(join(tmpdir(), "pool-record-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "mine.rep"), busyHeap().trace.toRep());
  const cli = fileURLToPath(new URL("../../apps/demo/dist/cli.js", import.meta.url));
  const output = execFileSync(process.execPath, [cli, "--time=0", join(folder, "mine.rep")], {
    encoding: "utf8",
  });
  expect(output).toMatch(
    /7 calls[\s\S]*use MemoryPool[\s\S]*new MemoryPool\(\{ size: \d+, expandable: true \}\)/,
  );
});
