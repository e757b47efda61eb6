// Which limits and remedies a heap's refusal names, where alignments, gaps or sharing bear on them.
import { MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { describe, expect, test } from "vitest";
import { withReplaced } from "../../../tests/messages/host";
import { withArraysRefused } from "../../../tests/support/arrays";
import { refusal } from "../../../tests/support/errors";
import { numbersFrom } from "../../../tests/support/random";

const PAGE = 65536;
const UNIT = 4096;
const limitsIn = (call) => refusal("OUT_OF_MEMORY", call).split("; ")[1];
const remediesIn = (call) => refusal("OUT_OF_MEMORY", call).split("; ")[2];

/** A pool that has reached its maxSize, half before someone else's page and half behind it. */
function withGap() {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const options = { alignment: UNIT, expandable: true, maxSize: 28 * UNIT };
  const pool = new MemoryPool({ region: Region.wrap(memory), ...options });
  memory.grow(1);
  while (pool.tryAlloc(UNIT) !== null);
  return pool;
}

test.each([
  ["alignments", () => new MemoryPool({ size: 28 * UNIT, alignment: UNIT }), [1, 1, 2, 4]],
  ["a gap", withGap, [1]],
  ["both", withGap, [1, 1, 2, 4]],
])("with %s, compact is advised just when it makes room", (_what, make, alignments) => {
  const next = numbersFrom(1);
  const pool = make();
  const options = () => ({ alignment: UNIT * alignments[next() % alignments.length] });
  const outcomes = new Set();
  for (let round = 0; round < 50; round++) {
    pool.clear();
    const offsets = Array.from({ length: 16 }, () =>
      pool.tryAlloc(UNIT * (1 + (next() % 3)), options()),
    );
    for (const offset of offsets) if (next() % 3 === 0) pool.free(offset);
    const live = offsets.filter((offset) => pool.owns(offset));
    let resized = round % 2 ? live[next() % live.length] : undefined;
    const [bytes, wanted] = [pool.stats().largestFreeBytes + UNIT * (1 + (next() % 4)), options()];
    const ask = (alloc, realloc) =>
      resized ? pool[realloc](resized, bytes) : pool[alloc](bytes, wanted);
    if (ask("tryAlloc", "tryRealloc") !== null) continue;
    const isAdvised = remediesIn(() => ask("alloc", "realloc")).includes("compact");
    pool.compact((from, to) => {
      if (from === resized) resized = to;
    });
    expect(ask("tryAlloc", "tryRealloc") !== null, `round ${round}`).toBe(isAdvised);
    outcomes.add(isAdvised);
  }
  expect(outcomes.size).toBe(2);
});

test("a pool that is full around a gap is told to free some, besides asking for less", () => {
  expect(remediesIn(() => withGap().alloc(2 ** 32))).toBe("free some and ask for less");
});

test("freeing is not advised for a request that needs the page which someone else has taken", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true, maxSize: 2 * PAGE });
  pool.alloc(PAGE / 2);
  memory.grow(1);
  expect(remediesIn(() => pool.alloc(1.75 * PAGE))).toBe("raise maxSize");
  pool.clear();
  expect(pool.tryAlloc(1.75 * PAGE)).toBeNull();
});

describe("the host is not blamed", () => {
  test("for a table that the request does not need", () => {
    const pool = new MemoryPool({ size: 64 });
    expect(withArraysRefused(() => limitsIn(() => pool.alloc(72)))).toBe("expandable is false");
  });

  test("for the scratch array that it refused to an earlier realloc", () => {
    const pool = new MemoryPool({ size: 64 });
    const refusing = new Proxy(Uint8Array, { construct: () => new ArrayBuffer(-1) });
    const realloc = () => pool.tryRealloc(pool.alloc(8), 16, { move() {} });
    expect(withReplaced(globalThis, { Uint8Array: refusing }, realloc)).toBeNull();
    expect(limitsIn(() => pool.alloc(72))).toBe("expandable is false");
  });
});

describe("a limit that the request just meets is not named:", () => {
  test("the default of maxSize", () => {
    const pool = new MemoryPool({ size: 64, movable: false });
    expect(limitsIn(() => pool.alloc(2 ** 28))).toBe("expandable is false");
  });

  test("a shared pool's maxSize, to its creator or to a party that attached", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 4, shared: true });
    const region = Region.wrap(memory);
    const pool = new SharedMemoryPool({ region, expandable: true, maxSize: 2 * PAGE });
    pool.alloc(pool.size);
    const bytes = 2 * PAGE - pool.size;
    memory.grow(4 - memory.buffer.byteLength / PAGE);
    for (const party of [pool, SharedMemoryPool.attach(pool.share())])
      expect(limitsIn(() => party.alloc(bytes))).toBe("the WebAssembly.Memory cannot grow");
  });
});

// A pool that is made anew with more room lays its runs out anew, and may need more than it did.
describe("a limit of under twice the need is named too", () => {
  const wrapped = (bytes) => Region.wrap(new ArrayBuffer(bytes));
  const growing = (maxByteLength) =>
    new Region({ byteLength: 16_384, maxByteLength, shared: true });

  test.each([
    [143, "the region has 80 bytes and maxSize is 143"],
    [144, "the region has 80 bytes"],
  ])("if the region must be longer, with a maxSize of %i", (maxSize, limits) => {
    const pool = new MemoryPool({ region: wrapped(80), expandable: true, maxSize });
    expect(limitsIn(() => pool.alloc(72))).toBe(limits);
  });

  test.each([
    ["is fixed", 2 ** 20, { maxSize: PAGE }, `expandable is false and maxSize is ${PAGE}`],
    [
      "meets its region's limit",
      32_768,
      { expandable: true, maxSize: PAGE },
      `the region's maxByteLength is 32768 and maxSize is ${PAGE}`,
    ],
    [
      "meets its maxSize",
      PAGE,
      { expandable: true, maxSize: 32_768 },
      `the region's maxByteLength is ${PAGE} and maxSize is 32768`,
    ],
  ])("if a shared pool in a region %s", (_what, maxByteLength, options, limits) => {
    const pool = new SharedMemoryPool({ region: growing(maxByteLength), ...options });
    expect(limitsIn(() => pool.alloc(40_000))).toBe(limits);
  });

  test("but not if a shared pool has memory of its own", () => {
    const pool = new SharedMemoryPool({ size: 64, maxSize: PAGE });
    expect(limitsIn(() => pool.alloc(40_000))).toBe("expandable is false");
  });
});
