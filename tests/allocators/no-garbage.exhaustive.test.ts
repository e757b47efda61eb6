import { expect, test } from "vitest";
import { runModule } from "../support/process";

/** Collections during a thousand rounds of warm `calls` of `work`, with a young generation of 1 MiB. */
function collections(setup: string, work: string, calls = 2000, moreFlags = []): number {
  const source = `
    import { GCProfiler } from "node:v8";
    import * as baal from "@pool/baal";
    import * as block from "@pool/block";
    import * as chunked from "@pool/chunked";
    ${setup}
    function run(count) { for (let i = 0; i < count; i++) { ${work} } }
    for (let round = 0; round < 200; round++) run(${calls});
    gc();
    const profiler = new GCProfiler();
    profiler.start();
    for (let round = 0; round < 1000; round++) run(${calls});
    console.log(profiler.stop().statistics.length);`;
  const flags = ["--expose-gc", "--max-semi-space-size=1", "--no-concurrent-recompilation"];
  return runModule(source, [...flags, ...moreFlags]);
}

const writeAndFree = "pool.region.f64[offset >>> 3] = i + 0.5; pool.free(offset);";
const nineClasses = `
  const pools = Array.from({ length: 9 }, (_, n) => new block.BlockAllocator(
    eval("(class { x = 0.5; f" + n + " = 0; init(x) { this.x = x; } })")));
  for (let i = 0; i < 5000; i++) for (const each of pools) each.dealloc(each.alloc(0.5));
  const pool = pools[8];`;

const nineStructs = `
  const Point = block.struct({ x: "f32", y: "f32" });
  const types = Array.from({ length: 9 }, (_, n) => block.struct({
    ["f" + n]: "u8", x: "f64", mass: "f32", at: Point, path: ["f32", 4], corners: [Point, 2] }));
  for (const type of types) {
    const others = new block.BlockAllocator(type);
    class Other extends chunked.pooled(type) {}
    for (let i = 0; i < 5000; i++) {
      const other = Other.create({ x: 0.5 });
      other.path[0] = other.at.x = other.corners[0].y = other.x;
      others.dealloc(others.alloc({ x: 0.5 }));
      other.free();
    }
  }
  const Particle = block.struct({ ...types[0].fields });`;

const gpuLight = (layout: string) => `${nineStructs}
  const Cone = block.struct({ axis: "vec3f" }, { layout: "${layout}" });
  const pool = new block.BlockAllocator(block.struct(
    { at: "vec3f", range: "f32", cell: "vec2i", turn: "mat3x3f", path: ["vec2f", 4], cone: Cone },
    { layout: "${layout}" }), { order: "dense" });`;

const sparks = `
  const types = ["f32", "f64", "u8", "i16", "u32", "i32"];
  for (const type of types) {
    const other = new block.ColumnPool({ [type]: type, list: [type, 2] }, { capacity: 3 });
    for (let i = 0; i < 5000; i++) {
      other.alloc({ [type]: i, list: other.columns.list.subarray(0, 2) });
      other.sort(i & 1 ? other.columns[type] : [0.5, 1, 2]);
      if (other.end === 3) other.clear();
    }
  }
  const pool = new block.ColumnPool(
    { x: "f32", y: "f64", life: "u16", color: "vec3f", id: "u64", trail: ["f32", 40] }, { capacity: 9 });
  while (pool.end < 8) pool.alloc();`;

test("the measurement sees garbage where there is some", () => {
  expect(collections("let kept;", "kept = { x: i + 0.5 };")).toBeGreaterThan(0);
});

const warmLoops = [
  [
    "Baal",
    "const pool = new baal.Baal({ blockLength: 8, groupCount: 4096 });",
    `const offset = pool.realloc(pool.allocMany(1 + (i % 100)), 1 + (i % 77)); ${writeAndFree}`,
  ],
  [
    "MemoryPool, with alignments of their own,",
    "const pool = new baal.MemoryPool({ size: 65536 }); const aligned = { alignment: 256 };",
    `const offset = pool.realloc(pool.alloc(1 + (i % 900), aligned), 1 + (i % 777)); ${writeAndFree}`,
  ],
  [
    "SharedMemoryPool",
    "const pool = new baal.SharedMemoryPool({ size: 65536 });",
    `const offset = pool.realloc(pool.alloc(1 + (i % 900)), 1 + (i % 777)); ${writeAndFree}`,
  ],
  ...[1, 3e9].map((first) => [
    `RangeAllocator, at offsets past ${first},`,
    `const pool = new baal.RangeAllocator({ size: 2 ** 32 - 1 }); pool.alloc(${first});
    const handles = Int32Array.from({ length: 64 }, () => pool.alloc(8));`,
    "pool.free(handles[i & 63]); handles[i & 63] = pool.alloc(1 + (i % 1999), 1 + (i % 13));",
  ]),
  [
    "SharedChunkPool",
    "const pool = new chunked.SharedChunkPool({ chunkSize: 24, chunkCount: 8 });",
    `const offset = pool.alloc(); ${writeAndFree}`,
  ],
  [
    "ChunkPool",
    "const pool = new chunked.ChunkPool({ chunkSize: 24, chunkCount: 8 });",
    `const offset = pool.alloc(); ${writeAndFree}`,
  ],
  [
    "BlockAllocator, beside eight other classes,",
    nineClasses,
    "pool.dealloc(pool.alloc(i + 0.5));",
  ],
  [
    "BlockAllocator, with two calls of alloc, one of them with an optional argument,",
    "const pool = new block.BlockAllocator(class { x = 0.5; init(x, y = 0.5) { this.x = x + y; } });",
    "pool.dealloc(i & 1 ? pool.alloc(i + 0.5) : pool.alloc(i + 0.5, 0.25));",
  ],
  [
    "A struct's numbers, in arrays and nested too,",
    `${nineStructs} const p = new block.BlockAllocator(Particle).alloc();`,
    "p.x += 0.5; p.at.y = p.x + 0.25; p.path[i & 3] = p.at.y; p.corners[1].x = p.path[0];",
  ],
  [
    "BlockAllocator of structs",
    `${nineStructs} const pool = new block.BlockAllocator(Particle);`,
    "pool.dealloc(pool.alloc({ mass: i + 0.5, x: i + 0.25 }));",
  ],
  [
    "A literal of fractions with the very keys of its struct",
    'const pool = new block.BlockAllocator(block.struct({ x: "f32", y: "f32" }));',
    "pool.dealloc(pool.alloc({ x: i + 0.5, y: i + 0.25 }));",
  ],
  ...["lowest", "recent", "dense"].map((order) => [
    `A frame in the order ${order}`,
    `${nineStructs} const pool = new block.BlockAllocator(Particle, { order: "${order}" });
    const age = (p) => { p.at.x += 0.5; p.path[0] = p.at.x; if (p.at.x > 2) pool.dealloc(p); };`,
    "pool.alloc({ x: pool.end + 0.5 }); pool.forEach(age);",
  ]),
  ...["c", "wgsl", "std140"].map((layout) => [
    `Reading vectors and matrices in the layout ${layout}`,
    `${gpuLight(layout)} const p = pool.alloc();`,
    "p.at[1] += 0.5; p.cell[0] = i; p.turn[4] = p.at[1]; p.path[i & 3][1] = p.turn[4]; p.cone.axis[2] = p.path[0][1];",
  ]),
  [
    "Filling vectors from typed arrays, and moving them,",
    `${gpuLight("wgsl")} let last = pool.alloc();
    const init = { at: Float32Array.of(0.5, 1.5, 2.5), turn: new Float32Array(9).fill(0.5) };`,
    "const next = pool.alloc(init); pool.dealloc(last); last = next; last.at[0] += 0.5;",
  ],
  [
    "ColumnPool, by slot and by handle,",
    sparks,
    "pool.columns.y[pool.allocSlot()] = i + 0.5; pool.freeSlot(i & 7); pool.free(pool.alloc());",
  ],
  [
    "ColumnPool, with values in one literal,",
    `${sparks} const values = { life: 1, x: 0.5, y: 0.5, color: [0.5, 1], id: 1n, trail: new Float32Array(3).fill(0.5) };`,
    "values.x = values.y = i + 0.5; pool.free(pool.alloc(values));",
  ],
  ...["pool.columns.x", "pool.columns.y", "Array(9).fill(0.5)"].map((keys) => [
    `Sorting columns by ${keys}`,
    `${sparks} const keys = ${keys}, options = { descending: true };`,
    "keys[i & 7] = i + 0.1; if ((i & 15) === 0) pool.sort(keys, options);",
  ]),
  [
    "ColumnPool, with values in an instance,",
    `${sparks} const values = new (class { x = 0.5; y = 0.5; other = 0; })();`,
    "values.x = values.y = i + 0.5; pool.free(pool.alloc(values));",
  ],
  [
    "Picking a slot that does not exist",
    'const pool = new block.BlockAllocator(block.struct({ x: "f32" }));',
    "pool.at(i & 1 ? -1 : 0xffffff);",
  ],
  [
    "Sorting structs",
    `const pool = new block.BlockAllocator(block.struct({ x: "f32" }), { order: "dense" });
    while (pool.end < 20) pool.alloc();
    const byX = (a, b) => a.x - b.x;`,
    "pool.at(i & 15).x = i + 0.5; if ((i & 3) === 0) pool.sort(byX);",
  ],
  [
    "Assigning a matrix and a vector",
    `${nineStructs} const Model = block.struct({ turn: "mat3x3f", at: "vec3f" }, { layout: "wgsl" });
    const model = new block.BlockAllocator(Model).alloc();
    const values = { turn: Array(9).fill(0.5), at: new Float32Array(3) };`,
    "values.turn[4] = values.at[1] = i + 0.5; Model.assign(model, values);",
  ],
  [
    "Arena, with marks,",
    "const arena = new chunked.Arena({ size: 4096 });",
    "const mark = arena.mark(); arena.alloc(i & 63, 16); arena.mark(); arena.tryAlloc(5000); arena.release(mark);",
  ],
  [
    "Arena, with arrays of many shapes at each offset,",
    `const arena = new chunked.Arena({ size: 65536 });
    const types = [Float32Array, Uint8Array, Int16Array, Float64Array, Uint32Array, Buffer];
    const frame = (i) => { arena.alloc(i & 56); arena.array(types[i % 6], i % 100)[0] = 1; };`,
    "frame(i); arena.array(Float32Array, 16)[1] = i + 0.5; arena.clear();",
  ],
  [
    "Arena, with text and copies in a scope,",
    `const arena = new chunked.Arena({ size: 4096 });
    const sources = [new Float32Array(9), new Uint8Array(0), new DataView(new ArrayBuffer(7)),
      new BigInt64Array(2), Buffer.alloc(3), new Int16Array(1)];
    let source;
    const call = (arena) => arena.utf8("naïve 😀") + arena.copy(source);`,
    "source = sources[i % 6]; arena.scope(call);",
  ],
  [
    "Arena, with temporaries of three.js's Vector3,",
    `import { Vector3, Matrix4 } from "three";
    const arena = new chunked.Arena({ size: 0 });
    const [vector, matrix] = [Vector3, Matrix4].map((type) => arena.temporaries(() => new type()));
    let mark = arena.mark(), kept;`,
    `kept = vector().set(i + 0.5, 1, 2).add(vector().set(0.5, i, 1));
    if (i % 50 === 0) { matrix().identity(); arena.release(mark); mark = arena.mark(); }`,
  ],
  [
    "A trimmable pool, past its line,",
    `const heap = new baal.MemoryPool({ size: 4096, expandable: true, trimmable: true });
    const chunks = new chunked.ChunkPool({ chunkSize: 64, chunkCount: 8, trimmable: true });
    for (const pool of [heap, chunks]) {
      for (const offset of Array.from({ length: 999 }, () => pool.alloc(64)).slice(0, -1)) pool.free(offset);
      pool.trim();
    }`,
    "heap.free(heap.alloc(1 + (i % 900))); chunks.free(chunks.alloc());",
  ],
  [
    "A pooled class",
    `${nineStructs} class Node extends chunked.pooled(Particle) {}`,
    "Node.create({ mass: i + 0.5, x: i + 0.25 }).free();",
  ],
];

test.each(warmLoops)("%s makes no garbage in a warm loop", (_name, setup, work) => {
  expect(collections(setup, work)).toBe(0);
});

test.each([
  [
    "MemoryPool",
    "new baal.MemoryPool({ size: 1 << 20 })",
    "pool.alloc(1 + (i % 300), aligned)",
    "free",
  ],
  [
    "Baal",
    "new baal.Baal({ blockLength: 8, groupCount: 1 << 16 })",
    "pool.allocMany(1 + (i % 30))",
    "free",
  ],
  [
    "ChunkPool",
    "new chunked.ChunkPool({ chunkSize: 99, chunkCount: 999 })",
    "pool.alloc()",
    "free",
  ],
  [
    "RangeAllocator",
    "new baal.RangeAllocator({ size: 2 ** 32 - 1 })",
    "pool.alloc(1 + (i % 30))",
    "free",
  ],
  [
    "ColumnPool",
    'new block.ColumnPool({ x: "f64", m: "mat4x4f" }, { capacity: 999 })',
    "pool.alloc()",
    "free",
  ],
  ...["lowest", "recent", "dense"].map((order) => [
    `pool of structs, ${order},`,
    `new block.BlockAllocator(block.struct({ x: "f64" }), { blockSize: 128, order: "${order}" })`,
    "pool.alloc()",
    "dealloc",
  ]),
])(
  "Saving and restoring a %s whose use rises and falls makes no garbage",
  (_name, make, alloc, free) => {
    const setup = `
    import { Snapshot } from "@pool/core/snapshot";
    const pool = ${make}, aligned = { alignment: 32 }, held = Array(100).fill(null);
    const snapshots = [new Snapshot([pool]), new Snapshot([pool])];`;
    const work = `
    if (i < 100) held[i] = ${alloc}; else pool.${free}(held[i - 100]);
    snapshots[i & 1].save();
    pool.${free}(${alloc});
    snapshots[i & 1].restore();`;
    expect(collections(setup, work, 200)).toBe(0);
  },
);

test("Saving and restoring make no garbage even where nothing is optimised away", () => {
  const setup = `
    import { Snapshot } from "@pool/core/snapshot";
    const pools = [
      new baal.MemoryPool({ size: 4096 }),
      new chunked.ChunkPool({ chunkSize: 8, chunkCount: 8 }),
      new baal.RangeAllocator({ size: 99 }),
      new block.ColumnPool({ x: "f32" }, { capacity: 9 }),
      new block.BlockAllocator(block.struct({ x: "u32" }), { blockSize: 4 }),
    ];
    pools.forEach((pool, at) => (at < 3 ? pool.alloc(8) : pool.alloc()));
    const snapshot = new Snapshot(pools);`;
  expect(
    collections(setup, "snapshot.save(); snapshot.restore();", 100, ["--no-turbo-escape"]),
  ).toBe(0);
});
