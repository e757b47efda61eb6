// The model-based suite holds each pool to a twin that never rolls back. This has the rest.
import { crc32 } from "node:zlib";
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { Arena, ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { parseTrace, record } from "@pool/core/trace";
import { reactive } from "@vue/reactivity";
import { describe, expect, test } from "vitest";
import { inWasm } from "../model/backings";
import { byEffort, isExhaustive, thinned } from "../support/effort";
import { boom, explode, refusal } from "../support/errors";
import { transferAway, withHostRefusing, withRequestRefused } from "../support/host";
import { runModule } from "../support/process";
import { claim, fileOf, load } from "./hand-written";

const Ship = struct({ x: "u32", path: ["u32", 3] });
const SECRET = 0xa7;
const times = (length, make) => Array.from({ length }, (_, at) => make(at));

/** How to make each pool, take something from it with each byte set to a value, and free that. */
const bytesOf = (open, alloc = (pool) => pool.alloc(16)) => ({
  open,
  take(pool, value) {
    const offset = alloc(pool);
    pool.bytes(offset).fill(value);
    return offset;
  },
  give: (pool, offset) => pool.free(offset),
  bufferOf: (pool) => pool.region.buffer,
});
const KINDS = {
  MemoryPool: bytesOf(
    (options) => new MemoryPool({ expandable: true, ...(options ?? { size: 64 }) }),
  ),
  Baal: bytesOf((options) => new Baal({ blockLength: 16, ...(options ?? { groupCount: 9000 }) })),
  ChunkPool: bytesOf((options) => new ChunkPool({ chunkSize: 16, chunkCount: 4, ...options })),
  ColumnPool: {
    open: (options) => new ColumnPool({ x: "u32", path: "vec3u" }, { capacity: 4, ...options }),
    take(pool, value) {
      if (pool.end === pool.capacity) pool.resize(2 * pool.capacity);
      const x = value * 0x01010101;
      return pool.alloc({ x, path: [x, x, x] });
    },
    give: (pool, handle) => pool.free(handle),
    bufferOf: (pool) => pool.columns.x.buffer,
  },
  structs: {
    open: (options) => new BlockAllocator(Ship, { blockSize: 4, maxBlocks: Infinity, ...options }),
    take: (pool, value, x = value * 0x01010101) => pool.alloc({ x, path: [x, x, x] }),
    give: (pool, ship) => pool.dealloc(ship),
    bufferOf: (pool) => pool.region.buffer,
  },
};
const hasSecret = (buffer) => Buffer.from(buffer).includes(Buffer.alloc(4, SECRET));

function reload(snapshot) {
  snapshot.load(snapshot.toBytes());
  return snapshot;
}

describe.each(Object.entries(KINDS))("%s", (_name, { open, take, give, bufferOf }) => {
  describe.each([
    ["restore", (snapshot) => snapshot],
    ["restore after load", reload],
  ])("%s", (_how, prepare) => {
    test.each([
      ["its own memory", () => undefined],
      ["a caller's region", () => ({ region: new Region({ byteLength: 1 << 17 }) })],
    ])("leaves no later byte anywhere in %s", (_where, optionsOf) => {
      for (const count of [1, 2, 1000]) {
        const pool = open(optionsOf());
        const first = take(pool, 1);
        const snapshot = prepare(new Snapshot([pool]));
        give(pool, first);
        const later = times(count, () => take(pool, SECRET));
        for (const item of later.slice(1)) give(pool, item);
        if (count === 2) pool.clear();
        expect(hasSecret(bufferOf(pool))).toBe(true);
        snapshot.restore();
        expect(hasSecret(bufferOf(pool))).toBe(false);
      }
    });

    test("keeps the buffer of a pool that has not changed its size", () => {
      const pool = open();
      const buffer = bufferOf(pool);
      const snapshot = prepare(new Snapshot([pool]));
      take(pool, 1);
      snapshot.restore();
      expect([bufferOf(pool) === buffer, pool.stats().live]).toEqual([true, 0]);
    });

    test("never touches the pages that others have added to a WebAssembly.Memory since", () => {
      const memory = inWasm({ shared: false, growable: true })(150_000, 0);
      const pool = open({ region: memory.region });
      const snapshots = times(4, () => {
        times(2000, () => take(pool, 1));
        const snapshot = new Snapshot([pool]);
        memory.disturb();
        return snapshot;
      });
      for (const at of thinned([3, 0, 2, 1, 3], 3)) {
        const checksum = prepare(snapshots[at]).checksum();
        snapshots[at].restore();
        expect([pool.stats().live, new Snapshot([pool]).checksum()]).toEqual([
          2000 * (at + 1),
          checksum,
        ]);
        times(1000, () => take(pool, SECRET));
        pool.check();
      }
      memory.verifySurroundings();
    });
  });

  test.each([
    ["plain", (pool) => pool],
    ["watched", watch],
  ])(
    "the bytes of a %s one hold nothing that was freed, and are about as long as what is live",
    (_how, wrap) => {
      const pool = wrap(open());
      const [kept, ...rest] = times(500, (at) => take(pool, at === 0 ? 1 : SECRET));
      for (const item of rest) give(pool, item);
      const bytes = new Snapshot([pool]).toBytes();
      expect([
        hasSecret(bytes),
        bytes.includes(0xdd) && Buffer.from(bytes).includes("\xdd\xdd\xdd", "latin1"),
      ]).toEqual([false, false]);
      expect(bytes.length).toBeLessThan(pool.dealloc ? 2400 : 250);
      const loader = new Snapshot([pool]);
      loader.load(bytes);
      loader.restore();
      expect(pool.stats().live).toBe(1);
      give(pool, kept);
      pool.check();
    },
  );

  test("the checksum follows each live byte, and no freed one", () => {
    const checksumOf = (live, freed) => {
      const pool = open(
        KINDS.ColumnPool.open === open || KINDS.structs.open === open ? { seed: 1 } : undefined,
      );
      take(pool, live);
      give(pool, take(pool, freed));
      return new Snapshot([pool]).checksum();
    };
    expect(checksumOf(1, 2)).toBe(checksumOf(1, 3));
    expect(checksumOf(1, 2)).not.toBe(checksumOf(4, 2));
  });

  test("its bytes are those of the save, whatever the pool has done since", () => {
    const pool = open();
    const items = times(3, () => take(pool, 1));
    const snapshot = new Snapshot([pool]);
    const bytes = snapshot.toBytes();
    for (const item of items) give(pool, item);
    take(pool, 2);
    expect(snapshot.toBytes()).toEqual(bytes);
  });

  test("its bytes can be had after destroy, and nothing else", () => {
    const pool = open();
    take(pool, 1);
    const snapshot = new Snapshot([pool]);
    const bytes = snapshot.toBytes();
    pool.destroy();
    expect(snapshot.toBytes()).toEqual(bytes);
    for (const call of ["save", "restore", "load"])
      refusal("DESTROYED", () => snapshot[call](bytes));
    refusal("DESTROYED", () => new Snapshot([pool]));
  });

  test("a recording stays a trace that can be read", () => {
    const pool = record(open());
    const snapshot = new Snapshot([pool]);
    times(3, () => take(pool, 1));
    snapshot.restore();
    expect(pool.trace.toRep().match(/^f /gm)).toHaveLength(3);
    expect(parseTrace(pool.trace.toRep()).peakCount).toBe(3);
  });
});

test.each([
  ["SharedMemoryPool", () => new SharedMemoryPool({ size: 64 })],
  ["SharedChunkPool", () => new SharedChunkPool({ chunkSize: 8, chunkCount: 1 })],
  ["Arena", () => new Arena({ size: 8 })],
  ["BlockAllocator of objects", () => new BlockAllocator({ create: () => ({}) })],
])("a %s is refused", (_name, open) => {
  refusal("UNSUPPORTED", () => new Snapshot([open()]));
});

describe("all or nothing:", () => {
  function world() {
    const pools = [KINDS.ChunkPool, KINDS.structs, KINDS.MemoryPool].map(({ open }) => open());
    const fill = () =>
      pools.map((pool, at) =>
        times(20, () => [KINDS.ChunkPool, KINDS.structs, KINDS.MemoryPool][at].take(pool, 1)),
      );
    const snapshot = new Snapshot(pools);
    fill();
    return { pools, snapshot, fill, lives: () => pools.map((pool) => pool.stats().live) };
  }

  test.each([
    ["forEach", ([, ships], call) => ships.forEach(call)],
    ["for…of", ([, ships], call) => Array.from(ships, call)],
    ["a listener of structs", ([, ships], call) => ships.onResize(call) && ships.reserve(99)],
    ["a listener of a heap", ([, , heap], call) => heap.onResize(call) && heap.alloc(999)],
    ["a move", ([, , heap], move) => heap.realloc(8, 8, { move })],
  ])("restore inside %s is refused", (_where, run) => {
    const { pools, snapshot, lives } = world();
    refusal("REENTRANT", () => run(pools, () => snapshot.restore()));
    expect(lives()).toEqual([20, 20, 20]);
  });

  test("so it is inside a sort, a compaction and a getter", () => {
    const ships = KINDS.structs.open({ order: "dense" });
    const [ranges, columns] = [new RangeAllocator({ size: 9 }), KINDS.ColumnPool.open()];
    const snapshot = new Snapshot([ships, ranges, columns]);
    const restore = () => snapshot.restore();
    ranges.free(times(2, () => ships.alloc() && ranges.alloc(1))[0]);
    refusal("REENTRANT", () => ships.sort(restore));
    refusal("REENTRANT", () => ranges.compact(restore));
    refusal("REENTRANT", () =>
      columns.alloc(Object.defineProperty({}, "x", { get: restore, enumerable: true })),
    );
  });

  test("a pool that is gone keeps the others from being restored", () => {
    const { pools, snapshot } = world();
    transferAway(pools[2].region.buffer);
    refusal("DETACHED", () => snapshot.restore());
    expect(pools[0].stats().live).toBe(20);
  });

  test.each([
    ["restore", (snapshot) => snapshot],
    ["restore after load", reload],
  ])("%s changes no pool if the host refuses the last one's buffer", (_how, prepare) => {
    const { pools, snapshot, lives } = world();
    pools[2].alloc(9000);
    snapshot.save();
    prepare(snapshot);
    for (const pool of pools) pool.trim(pool.clear());
    refusal("OUT_OF_MEMORY", () => withHostRefusing(() => snapshot.restore(), 5000));
    expect(lives()).toEqual([0, 0, 0]);
    snapshot.restore();
    expect(lives()).toEqual([20, 20, 21]);
  });

  test.each(["save", "restore", "toBytes", "load", "restore after load"])(
    "%s changes nothing, whichever request the host refuses",
    (name) => {
      const kinds = [
        ...Object.values(KINDS),
        { open: () => new RangeAllocator({ size: 9999 }), take: (pool) => pool.alloc(1) },
      ];
      const stride = byEffort({ quick: 13, exhaustive: 1 });
      let refusals = 0;
      for (let first = 0; refusals * stride === first; first += stride) {
        const pools = kinds.map(({ open }) => open());
        const fill = (count) => kinds.map(({ take }, at) => times(count, () => take(pools[at], 1)));
        fill(9);
        const snapshot = new Snapshot(pools);
        const bytes = snapshot.toBytes();
        fill(300);
        if (name === "restore after load") snapshot.load(bytes);
        const now = new Snapshot(pools).toBytes();
        try {
          withRequestRefused(first, () => snapshot[name.split(" ")[0]](bytes));
        } catch (error) {
          expect(error.code, error.stack).toBe("OUT_OF_MEMORY");
          expect(Buffer.compare(snapshot.toBytes(), bytes), "the saved state").toBe(0);
          expect(Buffer.compare(new Snapshot(pools).toBytes(), now), "the pools").toBe(0);
          refusals++;
        }
        snapshot.restore();
        for (const pool of pools) pool.check();
      }
      expect(refusals).toBeGreaterThan(0);
    },
  );

  test("bytes that are wrong for the last pool leave the saved state as it was", () => {
    const { pools, snapshot, lives } = world();
    const bytes = new Snapshot([
      ...pools.slice(0, 2),
      new MemoryPool({ size: 16, alignment: 16 }),
    ]).toBytes();
    refusal("BAD_SNAPSHOT", () => snapshot.load(bytes));
    snapshot.restore();
    expect(lives()).toEqual([0, 0, 0]);
  });

  test("every listener hears of a new size, after all pools are restored, though one throws", () => {
    const { pools, snapshot, lives } = world();
    const heard = [];
    pools[0].region.onRemap(() => explode(heard.push(lives())));
    for (const pool of pools.slice(1)) pool.onResize((size) => heard.push(size));
    expect(() => snapshot.restore()).toThrow(boom);
    expect(heard).toEqual([[0, 0, 0], 4, 64]);
    snapshot.restore();
    expect(heard).toHaveLength(3);
  });
});

test("a RangeAllocator's listener hears of the size that comes back", () => {
  const pool = new RangeAllocator({ size: 10 });
  const snapshot = new Snapshot([pool]);
  const heard = [];
  pool.resize(30);
  pool.onResize((...sizes) => heard.push(sizes));
  snapshot.restore();
  expect(heard).toEqual([[10, 30]]);
});

test("a RangeAllocator's listener hears nothing if the size stays", () => {
  const pool = new RangeAllocator({ size: 10 });
  const snapshot = new Snapshot([pool]);
  pool.alloc(1);
  pool.onResize(explode);
  expect(() => snapshot.restore()).not.toThrow();
});

test("load changes no pool, and keeps a copy of its own", () => {
  const pool = KINDS.MemoryPool.open();
  const snapshot = new Snapshot([pool]);
  const padded = Uint8Array.of(9, ...snapshot.toBytes(), 9);
  pool.alloc(8);
  snapshot.save();
  snapshot.load(padded.subarray(1, -1));
  padded.fill(0);
  snapshot.load(snapshot.toBytes().buffer);
  snapshot.toBytes().fill(0);
  expect(pool.stats().live).toBe(1);
  snapshot.restore();
  expect(pool.stats().live).toBe(0);
});

test("every shorter or changed file is refused", () => {
  const pools = Object.values(KINDS).map(
    ({ open, take }, _at, _all, pool = open()) => take(pool, 1) && pool,
  );
  const snapshot = new Snapshot(pools);
  const bytes = snapshot.toBytes();
  for (let at = 0; at < bytes.length; at++) {
    expect(refusal("BAD_SNAPSHOT", () => snapshot.load(bytes.subarray(0, at)))).toContain(
      "cut short",
    );
    refusal("BAD_SNAPSHOT", () => snapshot.load(bytes.with(at, bytes[at] ^ (1 << (at % 8)))));
  }
});

test("the bytes of a heap do not tell how it came by its layout", () => {
  const [direct, winding] = [1, 2].map(() => new MemoryPool({ size: 4096 }));
  for (const offset of times(30, () => winding.alloc(8)).reverse()) winding.free(offset);
  winding.compact(() => {});
  for (const pool of [direct, winding]) pool.alloc(24, { fill8: 1 });
  expect(new Snapshot([winding]).toBytes()).toEqual(new Snapshot([direct]).toBytes());
});

test("a larger pool loads a smaller one's bytes, and keeps its size", () => {
  const [small, large] = [64, 4096].map((size) => new MemoryPool({ size }));
  const offset = small.alloc(8);
  const snapshot = new Snapshot([large]);
  snapshot.load(new Snapshot([small]).toBytes());
  snapshot.restore();
  expect([large.size, large.owns(offset)]).toEqual([4096, true]);
});

test.each([
  ["restore", (snapshot) => snapshot],
  ["restore after load", reload],
])("%s takes offsets past 2^31", (_how, prepare) => {
  const buffer = new ArrayBuffer(2 ** 31 + 8192);
  const far = (byteOffset) => ({ region: Region.wrap(buffer, { byteOffset, byteLength: 4096 }) });
  const pools = [KINDS.MemoryPool.open(far(2 ** 31)), KINDS.ChunkPool.open(far(2 ** 31 + 4096))];
  const offsets = pools.map((pool) => KINDS.MemoryPool.take(pool, 7));
  const ranges = new RangeAllocator({ size: 2 ** 32 - 1 });
  const [, handle] = [2 ** 31, 8].map((length) => ranges.alloc(length));
  const snapshot = prepare(new Snapshot([...pools, ranges]));
  ranges.clear();
  for (const pool of pools) KINDS.MemoryPool.take(pool, 8, pool.clear());
  snapshot.restore();
  expect(pools.map((pool, at) => pool.bytes(offsets[at])[15])).toEqual([7, 7]);
  expect(ranges.offsetOf(handle)).toBe(2 ** 31);
});

test.runIf(isExhaustive).each([
  ["RangeAllocator", () => new RangeAllocator({ size: 9999 }), (pool) => pool.alloc(1)],
  ["ColumnPool", () => new ColumnPool({ x: "u8" }, { capacity: 9999 }), (pool) => pool.alloc()],
])(
  "a %s that was once far fuller gives out none of its old handles after a load",
  (_name, open, alloc) => {
    const pool = open();
    const old = times(3000, () => alloc(pool));
    for (const [at, handle] of old.entries()) if (at % 300 > 0) pool.free(handle);
    for (let left = 20_000; left > 0; left--) pool.free(old[old.push(alloc(pool)) - 1]);
    const loaded = open();
    const snapshot = new Snapshot([loaded]);
    snapshot.load(new Snapshot([pool]).toBytes());
    snapshot.restore();
    const seen = new Set(old);
    for (let round = 0; round < 30; round++) {
      loaded.clear();
      for (let left = 9999; left > 0; left--) seen.add(alloc(loaded));
    }
    expect(seen.size).toBe(old.length + 30 * 9999);
  },
);

test("pools in one WebAssembly.Memory load together, though one of them grows it", () => {
  const open = () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const part = (byteOffset) =>
      Region.wrap(memory, { byteOffset, byteLength: 1024, growable: false });
    const last = Region.wrap(memory, { byteOffset: 4096 });
    return [
      KINDS.ChunkPool.open({ region: part(0) }),
      KINDS.ColumnPool.open({ region: part(1024) }),
      KINDS.MemoryPool.open({ region: last }),
    ];
  };
  const pools = open();
  for (const [at, kind] of [KINDS.ChunkPool, KINDS.ColumnPool, KINDS.MemoryPool].entries())
    kind.take(pools[at], 1 + at);
  pools[2].alloc(200_000, { fill8: 9 });
  const [saved, loaded] = [new Snapshot(pools), new Snapshot(open())];
  loaded.load(saved.toBytes());
  loaded.restore();
  loaded.save();
  expect(loaded.checksum()).toBe(saved.checksum());
});

test.each(["MemoryPool", "ChunkPool"])(
  "two %ss that grow one WebAssembly.Memory replay alike, and take no more of it",
  (name) => {
    const memory = new WebAssembly.Memory({ initial: 2 });
    const pools = [0, 65536].map((byteOffset) => {
      const region = Region.wrap(memory, { byteOffset, byteLength: 65536 });
      return KINDS[name].open(
        name === "ChunkPool" ? { region, chunkSize: 50_000, chunkCount: 1 } : { region },
      );
    });
    /** Where each allocation lies, and whether it starts as zeros. */
    const play = (turns) =>
      Array.from(turns, (turn) => {
        const bytes = pools[turn].bytes(pools[turn].alloc(50_000));
        return [bytes.some(Boolean), bytes.fill(SECRET).byteOffset];
      });
    const snapshot = new Snapshot(pools);
    const first = play("0101100111");
    const later = new Snapshot(pools);
    const lengths = times(4, () => {
      for (const turns of ["0000011111", "1", "1011"]) play(turns, snapshot.restore());
      later.restore();
      expect(new Snapshot(pools).checksum()).toBe(later.checksum());
      snapshot.restore();
      expect([hasSecret(memory.buffer), play("0101100111")]).toEqual([false, first]);
      for (const pool of pools) pool.check();
      return memory.buffer.byteLength;
    });
    expect(new Set(lengths).size).toBe(1);
  },
);

test("the checksum tells which pool has an allocation", () => {
  const checksums = [0, 1].map((at) => {
    const pools = times(2, () => KINDS.ChunkPool.open());
    pools[at].alloc();
    return new Snapshot(pools).checksum();
  });
  expect(checksums[0]).not.toBe(checksums[1]);
});

test("the checksum of chunks at odd offsets is that of their bytes in a file", () => {
  const pool = KINDS.ChunkPool.open({ chunkSize: 3, alignment: 1 });
  for (const first of [1, 4]) pool.bytes(pool.alloc()).set([first, first + 1, first + 2]);
  const checksum = crc32(Uint32Array.of(0, 1, 0x030201, 4, 0x060504));
  expect(new Snapshot([pool]).checksum()).toBe(checksum);
});

describe("a file that was written by hand", () => {
  const COLUMNS =
    '{ "fields": [{ "length": 1, "type": "u8", "name": "\\u0078" }], "kind": "columns" }';
  const columns = (options?) => new ColumnPool({ x: "u8" }, { capacity: 8, ...options });

  test("may order and space its shape as it likes", () => {
    expect(load(columns(), fileOf(COLUMNS, [8, 1, 1, 6], [1, 5, 9])).columns.x[0]).toBe(9);
  });

  test.each([
    ["a peak", () => columns(), COLUMNS, [8, 2 ** 24, 1, 1], [0]],
    ["a capacity", () => columns(), COLUMNS, [2 ** 24, 0, 1, 1], [0]],
    ["a size", KINDS.MemoryPool.open, '{"kind":"heap","start":8,"unit":8}', [2 ** 31], []],
  ])("cannot claim %s that its length does not back", (_what, open, ...file) => {
    expect(refusal("BAD_SNAPSHOT", () => load(open(), fileOf(...file)))).toContain("is damaged");
  });

  test("cannot claim a peak that the pool's limits rule out", () => {
    const order = [...claim(2 ** 20, 256), 1, 1];
    const region = Region.wrap(new ArrayBuffer(64));
    refusal("BAD_SNAPSHOT", () => load(columns({ region }), fileOf(COLUMNS, [8, ...order], [0])));
    const ranges = new RangeAllocator({ size: 16, maxSize: 16 });
    refusal("BAD_SNAPSHOT", () => load(ranges, fileOf('{"kind":"ranges"}', [16, ...order], [])));
  });

  test("touches no memory for the free chunks before a far one", () => {
    const pool = new ChunkPool({ chunkSize: 4, chunkCount: 1, alignment: 4 });
    const shape = '{"kind":"chunks","start":4,"unit":4,"chunkSize":4}';
    const before = process.memoryUsage.rss();
    load(pool, fileOf(shape, claim(2 ** 30, 2 ** 20), [2 ** 30, 7]));
    expect(process.memoryUsage.rss() - before).toBeLessThan(2 ** 27);
    expect([pool.region.u8[2 ** 30], pool.alloc()]).toEqual([7, 4]);
  });
});

test("a pooled class's objects come back with their fields", () => {
  class Spark extends pooled(Ship) {}
  const spark = Spark.create({ x: 1 });
  const snapshot = new Snapshot([Spark.pool]);
  spark.x = 2;
  spark.free();
  snapshot.restore();
  expect([spark.x, Spark.pool.owns(spark.offset)]).toEqual([1, true]);
});

test("a ChunkPool can be saved again after its reinit", () => {
  const pool = KINDS.ChunkPool.open();
  const snapshot = new Snapshot([pool]);
  const bytes = snapshot.toBytes();
  pool.reinit({ chunkSize: 99, chunkCount: 1 });
  refusal("UNSUPPORTED", () => snapshot.restore());
  expect(snapshot.toBytes()).toEqual(bytes);
  const offset = pool.alloc();
  snapshot.save();
  pool.clear();
  snapshot.restore();
  expect(pool.sizeOf(offset)).toBe(104);
});

describe("under watch", () => {
  test("faults from before a save show after a restore, and later allocations are stale", () => {
    const pool = watch(KINDS.MemoryPool.open());
    const [kept, freed] = times(2, () => pool.alloc(10));
    pool.free(freed);
    const snapshot = new Snapshot([pool]);
    const later = pool.allocArray(Uint8Array, 999);
    pool.free(kept);
    snapshot.restore();
    expect(pool.leaks()).toMatchObject([
      { offset: kept, bytes: 10, stack: expect.stringContaining("snapshot.test") },
    ]);
    refusal("NOT_ALLOCATED", () => pool.free(freed));
    refusal("NOT_ALLOCATED", () => pool.freeArray(later));
    pool.region.u8[kept + 10] = 1;
    expect(refusal("CORRUPT", () => pool.free(kept))).toContain("overrun");
  });

  test("a snapshot from before the watch can be restored", () => {
    const plain = KINDS.MemoryPool.open();
    const offset = KINDS.MemoryPool.take(plain, 1);
    const snapshot = new Snapshot([plain]);
    const pool = watch(plain);
    pool.free(offset);
    pool.free(pool.alloc(99));
    snapshot.restore();
    pool.check();
    expect([pool.stats().live, pool.region.u8[offset]]).toEqual([1, 1]);
  });
});

test("it works from inside a reactive store", () => {
  const ships = KINDS.structs.open();
  const ship = ships.alloc({ x: 1 });
  const { snapshot } = reactive({ snapshot: new Snapshot([ships]) });
  for (const prepare of [() => snapshot.save(), () => reload(snapshot)]) {
    prepare();
    ships.dealloc(ship);
    snapshot.restore();
    expect(ships.at(0)).toBe(ship);
  }
});

test.runIf(isExhaustive)(
  "each call takes at most twelve times the memory for ten times the data",
  () => {
    const [base, tenfold] = [20_000, 200_000].map((count) =>
      runModule(
        `import { MemoryPool, RangeAllocator } from "@pool/baal";
      import { BlockAllocator, ColumnPool, struct } from "@pool/block";
      import { ChunkPool } from "@pool/chunked";
      import { Snapshot } from "@pool/core/snapshot";
      const count = ${count};
      const open = () => [
        new MemoryPool({ size: 64, expandable: true }),
        new ChunkPool({ chunkSize: 64, chunkCount: count }),
        new RangeAllocator({ size: 2 ** 30 }),
        new ColumnPool({ x: "mat4x4f" }, { capacity: count }),
        new BlockAllocator(struct({ x: "vec4f" }), { blockSize: count }),
      ];
      const [pools, others] = [open(), open()];
      for (let left = count; left > 0; left--) pools.forEach((pool, at) => (at < 3 ? pool.alloc(64) : pool.alloc()));
      // What stays, and every buffer that is asked for on the way.
      let asked = 0;
      for (const type of [ArrayBuffer, Uint8Array, Int32Array, Uint32Array]) {
        const construct = (_type, args) => {
          if (typeof args[0] === "number") asked += args[0] * (type.BYTES_PER_ELEMENT ?? 1);
          return new type(...args);
        };
        globalThis[type.name] = new Proxy(type, { construct });
      }
      const costs = {};
      function weigh(name, call) {
        const used = () => (gc(), gc(), process.memoryUsage().heapUsed + asked);
        const before = used();
        const result = call();
        costs[name] = Math.max(used() - before, 1e5);
        return result;
      }
      const saved = weigh("new", () => new Snapshot(pools));
      for (const name of ["save", "restore", "checksum"]) weigh(name, () => saved[name]());
      const bytes = weigh("toBytes", () => saved.toBytes());
      const loaded = new Snapshot(others);
      weigh("load", () => loaded.load(bytes));
      weigh("restore after load", () => loaded.restore());
      console.log(JSON.stringify(costs));`,
        ["--expose-gc"],
      ),
    );
    expect(base.new).toBeGreaterThan(20_000 * 200);
    for (const name of Object.keys(base))
      expect(tenfold[name] / base[name], name).toBeLessThanOrEqual(12);
  },
);

test("the bytes of a RangeAllocator can be had after destroy", () => {
  const pool = new RangeAllocator({ size: 100 });
  pool.free(times(5, (at) => pool.alloc(at + 1))[2]);
  const snapshot = new Snapshot([pool]);
  const before = [snapshot.toBytes(), snapshot.checksum()];
  pool.destroy();
  expect([snapshot.toBytes(), snapshot.checksum()]).toEqual(before);
});
