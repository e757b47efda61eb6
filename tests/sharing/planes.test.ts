// Where a SharedMemoryPool keeps the words that never move, and what that costs in each kind of memory.
import { Region, SharedMemoryPool } from "@pool/baal";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { SEGMENT_COUNT, SEGMENTS } from "../../packages/baal/src/shared/layout";
import { maximumOf } from "../../packages/baal/src/shared/memory-maximum";
import { withReplaced } from "../messages/host";
import { byEffort, isExhaustive } from "../support/effort";
import { boom, explode, refusal } from "../support/errors";
import { runModule } from "../support/process";
import { Ledger } from "./ledger";
import { User } from "./scenes";

const PAGE = 65536;
const MIB = 2 ** 20;
const memoryOf = (maximum, initial = 1) =>
  new WebAssembly.Memory({ initial, maximum, shared: true });
const pagesOf = (memory) => memory.buffer.byteLength / PAGE;
const poolIn = (memory, options?, range?) =>
  new SharedMemoryPool({ region: Region.wrap(memory, range), expandable: true, ...options });
const segmentsOf = (pool) => pool.$party.header.words[SEGMENT_COUNT];

function withoutCompiling(call) {
  function Module() {
    throw new WebAssembly.CompileError("forbidden by the content security policy");
  }
  return withReplaced(WebAssembly, { Module }, call);
}

/** Two parties fill the pool in turn. Each takes, resizes and frees what the other has made. */
function fill(pool, ledger, disturb = (_round) => {}) {
  const parties = [pool, SharedMemoryPool.attach(pool.share())];
  for (let round = 0; ; round++) {
    const [maker, user] = round % 2 ? parties : parties.toReversed();
    const [bytes, alignment] = [8 + 8 * ((round * 397) % 2000), round % 5 ? 8 : 512];
    disturb(round);
    const offset = maker.tryAlloc(bytes + 8, { alignment });
    if (offset === null) return ledger.verify(user);
    expect(user.realloc(offset, bytes)).toBe(offset);
    ledger.add(offset, bytes, alignment);
  }
}

function empty(pool, ledger) {
  for (const offset of [...ledger.held.keys()]) if (ledger.remove(offset)) pool.free(offset);
  ledger.verify(pool);
}

test.each([1, 2, 127, 128, 16_385, 65_535, 65_536])("a maximum of %i pages is found", (pages) => {
  const memory = memoryOf(pages);
  expect([maximumOf(memory), pagesOf(memory)]).toEqual([pages * PAGE, 1]);
});

test("the maximum of a 64-bit memory is found too", () => {
  const source = `
    import { Region, SharedMemoryPool } from "@pool/baal";
    const options = { index: "i64", address: "i64", shared: true };
    let memory;
    try {
      memory = new WebAssembly.Memory({ ...options, initial: 1n, maximum: 100n });
    } catch {
      // Node 20 gets a 64-bit memory only from a module that exports one.
      const bytes = [0, 97, 115, 109, 1, 0, 0, 0, 5, 4, 1, 7, 1, 100, 7, 5, 1, 1, 109, 2, 0];
      memory = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes))).exports.m;
    }
    const memories = [memory, new WebAssembly.Memory({ initial: 1, maximum: 100, shared: true })];
    for (const each of memories) new SharedMemoryPool({ region: Region.wrap(each), expandable: true });
    console.log(JSON.stringify(memories.map(({ buffer }) => buffer.byteLength / 65536)));`;
  const flags =
    Number.parseInt(process.versions.node, 10) < 24 ? ["--experimental-wasm-memory64"] : [];
  expect(runModule(source, flags)).toEqual([8, 8]);
});

describe("in a WebAssembly.Memory", () => {
  test.each([3, 9, 100])(
    "of %i pages that nobody else grows, the pool is one stretch to the end",
    (pages) => {
      const memory = memoryOf(pages);
      const [pool, ledger] = [poolIn(memory), new Ledger(memory)];
      fill(pool, ledger);
      empty(pool, ledger);
      pool.free(pool.alloc(Math.floor((pages * PAGE - 5200) / (1 + 7 / 64))));
      expect([segmentsOf(pool), pool.stats().largestFreeBytes]).toEqual([1, pool.size]);
    },
  );

  test("the planes take 8% of maxSize, or else of 16 MiB", () => {
    const [bounded, unbounded] = [memoryOf(16_384), memoryOf(16_384)];
    poolIn(bounded, { maxSize: 100 * PAGE });
    poolIn(unbounded);
    expect(pagesOf(bounded)).toBe(8);
    expect(pagesOf(unbounded)).toBe(21);
  });

  test("a pool that passes 16 MiB is one stretch with maxSize, and else goes on behind a segment", () => {
    const stretches = [40 * MIB, undefined].map((maxSize) => {
      const pool = poolIn(memoryOf(1024), { maxSize });
      for (let count = 0; count < 40; count++) pool.alloc(MIB);
      pool.clear();
      return [...pool.chunks()].map(({ size }) => Math.round(size / MIB));
    });
    expect(stretches).toEqual([[40], [16, 24]]);
  });

  test.each([
    [4, 1024, 12, undefined],
    [4, 1024, 12, 13 * MIB],
    [20, 65_536, 20, undefined],
  ])("%i pools share %i pages, with %i MiB each", (count, maximum, mebibytes, maxSize) => {
    const memory = memoryOf(maximum);
    const open = () => poolIn(memory, { maxSize }, { byteOffset: memory.grow(1) * PAGE });
    for (const pool of Array.from({ length: count }, open))
      expect(pool.sizeOf(pool.alloc(mebibytes * MIB))).toBe(mebibytes * MIB);
  });

  test.each(
    [64, 512, 4096, PAGE, 2 * PAGE].flatMap((alignment) =>
      [0, 24].map((spare) => [alignment, spare]),
    ),
  )(
    "a segment does not cost a run that is aligned to %i its place, with %i bytes of maxSize to spare",
    (alignment, spare) => {
      const [memory, maxSize] = [memoryOf(20, 2), 40_000];
      const pool = poolIn(memory, { maxSize }, { byteLength: 16_000, growable: true });
      const ledger = new Ledger(memory);
      ledger.add(pool.alloc(pool.size), pool.size, 8);
      const bytes = maxSize - pool.size - spare;
      const offset = pool.alloc(bytes, { alignment });
      ledger.add(offset, bytes, alignment);
      expect([segmentsOf(pool), offset % alignment, pool.size]).toEqual([2, 0, maxSize]);
      pool.recover({ force: true });
      ledger.verify(pool);
      expect(pool.tryAlloc(spare + 1)).toBeNull();
      empty(pool, ledger);
    },
  );

  test("the padding behind a segment stays free where maxSize has room for it", () => {
    const pool = poolIn(
      memoryOf(20),
      { maxSize: 4 * PAGE },
      { byteLength: 16_000, growable: true },
    );
    const offset = pool.alloc(20_000, { alignment: PAGE });
    const before = pool.chunks().find((chunk) => chunk.offset + chunk.size === offset);
    expect([segmentsOf(pool), before?.isFree]).toEqual([2, true]);
  });

  test("the padding that a run would need with no segment counts against maxSize", () => {
    const memory = memoryOf(20);
    const pool = poolIn(memory, { maxSize: 40_000 }, { byteLength: 16_000, growable: true });
    expect(() => pool.alloc(8, { alignment: 2 * PAGE })).toThrow("raise maxSize");
    expect(pagesOf(memory)).toBe(1);
  });

  test("a pool that does not expand, or whose range has others' bytes behind it, adds no page", () => {
    const memory = memoryOf(16_384, 2);
    poolIn(memory, { expandable: false }, { byteOffset: PAGE });
    poolIn(memory, {}, { byteLength: PAGE });
    expect(pagesOf(memory)).toBe(2);
  });

  test.runIf(isExhaustive).each([undefined, 40 * PAGE])(
    "with maxSize %s, segments lie only at others' pages",
    (maxSize) => {
      const memory = memoryOf(400, 2);
      const [pool, ledger] = [
        poolIn(memory, { maxSize }, { byteLength: PAGE }),
        new Ledger(memory),
      ];
      let foreign = 1;
      fill(pool, ledger, (round) => {
        if (round % 100 !== 50 || round > 300) return;
        for (let page = 0; page < 30; page++) ledger.addForeignPage();
        foreign++;
      });
      empty(pool, ledger);
      expect(segmentsOf(pool)).toBeGreaterThan(1);
      expect([...pool.chunks()]).toHaveLength(1 + foreign);
      if (maxSize) expect(pool.size).toBeGreaterThan(maxSize - 17_000);
      pool.clear();
      ledger.verify(pool);
    },
  );

  test.runIf(isExhaustive)("whose maximum cannot be learnt, the planes grow with the pool", () => {
    const memory = memoryOf(200);
    const [pool, ledger] = [withoutCompiling(() => poolIn(memory)), new Ledger(memory)];
    expect(pagesOf(memory)).toBe(1);
    fill(pool, ledger);
    expect(segmentsOf(pool)).toBeGreaterThan(2);
    expect(pool.size).toBeGreaterThan(0.7 * 200 * PAGE);
    empty(pool, ledger);
  });

  test("whose host refuses the pages for the planes, they grow with the pool", () => {
    const memory = memoryOf(65_536);
    const grow = memory.grow.bind(memory);
    vi.spyOn(memory, "grow").mockImplementation((pages) =>
      grow(pagesOf(memory) + pages > 100 ? 65_536 : pages),
    );
    const [pool, ledger] = [poolIn(memory), new Ledger(memory)];
    fill(pool, ledger);
    expect(pool.size).toBeGreaterThan(50 * PAGE);
    empty(pool, ledger);
  });

  test("to which another thread adds a page as the pool starts, the pool lies behind that", () => {
    const memory = memoryOf(100);
    const ledger = new Ledger(memory);
    const grow = memory.grow.bind(memory);
    vi.spyOn(memory, "grow").mockImplementationOnce((pages) => {
      ledger.addForeignPage();
      return grow(pages);
    });
    fill(poolIn(memory), ledger);
  });
});

test("segments and fences survive any calls, listeners and forced recoveries", () => {
  const step = fc.record({
    call: fc.constantFrom(...["alloc", "alloc", "alloc", "free", "realloc", "foreign", "recover"]),
    listener: fc.constantFrom(...Array(12), "throw", "read", "foreign"),
    bytes: fc.oneof(...[100, 3000, 40_000, 200_000].map((max) => fc.integer({ min: 1, max }))),
    pick: fc.nat(999),
  });
  const scene = fc.record({
    maximum: fc.constantFrom(3, 20, 200),
    cut: fc.constantFrom(0, 8, 999),
    alignment: fc.constantFrom(8, 256, 4096),
    maxSize: fc.constantFrom(undefined, 100_000, 1_000_000),
    mayCompile: fc.boolean(),
    steps: fc.array(step, { maxLength: 150, size: "max" }),
  });
  let segmented = 0;
  const survives = fc.property(scene, ({ maximum, cut, mayCompile, steps, ...options }) => {
    const memory = memoryOf(maximum);
    const create = () =>
      poolIn(memory, { ...options, lockTimeoutMs: 0 }, { byteLength: PAGE - cut });
    const pool = mayCompile ? create() : withoutCompiling(create);
    const ledger = new Ledger(memory);
    const attach = () => SharedMemoryPool.attach(pool.share());
    const users = [pool, attach()].map((party) => new User(party, ledger, options.alignment));
    const foreign = () => pagesOf(memory) < maximum && ledger.addForeignPage();
    for (const { call, listener, bytes, pick } of steps) {
      const user = users[pick & 1];
      const length = Math.ceil(bytes / options.alignment);
      const offset = [...ledger.held.keys()][pick % ledger.held.size];
      const listeners = { throw: explode, read: () => user.pool.check(), foreign };
      const source = pick & 2 ? user.pool : user.pool.region;
      const leave = call === "alloc" && listener && source.onResize(listeners[listener]);
      try {
        if (call === "alloc") user.alloc(length, { alignment: pick % 7 ? 8 : 32_768 });
        if (call === "free" && offset) user.free(offset);
        if (call === "realloc" && offset) user.realloc(offset, length);
        if (call === "foreign") foreign();
        if (call === "recover" && attach().$party.header.lock.tryAcquire()) user.pool.recover();
      } catch (error) {
        if (error !== boom) throw error;
      }
      if (leave) leave();
      user.pool.check();
    }
    empty(pool, ledger);
    if (segmentsOf(pool) > 1) segmented++;
  });
  fc.assert(survives, { seed: 20261225, numRuns: byEffort({ quick: 20, exhaustive: 60 }) });
  expect(segmented).toBeGreaterThan(byEffort({ quick: 3, exhaustive: 10 }));
});

describe("a Region that may grow", () => {
  const newRegion = () => new Region({ byteLength: PAGE, maxByteLength: 64 * PAGE, shared: true });

  test("gives the pool at the start about what it had, and in the end all that it may have", () => {
    const region = newRegion();
    const pool = new SharedMemoryPool({ region, expandable: true });
    expect(pool.size).toBeGreaterThan(0.85 * PAGE);
    pool.alloc(Math.floor((64 * PAGE - 5200) / (1 + 7 / 64)));
    pool.check();
  });

  test("grows for the planes of its first pool only, and what a pool left there misleads no other", () => {
    const region = newRegion();
    const lengths = [1, 2, 3].map(() => {
      const pool = new SharedMemoryPool({ region, expandable: true });
      const offset = pool.alloc(8, { alignment: 4096 });
      expect([pool.owns(offset + 8), pool.stats().live]).toEqual([false, 1]);
      pool.check();
      pool.destroy();
      region.u8.fill(0x92, 0, region.byteLength);
      return region.byteLength;
    });
    expect(new Set(lengths).size).toBe(1);
  });
});

test("a header that puts the planes outside the memory is refused", () => {
  const pool = new SharedMemoryPool({ size: 4096 });
  pool.$party.header.words[SEGMENTS] = 2 ** 20;
  refusal("CORRUPT", () => SharedMemoryPool.attach(pool.share()));
});

test.runIf(isExhaustive)("planes that a large pool has not used take no resident memory", () => {
  const addedBytes = runModule(`
    import { Region, SharedMemoryPool } from "@pool/baal";
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true });
    const before = process.memoryUsage.rss();
    const pools = [{ region: Region.wrap(memory) }, { size: 2 ** 20, maxSize: 3 * 2 ** 30 }].map(
      (options) => new SharedMemoryPool({ ...options, expandable: true }),
    );
    for (const pool of pools) pool.free(pool.alloc(2 ** 21));
    console.log(process.memoryUsage.rss() - before);`);
  expect(addedBytes).toBeLessThan(2 ** 25);
});
