// A callback of one party runs under the lock, so a second party in that callback meets a held lock.
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { byEffort } from "../support/effort";
import { refusal } from "../support/errors";
import { whileLocked } from "../support/held-lock";

const impatient = (pool) => pool.constructor.attach(pool.share(), { lockTimeoutMs: 0 });

function forbidSleep() {
  const wait = vi.spyOn(Atomics, "wait");
  onTestFinished(() => {
    const sleeps = wait.mock.calls.length;
    wait.mockRestore();
    expect(sleeps).toBe(0);
  });
}

describe("with lockTimeoutMs: 0, while another party holds a SharedMemoryPool's lock", () => {
  function setUp() {
    forbidSleep();
    const holder = new SharedMemoryPool({ size: 1 << 20 });
    return { holder, audio: impatient(holder) };
  }

  test.each([8, 512, 100_000])("tryAlloc(%i) gives a cached run, or null", (bytes) => {
    const { holder, audio } = setUp();
    const offset = audio.alloc(bytes);
    whileLocked(holder, () => {
      expect(audio.tryAlloc(bytes)).toBe(null);
      audio.free(offset);
      expect(audio.tryAlloc(bytes, { alignment: 4096 })).toBe(null);
      expect([audio.tryAlloc(bytes, { fill8: 7 }), audio.tryAlloc(bytes)]).toEqual([offset, null]);
      expect([audio.owns(offset), audio.sizeOf(offset)]).toEqual([true, bytes]);
    });
    expect(holder.bytes(offset).every((byte) => byte === 7)).toBe(true);
    expect(holder.stats()).toMatchObject({ live: 1, usedBytes: bytes });
  });

  test("free succeeds once for anyone's run, also past what a cache keeps", () => {
    const { holder, audio } = setUp();
    const offsets = Array.from({ length: 3000 }, (_, n) => (n % 2 ? holder : audio).alloc(256));
    offsets.push(holder.alloc(8, { alignment: 4096 }));
    whileLocked(holder, () => {
      for (const offset of offsets) audio.free(offset);
      for (const offset of offsets) refusal("NOT_ALLOCATED", () => audio.free(offset));
    });
    holder.check();
    expect(holder.stats()).toMatchObject({ live: 0, largestFreeBytes: 1 << 20 });
  });

  test.each(
    Object.entries({
      alloc: (pool) => pool.alloc(4000),
      realloc: (pool, array) => pool.realloc(array.byteOffset, 4000),
      tryRealloc: (pool, array) => pool.tryRealloc(array.byteOffset, 8),
      allocArray: (pool) => pool.allocArray(Uint8Array, 8),
      tryAllocArray: (pool) => pool.tryAllocArray(Uint8Array, 8),
      freeArray: (pool, array) => pool.freeArray(array),
      view: (pool, array) => pool.view(Float32Array, array.byteOffset),
      bytes: (pool, array) => pool.bytes(array.byteOffset),
      size: (pool) => pool.size,
      stats: (pool) => pool.stats(),
      chunks: (pool) => pool.chunks(),
      dump: (pool) => pool.dump(4096, 64),
      compact: (pool) => pool.compact(() => {}),
      check: (pool) => pool.check(),
      clear: (pool) => pool.clear(),
    }),
  )("%s gives LOCK_TIMEOUT, changes nothing, and works afterwards", (_name, call) => {
    const { holder, audio } = setUp();
    const array = audio.allocArray(Uint8Array, 64).fill(7);
    whileLocked(holder, () => refusal("LOCK_TIMEOUT", () => call(audio, array)));
    expect(holder.stats()).toMatchObject({ live: 1, usedBytes: 64 });
    expect([...holder.bytes(array.byteOffset)]).toEqual(Array(64).fill(7));
    call(audio, array);
    holder.check();
  });
});

test("with lockTimeoutMs: 0, only growth is refused while another party grows a SharedChunkPool", () => {
  forbidSleep();
  const log = vi.fn(() => {
    expect(audio.tryAlloc()).toBe(null);
    expect(refusal("LOCK_TIMEOUT", () => audio.alloc())).toContain("lockTimeoutMs is 0");
    audio.free(offset);
    refusal("NOT_ALLOCATED", () => audio.free(offset));
    expect([audio.tryAlloc(), audio.bytes(offset).length]).toEqual([offset, 16]);
    expect(audio.stats()).toMatchObject({ live: 1, capacity: 1 });
    audio.check();
  });
  const holder = new SharedChunkPool({ chunkSize: 16, chunkCount: 1, maxBlocks: 3, log });
  const audio = impatient(holder);
  const offset = holder.alloc();
  holder.alloc();
  expect(log).toHaveBeenCalledOnce();
  audio.alloc();
  refusal("OUT_OF_MEMORY", () => audio.alloc());
});

describe("what an idle party has freed", () => {
  test.each([false, true])("serves one large request, with expandable: %s", (expandable) => {
    const size = 1 << 18;
    const pool = new SharedMemoryPool({ size, expandable });
    const idle = impatient(pool);
    pool.free(pool.alloc(8));
    const offsets = Array.from({ length: 1000 }, (_, n) => idle.alloc(8 + (n % 200)));
    for (const offset of offsets) idle.free(offset);
    const whole = pool.alloc(size);
    expect(pool.size).toBe(size);
    expect(idle.tryAlloc(8) === null).toBe(!expandable);
    expect(pool.sizeOf(whole)).toBe(size);
    pool.check();
  });

  test.each([false, true])("serves a realloc, with expandable: %s", (expandable) => {
    const pool = new SharedMemoryPool({ size: 4096, expandable });
    const idle = impatient(pool);
    const offsets = Array.from({ length: 64 }, () => idle.alloc(64));
    const [kept] = offsets.splice(30, 1);
    pool.bytes(kept).fill(7);
    for (const offset of offsets) idle.free(offset);
    expect([...pool.bytes(pool.realloc(kept, 4096), 64)]).toEqual(Array(64).fill(7));
    expect(pool.size).toBe(4096);
  });

  test("is used before a SharedChunkPool adds a block", () => {
    const pool = new SharedChunkPool({ chunkSize: 16, chunkCount: 100 });
    const idle = impatient(pool);
    for (const offset of Array.from({ length: 100 }, () => idle.alloc())) idle.free(offset);
    expect(new Set(Array.from({ length: 100 }, () => pool.alloc())).size).toBe(100);
    expect(pool.stats().capacity).toBe(100);
  });
});

describe.each([
  [
    "SharedMemoryPool",
    () => new SharedMemoryPool({ size: 1024, expandable: true, maxSize: 1 << 20 }),
  ],
  ["SharedChunkPool", () => new SharedChunkPool({ chunkSize: 64, chunkCount: 8, maxBlocks: 64 })],
])("the statistics of a %s", (_name, make) => {
  const step = fc.record({
    call: fc.constantFrom("alloc", "alloc", "free", "realloc", "stats"),
    pick: fc.nat(999),
    bytes: fc.oneof(fc.constantFrom(8, 64), fc.integer({ min: 1, max: 3000 })),
  });

  test.each([1, 3])("are exact, and the peaks no lower, with %i parties at work", (count) => {
    const property = fc.property(fc.array(step, { maxLength: 200, size: "max" }), (steps) => {
      const observer = make();
      const parties = Array.from({ length: count }, () => impatient(observer));
      const live = [];
      let [peak, peakBytes] = [0, 0];
      for (const { call, pick, bytes } of [...steps, { call: "stats", pick: 0, bytes: 0 }]) {
        const party = parties[pick % count];
        const at = (pick >> 2) % live.length;
        if (call === "alloc") live.push(party.alloc(bytes));
        if (call === "free") party.free(live.splice(at, 1)[0]);
        if (call === "realloc" && party.realloc && live.length > 0)
          live[at] = party.realloc(live[at], bytes);
        const usedBytes = live.reduce((sum, offset) => sum + observer.sizeOf(offset), 0);
        peak = Math.max(peak, live.length);
        peakBytes = Math.max(peakBytes, usedBytes);
        if (call !== "stats") continue;
        const stats = observer.stats();
        expect(stats).toMatchObject({ live: live.length, usedBytes });
        if (count === 1) expect(stats).toMatchObject({ peak, peakBytes });
        expect(stats.peak).toBeGreaterThanOrEqual(peak);
        expect(stats.peakBytes).toBeGreaterThanOrEqual(peakBytes);
      }
    });
    fc.assert(property, { seed: 16, numRuns: byEffort({ quick: 10, exhaustive: 60 }) });
  });
});

test("a cached run loses its alignment, so compact packs as the plain pool does", () => {
  const largest = [MemoryPool, SharedMemoryPool].map((type) => {
    const pool = new type({ size: 8192 });
    const other = type.attach ? impatient(pool) : pool;
    other.free(pool.alloc(8, { alignment: 4096 }));
    const offsets = Array.from({ length: 1024 }, () => other.alloc(8));
    for (const offset of offsets) if (offset % 256 !== 0) other.free(offset);
    pool.compact(() => {});
    return pool.stats().largestFreeBytes;
  });
  expect(largest).toEqual([7936, 7936]);
});
