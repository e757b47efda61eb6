// Each refusal of a heap names its cause and its remedy.
import { MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { expect, test } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { withHostRefusing } from "../../../tests/support/host";

const ignore = () => {};

test.each([
  ["INVALID_SIZE", /allocate 0 bytes/, (pool) => pool.alloc(0)],
  ["INVALID_SIZE", /allocate 0 elements/, (pool) => pool.allocArray(Uint8Array, 0)],
  ["INVALID_OPTION", /fill8 is 256/, (pool) => pool.alloc(8, { fill8: 256 })],
  ["INVALID_OPTION", /fill32 is 0.5/, (pool) => pool.alloc(8, { fill32: 0.5 })],
  ["INVALID_OPTION", /pass one of them/, (pool) => pool.alloc(8, { fill8: 1, fill32: 1 })],
  ["INVALID_OPTION", /move is 1/, (pool) => pool.realloc(pool.alloc(8), 16, { move: 1 })],
  ["INVALID_OPTION", /onMove is 1/, (pool) => pool.compact(1)],
  ["INVALID_OPTION", /maxBytes is 0/, (pool) => pool.compact(ignore, { maxBytes: 0 })],
  ["OUT_OF_MEMORY", /no room for 400 bytes \(/, (pool) => pool.allocArray(Float32Array, 100)],
  [
    "OUT_OF_MEMORY",
    /\(8 of 64 bytes in use, largest free run 56\)/,
    (pool) => pool.alloc(8) + pool.alloc(64),
  ],
  ["NOT_ALLOCATED", /no view of this pool/, (pool) => pool.freeArray(new Uint8Array(8))],
  [
    "NOT_ALLOCATED",
    /an empty view/,
    (pool) => pool.freeArray(pool.bytes(pool.alloc(8)).subarray(0, 0)),
  ],
  [
    "NOT_ALLOCATED",
    /from before a move/,
    (pool) => {
      const [moved, other] = [pool.alloc(8), pool.alloc(8)];
      pool.realloc(moved, 16);
      pool.freeArray(pool.bytes(other).subarray(0));
    },
  ],
])("%s says %s", (code, cause, call) => {
  expect(refusal(code, () => call(new MemoryPool({ size: 64 })))).toMatch(cause);
});

test("a refusal blames maxSize if the request passes it, and else the memory", () => {
  const region = new Region({ byteLength: 256, maxByteLength: 1 << 20 });
  const pool = new MemoryPool({ region, expandable: true, maxSize: 4096 });
  const messageFor = (bytes) => refusal("OUT_OF_MEMORY", () => pool.alloc(bytes));
  expect(withHostRefusing(() => messageFor(4096))).toContain("the host refused memory");
  expect(messageFor(4097)).toMatch(/; maxSize is 4096; raise maxSize$/);
});

test.each([
  [64, "free some, or compact, or raise size, or set expandable"],
  [72, "free some, or raise size, or set expandable"],
  [136, "raise size, or set expandable"],
])("a request for %i bytes among holes of 32 is told to %s", (bytes, advice) => {
  const pool = new MemoryPool({ size: 128 });
  const offsets = [32, 32, 32, 32].map((size) => pool.alloc(size));
  pool.free(offsets[0]);
  pool.free(offsets[2]);
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc(bytes)).split("; ")[2]).toBe(advice);
});

test("a shared pool's refusal does not count what a party has cached as in use", () => {
  const pool = new SharedMemoryPool({ size: 4096 });
  const other = SharedMemoryPool.attach(pool.share());
  // Stands for a party that frees between the refused attempt and its message.
  pool.tryRealloc = () => {
    other.free(other.alloc(64));
    return null;
  };
  const message = refusal("OUT_OF_MEMORY", () => pool.realloc(pool.alloc(8), 8192));
  expect(message).toContain("(8 of 4096 bytes in use");
});

test("an array whose offset was freed is refused, though the offset is live again", () => {
  const pool = new MemoryPool({ size: 64 });
  const arrays = [8, 16].map((length) => pool.allocArray(Uint8Array, length));
  for (const array of arrays) {
    pool.free(array.byteOffset);
    expect(pool.alloc(array.length)).toBe(array.byteOffset);
    expect(refusal("NOT_ALLOCATED", () => pool.freeArray(array))).toContain("freed already");
  }
});

test.each([
  ["the last allocation counts its own bytes", 1, 112],
  ["any other allocation does not", 0, 80],
])("towards maxSize, a refused realloc of %s", (_what, at, most) => {
  const limitsFor = (bytes) => {
    const pool = new MemoryPool({ size: 96, maxSize: 160 });
    const offsets = [48, 32].map((size) => pool.alloc(size));
    return refusal("OUT_OF_MEMORY", () => pool.realloc(offsets[at], bytes)).split("; ")[1];
  };
  expect(limitsFor(most)).toBe("expandable is false");
  expect(limitsFor(most + 1)).toBe("expandable is false and maxSize is 160");
});

test("a party that attached is told the size that the creator's region really allows", () => {
  const region = new Region({ byteLength: 16_384, maxByteLength: 32_768, shared: true });
  const party = SharedMemoryPool.attach(new SharedMemoryPool({ region, expandable: true }).share());
  const message = refusal("OUT_OF_MEMORY", () => party.alloc(32_768));
  const most = Number(/limits it to (\d+) bytes/.exec(message)[1]);
  expect(party.tryAlloc(most + 1)).toBeNull();
  expect(party.sizeOf(party.alloc(most))).toBe(most);
});
