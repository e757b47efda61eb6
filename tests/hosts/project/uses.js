// A use of every public class, under its name, and of the functions that make or wrap one.
// It needs nothing but the language, so that every tool can build it for every host.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { Arena, ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { disableCodeGeneration, PoolError, Region, struct } from "@pool/core";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { parseTrace, record } from "@pool/core/trace";
import { needs, refuses, same } from "./checks.js";
import { loweredUses } from "./lowered-uses.js";

function trimAfterBurst(options) {
  for (const pool of [
    new MemoryPool({ size: 64, expandable: true, ...options }),
    new ChunkPool({ chunkSize: 64, chunkCount: 1, ...options }),
  ]) {
    const kept = pool.alloc(64);
    pool.region.u8[kept] = 7;
    for (let burst = 0; burst < 2; burst++) {
      for (const offset of Array.from({ length: 100 }, () => pool.alloc(64))) pool.free(offset);
      same([pool.trim(), pool.region.u8[kept]], [6400, 7]);
      pool.check();
    }
  }
}

export const uses = {
  Baal() {
    const pool = new Baal({ blockLength: 64, groupCount: 200 });
    fillAndEmpty(pool, () => pool.alloc());
    same(pool.sizeOf(pool.realloc(pool.allocMany(2), 3)), 192);
    same([...pool.chunks()].filter((chunk) => !chunk.isFree).length, 1);
  },

  MemoryPool() {
    const pool = new MemoryPool({ size: 64, expandable: true });
    fillAndEmpty(pool, () => pool.alloc(64));
    const hole = pool.alloc(64);
    const array = pool.allocArray(Uint16Array, 3).fill(7);
    pool.free(hole);
    const moves = [];
    pool.compact((_from, to) => moves.push([...pool.view(Uint16Array, to, 3)]));
    same(moves, [[7, 7, 7]]);
    pool.freeArray(array);
    pool.destroy();
    refuses("DESTROYED", () => pool.alloc(8));
  },

  SharedMemoryPool() {
    const pool = new SharedMemoryPool({ size: 64, expandable: true });
    const other = SharedMemoryPool.attach(pool.share());
    fillAndEmpty(pool, () => other.alloc(64));
  },

  "SharedMemoryPool.attach"() {
    refuses("INVALID_OPTION", () => SharedMemoryPool.attach(regionWithNoPool()));
  },

  RangeAllocator() {
    const pool = watch(new RangeAllocator({ size: 10, expandable: true }));
    const [hole, kept] = [pool.alloc(5), pool.alloc(24, 12)];
    pool.free(hole);
    refuses("NOT_ALLOCATED", () => pool.offsetOf(hole));
    const moves = [];
    pool.compact((...move) => moves.push(move));
    same(moves, [[kept, 12, 0, 24]]);
    same(pool.leaks().length, 1);
    same(
      [...pool.ranges()].map((range) => range.length),
      [24, 12],
    );
  },

  Arena() {
    const arena = record(watch(new Arena({ size: 64 })));
    const point = arena.temporaries(() => ({ x: 0 }));
    const mark = arena.mark();
    const text = arena.utf8("aé€😀\ud800");
    same(
      [...arena.region.u8.subarray(text, text + arena.lastBytes + 1)],
      [0x61, 0xc3, 0xa9, 0xe2, 0x82, 0xac, 0xf0, 0x9f, 0x98, 0x80, 0xef, 0xbf, 0xbd, 0],
    );
    same(arena.region.f32[arena.copy(Float32Array.of(1.5)) >>> 2], 1.5);
    same([...arena.scope(() => arena.array(Int16Array, 2))].length, 2);
    const kept = point();
    refuses("OUT_OF_MEMORY", () => arena.alloc(64));
    arena.release(mark);
    refuses("NOT_ALLOCATED", () => arena.release(mark));
    kept.x = 1;
    refuses("CORRUPT", () => arena.check());
  },

  trim() {
    trimAfterBurst({});
    const objects = new BlockAllocator({ create: () => ({}) }, { blockSize: 2, order: "recent" });
    objects.reserve(8);
    same(objects.trim(), 6);
  },

  Snapshot() {
    const open = (seed) => [
      watch(new MemoryPool({ size: 64, expandable: true })),
      new ChunkPool({ chunkSize: 5, chunkCount: 1 }),
      new RangeAllocator({ size: 64, seed }),
      new ColumnPool({ é: "f32" }, { capacity: 4, seed }),
      new BlockAllocator(struct({ x: "f32" }), { order: "dense", seed }),
    ];
    const takeOne = (pools) => pools.map((pool, at) => (at < 3 ? pool.alloc(8) : pool.alloc()));
    const [pools, others] = [open(1), open(2)];
    takeOne(pools);
    const [saved, loaded] = [new Snapshot(pools), new Snapshot(others)];
    const next = takeOne(pools);
    for (const pool of pools) pool.clear();
    saved.restore();
    same(takeOne(pools), next);
    loaded.load(saved.toBytes());
    loaded.restore();
    same(new Snapshot(others).checksum(), saved.checksum());
    refuses("BAD_SNAPSHOT", () => loaded.load(saved.toBytes().fill(1, 99, 100)));
  },

  trimmable() {
    trimAfterBurst({ trimmable: true });
  },

  ColumnPool() {
    const fields = { x: "f64", life: "u16", color: "vec3f", id: "i64" };
    const pool = record(watch(new ColumnPool(fields, { capacity: 3, seed: 1 })));
    const handles = [3.1, 1.1, 2.1].map((x) =>
      pool.alloc({ x, life: x, color: [x | 0], id: BigInt(9) }),
    );
    refuses("OUT_OF_MEMORY", () => pool.allocSlot());
    refuses("INVALID_OPTION", () => pool.alloc({ y: 1 }));
    pool.resize(9);
    pool.sort(pool.columns.x);
    pool.freeSlot(0);
    refuses("NOT_ALLOCATED", () => pool.free(handles[1]));
    const { life, color, id } = pool.columns;
    same([life[0], color[3], Number(id[1]), pool.slotOf(handles[2])], [3, 2, 9, 1]);
    same([pool.leaks().length, pool.trace.length], [2, 4]);
    pool.check();

    const objects = new BlockAllocator(struct({ x: "f32" }), { order: "dense" });
    for (const x of [2, 3, 1]) objects.alloc({ x });
    objects.sort((a, b) => a.x - b.x);
    same([objects.at(0).x, objects.at(2).x], [1, 3]);
  },

  ChunkPool() {
    for (const movable of [true, false]) {
      const pool = new ChunkPool({ chunkSize: 64, chunkCount: 4, movable });
      fillAndEmpty(pool, () => pool.alloc());
      same(pool.destroy().peak, COUNT);
    }
  },

  SharedChunkPool() {
    const pool = new SharedChunkPool({ chunkSize: 64, chunkCount: 4 });
    const other = SharedChunkPool.attach(pool.share());
    fillAndEmpty(pool, () => other.alloc());
  },

  "SharedChunkPool.attach"() {
    refuses("INVALID_OPTION", () => SharedChunkPool.attach(regionWithNoPool()));
  },

  BlockAllocator() {
    class Bullet {
      init(x, y = 2) {
        this.sum = x + y;
      }
    }
    const bullets = new BlockAllocator(Bullet, { blockSize: 2 });
    const [first] = [1, 2, 3].map((x) => bullets.alloc(x));
    const handle = bullets.handleOf(first);
    same(bullets.get(handle) === first, true);
    bullets.dealloc(first);
    same([bullets.get(handle), [...bullets]], [undefined, [{ sum: 4 }, { sum: 5 }]]);
    refuses("NOT_ALLOCATED", () => bullets.dealloc(first));

    const disposed = [];
    const dispose = (user) => disposed.push(user);
    const users = new BlockAllocator({ create: () => ({ id: 0, name: "" }), dispose });
    const spoiled = users.alloc();
    users.discard(spoiled);
    same([disposed.length, disposed[0] === spoiled], [1, true]);
    same(users.insert({ id: 1, name: "a" }), { id: 1, name: "a" });
    users.clear();
    same(users.stats().live, 0);

    const Dot = struct({ at: struct({ x: "f32" }) });
    const drawn = { lowest: [5, 2, 0, 4], recent: [0, 2, 5, 4], dense: [4, 2, 5] };
    for (const [order, expected] of Object.entries(drawn)) {
      const region = Region.wrap(new Float32Array(4));
      const dots = new BlockAllocator(Dot, { order, region, blockSize: 2 });
      const capacities = [];
      dots.onResize((capacity) => capacities.push(capacity));
      const all = [1, 2, 3, 4].map((x) => dots.alloc({ at: { x } }));
      const last = dots.handleOf(all[3]);
      for (const dot of [all[0], all[2]]) {
        dot.at.x = 0;
        dots.dealloc(dot);
      }
      dots.alloc({ at: { x: 5 } });
      same([...dots.view(Float32Array).subarray(0, dots.end)], expected);
      same([dots.get(last).at.x, capacities], [4, [4]]);
    }
  },

  Region() {
    const region = new Region({ byteLength: 8, maxByteLength: 4096 });
    const early = region.u8.fill(3);
    same([region.grow(4096), region.rebind(early)[7], region.u8.length], [true, 3, 4096]);
  },

  "a shared Region"() {
    const pool = new MemoryPool({ region: new Region({ byteLength: 1 << 16, shared: true }) });
    fillAndEmpty(pool, () => pool.alloc(64));
  },

  "a WebAssembly.Memory"() {
    needs("WebAssembly");
    const memory = new WebAssembly.Memory({ initial: 1 });
    const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
    fillAndEmpty(pool, () => pool.alloc(1024));
  },

  PoolError() {
    const error = new PoolError("CORRUPT", "why", { cause: 1 });
    same([error instanceof Error, error instanceof PoolError], [true, true]);
    same([error.name, error.message, error.code, error.cause], ["PoolError", "why", "CORRUPT", 1]);
    same(new Error("why") instanceof PoolError, false);
  },

  struct() {
    const Body = struct({ at: struct({ x: "f32" }), on: "bool", rgb: ["u8", 3] });
    const bodies = new BlockAllocator(Body, { blockSize: 1 });
    const body = bodies.alloc({ at: { x: 1.5 }, rgb: [7] });
    const copy = bodies.insert(body);
    body.at.x += 1;
    body.on = true;
    same(body, { at: { x: 2.5 }, on: true, rgb: [7, 0, 0] });
    same(copy, { at: { x: 1.5 }, on: false, rgb: [7, 0, 0] });
    const ids = new BlockAllocator(struct({ id: "u64" }));
    same([ids.alloc({ id: BigInt(5) }).id, ids.alloc().id].map(String), ["5", "0"]);
    refuses("INVALID_OPTION", () => struct(null));
  },

  pooled() {
    class Step extends pooled(struct({ cost: "f32" }), { chunkCount: 2 }) {
      doubled() {
        return 2 * this.cost;
      }
    }
    const steps = [1, 2, 3].map((cost) => Step.create({ cost }));
    same([steps[0] instanceof Step, ...steps.map((step) => step.doubled())], [true, 2, 4, 6]);
    steps[0].free();
    refuses("NOT_ALLOCATED", () => steps[0].free());
    same(Step.destroyPool().leaked, 2);
  },

  watch() {
    const pool = watch(new MemoryPool({ size: 1024 }));
    const offset = pool.alloc(8);
    same(pool.leaks().length, 1);
    pool.region.u8[offset + 8] = 1;
    refuses("CORRUPT", () => pool.free(offset));
    const points = watch(new BlockAllocator(struct({ x: "f32" })));
    points.alloc();
    points.dealloc(points.alloc());
    same(points.leaks().length, 1);
  },

  record() {
    const pool = record(new MemoryPool({ size: 1024 }));
    pool.free(pool.realloc(pool.alloc(8), 24));
    same([...parseTrace(pool.trace.toRep()).kinds], [0, 1, 2]);
    same(JSON.parse(pool.trace.toChromeTrace()).traceEvents.length > 0, true);
  },

  parseTrace() {
    const codes = [..."a 0 8\na 1 16\nf 0\n"].map((letter) => letter.charCodeAt(0));
    const utf16 = codes.flatMap((code) => [code, 0]);
    for (const file of [codes, utf16]) {
      const { length } = file;
      const resizable = new ArrayBuffer(length, { maxByteLength: 99 });
      const shared = globalThis.SharedArrayBuffer ? [new SharedArrayBuffer(length)] : [];
      for (const buffer of [new ArrayBuffer(length), resizable, ...shared]) {
        const bytes = new Uint8Array(buffer);
        bytes.set(file);
        same(parseTrace(bytes).peakBytes, 24);
      }
    }
    refuses("BAD_TRACE", () => parseTrace("a 0 x"));
  },

  ...loweredUses,

  // Last, since it cannot be undone.
  disableCodeGeneration() {
    disableCodeGeneration();
    uses.BlockAllocator();
    uses.struct();
    uses.pooled();
    for (const use of Object.values(loweredUses)) use();
  },
};

const COUNT = 200;

function regionWithNoPool() {
  return Region.wrap(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4096));
}

/** Allocates enough to grow the pool, and finds every value again before freeing it. */
function fillAndEmpty(pool, alloc) {
  const offsets = Array.from({ length: COUNT }, (_, index) => {
    const offset = alloc();
    pool.view(Float64Array, offset).fill(index);
    return offset;
  });
  for (const [index, offset] of offsets.entries()) {
    same(pool.region.f64[offset >>> 3], index);
    pool.free(offset);
  }
  refuses("NOT_ALLOCATED", () => pool.free(offsets[0]));
  pool.check();
  same(pool.stats().live, 0);
}
