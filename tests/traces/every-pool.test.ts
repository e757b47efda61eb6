// What a recording holds of each call of each pool: its line, and any change of capacity.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { Arena, ChunkPool, SharedChunkPool } from "@pool/chunked";
import { Snapshot } from "@pool/core/snapshot";
import { record } from "@pool/core/trace";
import { expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../support/errors";

const eventsOf = ({ trace }) => JSON.parse(trace.toChromeTrace()).traceEvents;
const callsOf = ({ trace }) => trace.toRep().split("\n").slice(4, -1).join(", ");
const resizesOf = (pool) =>
  eventsOf(pool)
    .filter(({ ph }) => ph === "i")
    .map(({ name, args }) => `${name} ${args.capacityBytes}`)
    .join(", ");
const chunks = { chunkSize: 5, chunkCount: 1, maxBlocks: 2 };
const objects = (source) => new BlockAllocator(source, { blockSize: 1, maxBlocks: 4 });

function useObjects(pool) {
  const [first, second] = [pool.alloc(), pool.tryAlloc()];
  pool.reserve(4);
  pool.dealloc(second);
  pool.discard(first);
  pool.trim();
  pool.insert({});
  pool.tryInsert({});
  pool.clear();
}

function useChunks(pool) {
  const first = pool.alloc();
  pool.tryAlloc();
  pool.tryAlloc();
  pool.free(first);
  pool.free(null);
  pool.clear();
  pool.trim?.();
}

const OBJECT_CALLS = "a 0 N, a 1 N, f 1, f 0, a 2 N, a 3 N, f 2, f 3";

test.each([
  [
    "objects",
    () => record(objects({ create: () => ({}) }), { objectBytes: 10 }),
    useObjects,
    OBJECT_CALLS.replaceAll("N", "10"),
    "grow 20, grow 40, shrink 10, grow 20",
  ],
  [
    "structs",
    () => record(objects(struct({ x: "f32" }))),
    useObjects,
    OBJECT_CALLS.replaceAll("N", "4"),
    "grow 8, grow 16, shrink 4, grow 8",
  ],
  [
    "a ColumnPool",
    () => record(new ColumnPool({ x: "f32", y: "u8" }, { capacity: 1 })),
    (pool) => {
      const first = pool.alloc();
      pool.tryAlloc();
      pool.resize(4);
      for (const call of ["tryAlloc", "allocSlot", "tryAllocSlot"]) pool[call]();
      pool.free(first);
      pool.freeSlot(0);
      pool.clear();
    },
    "a 0 5, a 1 5, a 2 5, a 3 5, f 0, f 3, f 1, f 2",
    "grow 20",
  ],
  [
    "a RangeAllocator",
    () => record(new RangeAllocator({ size: 4, expandable: true, maxSize: 50 })),
    (pool) => {
      const first = pool.alloc(3);
      pool.tryAlloc(7);
      pool.tryAlloc(99);
      pool.free(first);
      pool.resize(40);
      pool.clear();
    },
    "a 0 3, a 1 7, f 0, f 1",
    "grow 10, grow 40",
  ],
  [
    "a ChunkPool",
    () => record(new ChunkPool(chunks)),
    (pool) => {
      useChunks(pool);
      pool.alloc();
      pool.reinit({ chunkSize: 7, chunkCount: 1 });
      pool.alloc();
    },
    "a 0 5, a 1 5, f 0, f 1, a 2 5, f 2, a 3 7",
    "grow 16, shrink 8",
  ],
  [
    "a SharedChunkPool",
    () => record(new SharedChunkPool(chunks)),
    useChunks,
    "a 0 5, a 1 5, f 0, f 1",
    "grow 16",
  ],
  [
    "a Baal",
    () => record(new Baal({ blockLength: 3, groupSize: 2, groupCount: 20 })),
    (pool) => {
      for (const call of ["alloc", "tryAlloc"]) pool[call]();
      pool.realloc(pool.allocMany(3), 5);
      pool.free(pool.tryAllocMany(1));
    },
    "a 0 6, a 1 6, a 2 9, r 2 15, a 3 3, f 3",
    "",
  ],
  [
    "a MemoryPool",
    () => record(new MemoryPool({ size: 16, expandable: true })),
    (pool) => {
      const array = pool.allocArray(Uint16Array, 5);
      pool.free(pool.realloc(pool.tryAlloc(1), 100));
      pool.freeArray(pool.region.rebind(array));
      pool.trim();
    },
    "a 0 10, a 1 1, r 1 100, f 1, f 0",
    "grow 24, grow 120, shrink 16",
  ],
  [
    "an Arena",
    () => record(new Arena({ size: 99 })),
    (arena) => {
      arena.alloc(1);
      const mark = arena.mark();
      arena.alloc(0);
      arena.tryAlloc(2);
      arena.array(Uint16Array, 3);
      arena.release(mark);
      arena.copy(new Uint8Array(4));
      arena.utf8("é");
      arena.clear();
    },
    "a 0 1, a 1 2, a 2 6, f 2, f 1, a 3 4, a 4 3, f 4, f 3, f 0",
    "",
  ],
])("a recording of %s has each call that succeeded", (_name, open, use, calls, resizes) => {
  const pool = open();
  use(pool);
  expect([callsOf(pool), resizesOf(pool)]).toEqual([calls, resizes]);
});

test("an object whose reset throws is not recorded as freed, by dealloc or by clear", () => {
  const pool = record(
    objects({ create: () => ({}), reset: ({ isStuck }) => isStuck && explode() }),
  );
  const [, stuck] = [pool.alloc(), Object.assign(pool.alloc(), { isStuck: true })];
  expect(() => pool.dealloc(stuck)).toThrow(boom);
  expect(() => pool.clear()).toThrow(boom);
  expect(callsOf(pool)).toBe("a 0 64, a 1 64, f 0");
});

test("reinit frees each chunk at once, and changes the capacity", () => {
  const pool = record(new ChunkPool(chunks));
  pool.alloc();
  pool.alloc();
  pool.reinit({ chunkSize: 7, chunkCount: 1 });
  expect(callsOf(pool)).toBe("a 0 5, a 1 5, f 0, f 1");
  expect(resizesOf(pool)).toBe("grow 16, shrink 8");
});

test("what is older than the recording enters it at its first realloc, and its free is left out", () => {
  const plain = new MemoryPool({ size: 64 });
  const [first, second, third] = [8, 8, 8].map((bytes) => plain.alloc(bytes));
  const pool = record(plain);
  pool.free(first);
  let moved = second;
  pool.compact((from, to) => (moved = from === third ? to : moved));
  pool.free(pool.realloc(moved, 16));
  expect(callsOf(pool)).toBe("a 0 16, f 0");
  refusal("INVALID_OPTION", () => pool.compact(7));
});

test("what another party has freed is recorded as freed when its place is used again", () => {
  const pool = record(new SharedMemoryPool({ size: 4096 }));
  const other = SharedMemoryPool.attach(pool.share());
  const first = pool.alloc(2000);
  other.free(first);
  other.stats();
  expect(pool.alloc(2000)).toBe(first);
  expect(callsOf(pool)).toBe("a 0 2000, f 0, a 1 2000");
});

test("a rollback frees what was allocated since, and takes the growth back", () => {
  const pool = record(new ChunkPool(chunks));
  pool.alloc();
  const snapshot = new Snapshot([pool]);
  pool.alloc();
  snapshot.restore();
  expect([callsOf(pool), resizesOf(pool)]).toEqual(["a 0 5, a 1 5, f 1", "grow 16, shrink 8"]);
});

test("the Chrome trace has each event in microseconds from the start, in order", () => {
  let clock = 1000;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  const plain = new ChunkPool({
    ...chunks,
    maxBlocks: 3,
    name: "nodes",
    log: () => (clock += 0.25),
  });
  const pool = record(plain, { maxCalls: 3 });
  for (const call of [() => pool.alloc(), () => pool.alloc(), () => pool.free(8)]) {
    clock += 1;
    call();
  }
  for (const _ of [1, 2]) pool.alloc();
  const event = (name, ph, ts, more) => ({ name, cat: "pool", ph, ts, pid: 1, tid: 1, ...more });
  const inUse = (ts, bytes) => event("bytes in use", "C", ts, { args: { bytes } });
  expect(JSON.parse(pool.trace.toChromeTrace())).toEqual({
    displayTimeUnit: "ns",
    otherData: { maxCalls: 3, truncated: true },
    traceEvents: [
      event("process_name", "M", 0, { args: { name: "nodes" } }),
      event("alloc", "X", 1000, { dur: 0, args: { id: 0, bytes: 5 } }),
      inUse(1000, 5),
      event("alloc", "X", 2000, { dur: 250, args: { id: 1, bytes: 5 } }),
      inUse(2250, 10),
      event("grow", "i", 2250, { s: "p", args: { capacityBytes: 16 } }),
      event("free", "X", 3250, { dur: 0, args: { id: 0 } }),
      inUse(3250, 5),
      event("cap reached", "i", 3250, { s: "p", args: { maxCalls: 3 } }),
    ],
  });
});

test("a recording of nothing is a header, and a name", () => {
  const pool = record(new ChunkPool(chunks));
  expect([pool.trace.toRep(), pool.trace.truncated]).toEqual(["0\n0\n0\n1\n", false]);
  expect(eventsOf(pool).map(({ name }) => name)).toEqual(["process_name"]);
});

test("what another party has freed is recorded as freed when a realloc moves there", () => {
  const pool = record(new SharedMemoryPool({ size: 8192 }));
  const other = SharedMemoryPool.attach(pool.share());
  const [first, second] = [4000, 1000, 1000].map((bytes) => pool.alloc(bytes));
  other.free(first);
  other.stats();
  expect(pool.realloc(second, 4000)).toBe(first);
  expect(callsOf(pool)).toBe("a 0 4000, a 1 1000, a 2 1000, f 0, r 1 4000");
});
