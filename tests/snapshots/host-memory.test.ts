// What a snapshot asks of the host, and what is left if the host refuses.
import { MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test, vi } from "vitest";
import { refusal } from "../support/errors";
import { withHostRefusing, withRequestRefused } from "../support/host";

const MIB = 2 ** 20;
const Ship = struct({ x: "u32" });
const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const bytesOf = (...pools) => new Snapshot(pools).toBytes();

const heap = (options?) => new MemoryPool({ expandable: true, ...(options ?? { size: 64 }) });
const chunks = (options?) => new ChunkPool({ chunkSize: 64, chunkCount: 64, ...options });
const structs = (options?) => new BlockAllocator(Ship, { maxBlocks: Infinity, ...options });
const columns = () => new ColumnPool({ x: "u32" }, { capacity: 99 });
const ranges = () => new RangeAllocator({ size: 9999 });
const take = (pool) => pool.alloc(pool.slotOf ? undefined : 64);

/** Runs `call`, during which a new array is made through the global, even by way of an old one. */
function throughGlobals(call) {
  const { prototype } = Int32Array;
  const real = prototype.constructor;
  prototype.constructor = Int32Array;
  try {
    call();
  } finally {
    prototype.constructor = real;
  }
}

/** For each array or view that `call` makes, the bytes of new memory in it. */
function requestsOf(call): number[] {
  const requests = [];
  for (const type of [Uint8Array, Int32Array, Uint32Array, DataView]) {
    const construct = (_type, args) => {
      requests.push(typeof args[0] === "number" ? args[0] * type.BYTES_PER_ELEMENT : 0);
      return new type(...args);
    };
    vi.stubGlobal(type.name, new Proxy(type, { construct }));
  }
  try {
    throughGlobals(call);
  } finally {
    vi.unstubAllGlobals();
  }
  return requests;
}

describe("a snapshot takes", () => {
  test("no new array or view to save and restore, once it is warm", () => {
    const pools = [heap(), chunks(), structs(), columns(), ranges()];
    for (const pool of pools) times(80, () => take(pool));
    const snapshot = new Snapshot(pools);
    const frame = () => {
      snapshot.save();
      snapshot.restore();
    };
    frame();
    expect(requestsOf(frame)).toEqual([]);
  });

  test("new memory only now and then, for a pool that is fuller at each save", () => {
    const pool = heap();
    const snapshot = new Snapshot([pool]);
    const requests = requestsOf(() => times(80, () => snapshot.save(take(pool))));
    expect(requests.filter(Boolean).length).toBeLessThan(30);
  });

  test.each([
    ["MemoryPool", heap],
    ["ChunkPool", chunks],
  ])("memory for what a %s has handed out, and not for its place or its room", (_name, open) => {
    const buffer = new ArrayBuffer(2 * MIB);
    const pool = open({ region: Region.wrap(buffer, { byteOffset: MIB, byteLength: MIB / 8 }) });
    times(64, () => take(pool));
    expect(Math.max(...requestsOf(() => new Snapshot([pool])))).toBeLessThan(2 * 64 * 64 + 8192);
  });
});

describe("when the host refuses", () => {
  function filled(pool, count) {
    times(count, () => take(pool));
    return pool;
  }
  const inRegion = () => structs({ blockSize: 8, region: new Region({ byteLength: 4096 }) });
  const fewColumns = () => new ColumnPool({ x: "u32" }, { capacity: 1 });
  function onceFull() {
    const pool = filled(columns(), 99);
    pool.clear();
    pool.resize(1);
    return filled(pool, 1);
  }

  test.each([
    ["ranges", ranges, () => filled(ranges(), 20)],
    ["columns that were once fuller", fewColumns, onceFull],
    ["structs in a region", inRegion, () => filled(structs({ blockSize: 600 }), 1)],
  ])("any request to load %s, the pool stays as it was", (_name, open, openSaved) => {
    const file = bytesOf(openSaved());
    function loading() {
      const pool = open();
      const snapshot = new Snapshot([pool]);
      snapshot.load(file);
      const restore = (first) =>
        withRequestRefused(first, () => throughGlobals(() => snapshot.restore()));
      return { pool, restore };
    }
    const [before, requests] = [open().stats(), loading().restore(-1)];
    expect(requests).toBeGreaterThan(1);
    for (let first = 0; first < requests; first++) {
      const { pool, restore } = loading();
      refusal("OUT_OF_MEMORY", () => restore(first));
      expect(pool.stats()).toEqual(before);
      pool.check();
    }
  });

  test.each([
    ["more ranges", ranges, (pool) => filled(pool, 99)],
    ["more slots", () => structs({ order: "dense" }), (pool) => pool.reserve(99)],
  ])("room to save %s, the saved state stays", (_name, open, grow) => {
    const pool = filled(open(), 1);
    const snapshot = new Snapshot([pool]);
    const before = snapshot.toBytes();
    grow(pool);
    refusal("OUT_OF_MEMORY", () =>
      withRequestRefused(0, () => throughGlobals(() => snapshot.save())),
    );
    expect(snapshot.toBytes()).toEqual(before);
  });

  /** A heap that has shrunk or grown since the snapshot, and holds some sevens. */
  function changed(options, hasShrunk, others = []) {
    const pool = heap({ size: 64, ...options });
    if (hasShrunk) pool.alloc(4000);
    const snapshot = new Snapshot([pool, ...others]);
    pool.clear();
    pool.trim();
    const length = hasShrunk ? 8 : 4000;
    const offset = pool.alloc(length, { fill8: 7 });
    const isIntact = () =>
      pool.sizeOf(offset) === length && pool.bytes(offset).every((byte) => byte === 7);
    return { pool, snapshot, isIntact };
  }

  test.each([
    [{}, true],
    [{}, false],
    [{ trimmable: true }, true],
    [{ trimmable: true }, false],
  ])("a later pool's buffer, a heap with %o keeps its bytes (shrunk: %s)", (options, hasShrunk) => {
    const later = heap();
    later.alloc(50_000);
    const { pool, snapshot, isIntact } = changed(options, hasShrunk, [later]);
    later.clear();
    later.trim();
    refusal("OUT_OF_MEMORY", () => withHostRefusing(() => snapshot.restore(), 40_000));
    expect(isIntact()).toBe(true);
    pool.check();
  });

  test("to lengthen a trimmable heap's buffer, the heap stays as it was", () => {
    const { pool, snapshot, isIntact } = changed({ trimmable: true }, true);
    vi.spyOn(pool.region.buffer, "resize").mockImplementationOnce(() => {
      throw new RangeError("Out of memory");
    });
    refusal("OUT_OF_MEMORY", () => snapshot.restore());
    expect(isIntact()).toBe(true);
    snapshot.restore();
    expect(pool.stats().usedBytes).toBe(4000);
  });
});
