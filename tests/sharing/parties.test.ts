import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { createMemfdRegion } from "@pool/core/memfd";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { byEffort, isExhaustive, thinned } from "../support/effort";
import { boom, explode, refusal } from "../support/errors";
import { closeMailbox, openMailbox } from "./churn.mjs";
import { startParty } from "./start";

const PAGE = 65536;
const sharedMemory = () => new WebAssembly.Memory({ initial: 1, maximum: 1024, shared: true });
const memories = {
  "a SharedArrayBuffer": () => undefined,
  "a WebAssembly.Memory": () => Region.wrap(sharedMemory()),
  ...(process.platform === "linux" && {
    "a memfd": () => createMemfdRegion({ byteLength: PAGE, maxByteLength: 2 ** 26 }),
  }),
};
const kinds = [
  {
    type: SharedMemoryPool,
    make: (region, more) =>
      new SharedMemoryPool({
        ...(region ? { region } : { size: 4096 }),
        expandable: true,
        ...more,
      }),
  },
  {
    type: SharedChunkPool,
    make: (region, more) => new SharedChunkPool({ chunkSize: 64, chunkCount: 50, region, ...more }),
  },
];

const wordAt = (pool, offset) => Atomics.load(pool.region.i32, offset >>> 2);
async function until(condition) {
  while (!condition()) await sleep(1);
}

function expectAllFree(pool) {
  pool.check();
  const { live, capacityBytes, largestFreeBytes, capacity } = pool.stats();
  expect(live).toBe(0);
  if (capacity === undefined) return expect(largestFreeBytes).toBe(capacityBytes);
  pool.allowResize = false;
  const offsets = new Set(Array.from({ length: capacity }, () => pool.alloc()));
  expect([offsets.size, pool.tryAlloc()]).toEqual([capacity, null]);
}

describe.each(kinds)("$type.name", ({ type, make }) => {
  describe.each(thinned(Object.entries(memories), 3))("in %s", (_name, newRegion) => {
    test.runIf(isExhaustive)(
      "serves four parties for a million operations, and grows meanwhile",
      async () => {
        const pool = make(newRegion());
        const [mailbox, gate] = [openMailbox(pool), openMailbox(pool)];
        const before = pool.stats().capacityBytes;
        const job = { task: "churn", mailbox, gate, parties: 4, rounds: 130_000 };
        const results = await Promise.all(
          [1, 2, 3, 4].map((party) => startParty(pool, { ...job, party }).result),
        );
        expect(results.reduce((sum, { foreign }) => sum + foreign, 0)).toBeGreaterThan(0);
        expect(pool.stats().capacityBytes).toBeGreaterThan(2 * before);
        expect(pool.stats().peak).toBeGreaterThan(4000);
        closeMailbox(pool, mailbox);
        pool.free(gate);
        expectAllFree(pool);
      },
    );

    test.runIf(isExhaustive)("lets exactly one of two racing frees succeed", async () => {
      const pool = make(newRegion());
      const gate = openMailbox(pool);
      const offsets = Array.from({ length: 2000 }, () => pool.alloc(16));
      const job = { task: "race", offsets, gate, parties: 2 };
      const [first, second] = await Promise.all([1, 2].map(() => startParty(pool, job).result));
      expect(first.won + second.won).toBe(offsets.length);
      pool.free(gate);
      expectAllFree(pool);
    });

    test("shows another party's growth with no call and no message", async () => {
      const pool = make(newRegion());
      const gate = openMailbox(pool);
      const { region } = pool;
      const before = region.byteLength;
      const { result } = startParty(pool, { task: "grow", gate, parties: 1 });
      await until(() => wordAt(pool, gate + 4));
      const offset = wordAt(pool, gate + 4);
      expect([offset > before, region.u8[offset + 63], region.byteLength > offset]).toEqual([
        true,
        42,
        true,
      ]);
      expect([pool.bytes(offset)[0], pool.stats().live]).toEqual([42, 3001]);
      await result;
    });

    test.runIf(isExhaustive)("keeps the survivors' bytes when parties are terminated", async () => {
      for (const delays of fc.sample(fc.tuple(fc.nat(15), fc.nat(15)), {
        seed: 5,
        numRuns: 3,
      })) {
        const pool = make(newRegion(), { lockTimeoutMs: 300 });
        const job = {
          task: "churn",
          mailbox: openMailbox(pool),
          gate: openMailbox(pool),
          parties: 4,
        };
        const parties = [1e9, 1e9, 40_000, 40_000].map((rounds, at) =>
          startParty(pool, { ...job, party: at + 1, rounds }),
        );
        await until(() => wordAt(pool, job.gate) === 4);
        for (const [at, delay] of delays.entries()) await sleep(delay).then(parties[at].kill);
        await Promise.all(parties.slice(2).map(({ result }) => result));
        pool.recover();
        pool.check();
        closeMailbox(pool, job.mailbox);
      }
    });

    test.runIf(isExhaustive)(
      "gives LOCK_TIMEOUT, again and again, from the holder's death until recover",
      async () => {
        const pool = make(newRegion(), { lockTimeoutMs: 20 });
        const gate = openMailbox(pool);
        const { kill } = startParty(pool, { task: "hang", gate, parties: 1 });
        await until(() => wordAt(pool, gate + 4));
        await kill();
        for (const _attempt of [1, 2]) refusal("LOCK_TIMEOUT", () => pool.alloc(64));
        expect([pool.recover(), pool.recover()]).toEqual([true, false]);
        expect([pool.owns(pool.alloc(64)), pool.owns(gate)]).toEqual([true, true]);
        pool.check();
      },
    );
  });

  test("an error or a throwing callback releases the lock", () => {
    const pool = make(undefined, { lockTimeoutMs: 20 });
    const other = type.attach(pool.share());
    const fillUp = (party) => Array.from({ length: 200 }, () => party.alloc(64));
    refusal("NOT_ALLOCATED", () => pool.free(8));
    const leave = pool.region.onResize(explode);
    expect(() => fillUp(pool)).toThrow(boom);
    leave();
    pool.region.onResize(() => pool.alloc(8));
    refusal("REENTRANT", () => fillUp(pool));
    expect(fillUp(other)).toHaveLength(200);
    other.check();
  });

  test("destroy ends only the caller's attachment", () => {
    const pool = make(undefined, { name: "frames" });
    const other = type.attach(structuredClone(pool.share()));
    const offset = pool.alloc(8);
    pool.destroy();
    refusal("DESTROYED", () => pool.share());
    expect([other.name, other.owns(offset)]).toEqual(["frames", true]);
  });

  test("attach refuses what is not this kind of pool, in this layout", () => {
    const message = make().share();
    const words = new Int32Array(message.memory);
    const other = kinds.find((kind) => kind.type !== type).make();
    const blank = (byteLength) => new Region({ byteLength, shared: true });
    const plain = new MemoryPool({ size: PAGE }).region;
    for (const source of [
      undefined,
      {},
      3,
      blank(0),
      blank(16),
      blank(PAGE),
      plain,
      { ...message, byteOffset: 64 },
    ]) {
      refusal("INVALID_OPTION", () => type.attach(source));
    }
    expect(refusal("INVALID_OPTION", () => type.attach(other.share()))).toContain(other.name);
    refusal("INVALID_OPTION", () => type.attach(message, { lockTimeoutMs: -1 }));
    refusal("INVALID_OPTION", () => make(new Region({ byteLength: PAGE })));
    words[1]++;
    expect(refusal("UNSUPPORTED", () => type.attach(message))).toContain(
      `layout version ${words[1]}`,
    );
    words[1]--;
    words[3] = -1;
    refusal("CORRUPT", () => type.attach(message));
  });

  test("an attachment keeps to the creator's range", () => {
    const bytes = new Uint8Array(new SharedArrayBuffer(2 * PAGE)).fill(0xff);
    make(Region.wrap(bytes, { byteOffset: 3, byteLength: PAGE }));
    const pool = type.attach(Region.wrap(bytes, { byteOffset: 3 }));
    for (let offset = pool.alloc(64); offset !== null; offset = pool.tryAlloc(64))
      pool.bytes(offset).fill(1);
    pool.check();
    expect(
      [...bytes.subarray(0, 3), ...bytes.subarray(PAGE + 3)].every((byte) => byte === 0xff),
    ).toBe(true);
  });

  test("no party hands out pages that someone else added", () => {
    const memory = sharedMemory();
    const parties = [make(Region.wrap(memory))];
    parties.push(type.attach(parties[0].share()));
    const foreign = [];
    const offsets = [];
    for (let round = 0; round < 6; round++) {
      foreign.push(memory.grow(1));
      for (let count = 0; count < 1500; count++) offsets.push(parties[round % 2].alloc(64));
    }
    const pages = offsets.flatMap((offset) => [offset >>> 16, (offset + 63) >>> 16]);
    expect(pages.filter((page) => foreign.includes(page))).toEqual([]);
    for (const page of foreign) refusal("NOT_ALLOCATED", () => parties[0].free(page * PAGE));
    for (const offset of offsets) parties[0].free(offset);
    parties[1].check();
    expect(parties[1].stats().live).toBe(0);
  });
});

test("SharedMemoryPool tells each party of an expansion, and of moves", () => {
  const pool = new SharedMemoryPool({ size: 64, expandable: true });
  const other = SharedMemoryPool.attach(pool.share());
  const resized = vi.fn();
  pool.onResize(resized);
  const hole = pool.alloc(16);
  const array = pool.allocArray(Uint8Array, 16);
  other.alloc(64);
  expect([pool.size, resized.mock.calls]).toEqual([96, [[96]]]);
  other.free(hole);
  other.compact(() => {});
  expect(pool.owns(array.byteOffset)).toBe(true);
  refusal("NOT_ALLOCATED", () => pool.freeArray(array));
});

test("SharedChunkPool survives a head that comes back (ABA)", () => {
  const stalled = new SharedChunkPool({ chunkSize: 8, chunkCount: 4, maxBlocks: 1 });
  const other = SharedChunkPool.attach(stalled.share());
  const [a, b, c, d] = [1, 2, 3, 4].map(() => other.alloc());
  for (const offset of [d, c, b, a]) other.free(offset);

  // Just before the stalled party swaps the head from A to B, the other takes A and B and returns
  // A. Putting the old head back then stands for a tag that has come round.
  const swap = vi
    .spyOn(Atomics, "compareExchange")
    .mockImplementationOnce((words, at, head, next) => {
      swap.mockRestore();
      expect([other.alloc(), other.alloc()]).toEqual([a, b]);
      other.free(a);
      expect(words[at]).not.toBe(head);
      words[at] = head;
      return Atomics.compareExchange(words, at, head, next);
    });
  const taken = [1, 2, 3].map(() => stalled.alloc());
  expect(taken.toSorted()).toEqual([a, c, d].toSorted());
  expect([stalled.tryAlloc(), stalled.stats().live]).toEqual([null, 4]);
});

test("freeArray takes an array that came in a message, but none of a look-alike", () => {
  const pool = new SharedMemoryPool({ size: 64 });
  const array = pool.allocArray(Float32Array, 4);
  for (const twin of [new SharedMemoryPool({ size: 64 }), new MemoryPool({ size: 64 })]) {
    const foreign = structuredClone(twin.allocArray(Float32Array, 4));
    refusal("NOT_ALLOCATED", () => pool.freeArray(foreign));
  }
  SharedMemoryPool.attach(pool.share()).freeArray(structuredClone(array));
  expect(pool.stats().live).toBe(0);
});

test("SharedMemoryPool keeps each allocation's own alignment, and no other, as the plain pool does", () => {
  const layouts = [MemoryPool, SharedMemoryPool].map((type) => {
    const pool = new type({ size: 8192 });
    const other = type.attach?.(pool.share()) ?? pool;
    pool.free(pool.alloc(8, { alignment: 4096 }));
    const offsets = Array.from({ length: 1024 }, () => pool.alloc(8));
    for (const offset of offsets) if (offset % 256 !== 0) pool.free(offset);
    other.compact(() => {});
    return pool.stats().largestFreeBytes;
  });
  expect(layouts).toEqual([7936, 7936]);

  const pool = new SharedMemoryPool({ size: 64, expandable: true });
  const other = SharedMemoryPool.attach(pool.share());
  const hole = pool.alloc(5000);
  let aligned = pool.alloc(8, { alignment: 1024 });
  other.alloc(100_000);
  other.free(hole);
  other.compact((from, to) => (aligned = from === aligned ? to : aligned));
  expect([aligned % 1024, aligned < hole + 1024]).toEqual([0, true]);
});

describe.each(kinds)("a newcomer to a $type.name", ({ type, make }) => {
  test("has current views, whenever during attach the memory grows", () => {
    let hasGrown = true;
    for (let step = 0; hasGrown; step++) {
      const pool = make(Region.wrap(sharedMemory()));
      const offsets = [];
      let steps = 0;
      const subarray = Int32Array.prototype.subarray;
      const spy = vi.spyOn(Int32Array.prototype, "subarray").mockImplementation(function (...args) {
        if (steps++ === step) while (offsets.length < 2000) offsets.push(pool.alloc(64));
        return subarray.apply(this, args);
      });
      const newcomer = type.attach(pool.share());
      spy.mockRestore();
      hasGrown = offsets.length > 0;
      expect(hasGrown || step > 2).toBe(true);
      for (const offset of offsets) newcomer.free(offset);
      expect(newcomer.bytes(newcomer.alloc(64))).toHaveLength(64);
      pool.check();
      expect(pool.stats().live).toBe(1);
    }
  });

  test.runIf(isExhaustive)("may start at once, while another thread grows the memory", async () => {
    const worker = new Worker(new URL("grower.mjs", import.meta.url));
    for (let trial = 0; trial < byEffort({ quick: 20, exhaustive: 300 }); trial++) {
      const memory = new WebAssembly.Memory({ initial: 1, maximum: 64, shared: true });
      const pool = make(Region.wrap(memory));
      const started = new Int32Array(new SharedArrayBuffer(4));
      worker.postMessage({ kind: type.name, message: pool.share(), started });
      const done = once(worker, "message");
      Atomics.wait(started, 0, 0);
      for (let round = 0; round < 8; round++) {
        const newcomer = type.attach(pool.share());
        newcomer.bytes(newcomer.alloc(64)).fill(0xff);
      }
      const [count] = await done;
      pool.check();
      expect(pool.stats().live).toBe(count + 8);
    }
    await worker.terminate();
  });
});
