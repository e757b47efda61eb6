import assert from "node:assert/strict";
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { Arena, ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { struct } from "@pool/core";
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";
import { LARGE_POOL } from "../../packages/baal/src/engine/engine";
import { explode } from "../support/errors";
import { ArenaModel } from "./arena-model";
import { awkwardSubjects, ORDERS } from "./awkward-subjects";
import { backings, inWasm, sharedBackings, stretchesIn } from "./backings";
import { ByteModel } from "./byte-model";
import { ColumnModel, columnFieldsFor } from "./column-model";
import { ObjectModel, POISON } from "./object-model";
import { PagedModel } from "./paged-model";
import { RangeModel } from "./range-model";

const roundUp = (value, unit) => Math.ceil(value / unit) * unit;

/** A shared pool is used through two attachments in turn, so that no state can hide in either. */
function open(type, wrap, options) {
  const pool = new type(options);
  if (!type.attach || wrap !== asIs) return wrap(pool);
  const parties = [pool, type.attach(pool.share())];
  let turn = 0;
  return new Proxy(pool, {
    get(_pool, key) {
      if (key === "boundsItsPeak") return type === SharedMemoryPool;
      const party = parties[(turn++ % 3) & 1];
      return typeof party[key] === "function" ? party[key].bind(party) : party[key];
    },
  });
}

const asIs = (pool) => pool;

/** The model for a pool that starts with `extra` more groups than usual. With any, it has pages. */
const modelOf = (subject, seed: number, extra: number) =>
  extra > 0 ? new PagedModel(subject, seed) : new ByteModel(subject);

function baal(seed: number, backing?, wrap = asIs, extra = 0) {
  const geometry = {
    blockLength: 1 + (seed % 13),
    groupSize: 1 + (seed % 3),
    alignment: 4 << (seed % 4),
  };
  const { blockLength, groupSize, alignment } = geometry;
  const groupCount = extra + 1 + (seed % 5000);
  const memory = backing?.(Baal.requiredBytes({ ...geometry, groupCount }), seed);
  const pool = wrap(
    new Baal({ ...geometry, ...(memory ? { region: memory.region } : { groupCount }) }),
  );
  const stride = roundUp(Math.max(8, blockLength * groupSize), alignment);
  const subject = {
    ...memory,
    pool,
    alignment,
    sizeOfGroup: groupSize,
    maxBytes: groupCount * stride,
    capacityBytes: () => groupCount * stride,
    bytesFor: (blocks) => Math.ceil(blocks / groupSize) * stride,
    alloc: (blocks) => pool.tryAllocMany(blocks),
    realloc: (offset, blocks) => pool.tryRealloc(offset, blocks),
  };
  return modelOf(subject, seed, extra);
}

/** Enough for the header of a shared pool. */
const headerBytes = (type) => (type.attach ? 5_600 : 0);

/** How a pool's own buffer behaves when it grows and is trimmed, and the options for that. */
const KEEPING = { movable: {}, pinned: { movable: false }, trimmable: { trimmable: true } };

/** `memory` is "fixed", a key of KEEPING for a pool that expands, or a backing. */
function heap(type, seed: number, memory, wrap = asIs, extra = 0) {
  const alignment = 8 << (seed % 3);
  // Only a pool with room to spare lets long runs wait unmerged.
  const size = alignment * (extra + 1 + (seed % (seed & 16 ? 20000 : 2000)));
  const maxSize = size + alignment * (seed % (extra > 0 ? 30_001 : 3001));
  const expands = memory in KEEPING;
  const borrowed = typeof memory === "function" && memory(headerBytes(type) + size + 100, seed);
  const pool = open(type, wrap, {
    alignment,
    ...(borrowed ? { region: borrowed.region } : { size }),
    ...(expands && { expandable: true, maxSize, ...KEEPING[memory] }),
  });
  const move = (to, from) => to.set(from.subarray(0, to.length));
  const subject = {
    ...borrowed,
    pool,
    alignment,
    sizeOfGroup: alignment,
    aligns: true,
    maxBytes: expands ? maxSize : pool.size,
    // Under `watch`, the last allocation has a guard.
    trims: expands && { keeps: memory, least: size, slack: wrap === asIs ? 0 : alignment },
    capacityBytes: () => pool.size,
    bytesFor: (bytes) => roundUp(bytes, alignment),
    alloc: (bytes, own) => pool.tryAlloc(bytes, own && { alignment: own }),
    realloc: (offset, bytes) => pool.tryRealloc(offset, bytes, seed & 8 ? { move } : undefined),
  };
  return modelOf(subject, seed, extra);
}

/** A heap that grows a WebAssembly.Memory, until it meets its own limit or the memory's. */
function wasmHeap(type, seed: number, shared: boolean, wrap = asIs, extra = 0) {
  const backing = inWasm({ shared, growable: true, maximum: seed & 64 ? 6 + (extra >> 13) : 256 });
  const memory = backing(headerBytes(type) + 9 * extra + 100 + (seed % 20000), seed);
  const maxSize = 8 * (2 * extra + 4000 + (seed % 40000));
  const pool = open(type, wrap, { region: memory.region, expandable: true, maxSize });
  const subject = {
    ...memory,
    ...stretchesIn(memory, pool, maxSize),
    sizeOfGroup: 8,
    pool,
    alignment: 8,
    aligns: true,
    bytesFor: (bytes) => roundUp(bytes, 8),
    alloc: (bytes, own) => pool.tryAlloc(bytes, own && { alignment: own }),
    realloc: (offset, bytes) => pool.tryRealloc(offset, bytes),
  };
  return modelOf(subject, seed, extra);
}

/** Blocks so large that they need new pages, with foreign ones in between. */
function wasmChunks(type, seed: number, shared: boolean, wrap = asIs) {
  const options = {
    chunkSize: 8 * (200 + (seed % 500)),
    chunkCount: 1 + (seed % 9),
    maxBlocks: 12,
  };
  const memory = inWasm({ shared, growable: true })(headerBytes(type) + (seed % 20000), seed);
  const pool = open(type, wrap, { ...options, region: memory.region });
  return new ByteModel({
    ...memory,
    pool,
    alignment: 8,
    maxBytes: options.chunkSize * options.chunkCount * options.maxBlocks,
    scattered: true,
    bytesFor: () => options.chunkSize,
    alloc: () => pool.tryAlloc(),
  });
}

function chunks(type, seed: number, backing?, wrap = asIs, keeps = "movable") {
  const options = {
    ...KEEPING[keeps],
    chunkSize: 1 + (seed % 101),
    chunkCount: 1 + (seed % 40),
    maxBlocks: 1 + (seed % 7),
    alignment: 1 << (seed % 6),
  };
  const stride = roundUp(options.chunkSize, options.alignment);
  const blockBytes = stride * options.chunkCount;
  const maxBytes = blockBytes * options.maxBlocks;
  // A shared pool keeps a link for each chunk in the region, and pads each block.
  const links = type.attach ? (4 * options.chunkCount + 64) * options.maxBlocks : 0;
  const memory = backing?.(headerBytes(type) + maxBytes + links + options.alignment, seed);
  const pool = open(type, wrap, { ...options, ...(memory && { region: memory.region }) });
  return new ByteModel({
    ...memory,
    pool,
    alignment: options.alignment,
    maxBytes,
    trims: !memory && { keeps, least: blockBytes, step: blockBytes },
    scattered: true,
    bytesFor: () => stride,
    alloc: () => pool.tryAlloc(),
  });
}

class Item {
  value = 0;
  init(value) {
    this.value = value === POISON ? explode() : value;
  }
}

const itemHooks = {
  create: () => Object.seal({ value: 0 }),
  init: (item, value) => Item.prototype.init.call(item, value),
  reset: (item) => Object.assign(item, { value: 0 }),
};

const blocksFor = (seed) => ({ blockSize: 1 + (seed % 70), maxBlocks: 1 + (seed % 5) });

function objects(source, seed: number, order: string, wrap = asIs) {
  const options = blocksFor(seed);
  const pool = wrap(new BlockAllocator(source, { ...options, order, seed }));
  return new ObjectModel({
    pool,
    order,
    blockSize: options.blockSize,
    maxObjects: options.blockSize * options.maxBlocks,
    alloc: (value) => pool.tryAlloc(value),
  });
}

const Record = struct({ flags: ["u8", 3], value: "f64" });
const fieldsFor = (value) => ({
  get value() {
    return value === POISON ? explode() : value;
  },
});

const Nest = struct({ value: "f64", inner: Record });

/** The first of a backing's regions from this seed on that structs can start in. */
function aligned(backing, byteLength: number, seed: number) {
  const memory = backing(byteLength, seed);
  const isAligned = memory.region.byteOffset % Nest.alignment === 0;
  return isAligned ? memory : aligned(backing, byteLength, seed + 1);
}

function structs(seed: number, order: string, wrap = asIs, backing?) {
  const { blockSize, maxBlocks } = blocksFor(seed);
  // A caller's region sets the limit, mostly in the middle of a block.
  const maxObjects = backing ? 1 + (seed % 199) : blockSize * maxBlocks;
  const memory = backing && aligned(backing, maxObjects * Nest.byteLength + (seed & 8), seed);
  const limit = memory ? { region: memory.region } : { maxBlocks };
  const pool = wrap(new BlockAllocator(Nest, { blockSize, order, ...limit }));
  return new ObjectModel({
    ...memory,
    pool,
    order,
    blockSize,
    maxObjects,
    alloc: (value) => pool.tryAlloc(fieldsFor(value)),
    /** Keeps the nested object, which must stay with its parent's bytes. */
    follow(object, value) {
      const { inner } = object;
      assert.deepEqual([inner.value, ...inner.flags], [0, 0, 0, 0]);
      inner.value = -value;
      inner.flags[2] = value % 256;
      return (slot) => {
        assert.equal(pool.offsetOf(object), pool.region.byteOffset + slot * Nest.byteLength);
        assert.equal(pool.view(Float64Array)[(slot * Nest.byteLength) / 8], value);
        assert.equal(inner.value, -value);
        assert.equal(inner.flags[2], value % 256);
      };
    },
  });
}

/** A subject for each order, from a model for each kind of object. */
const inEachOrder = (models, wrap = asIs) =>
  Object.fromEntries(
    Object.entries(models).flatMap(([kind, modelFor]) =>
      ORDERS.map((order) => [
        `BlockAllocator ${kind}, ${order},${wrap === asIs ? "" : " observed,"}`,
        (seed) => modelFor(seed, order, wrap),
      ]),
    ),
  );

const ownObjects = {
  "of a class": (...args) => objects(Item, ...args),
  "with hooks": (...args) => objects(itemHooks, ...args),
  "of structs": structs,
};

const borrowedObjects = {
  "of structs in a caller's region": (seed, order, wrap) => {
    const kinds = Object.values(backings);
    return structs(seed, order, wrap, kinds[seed % kinds.length]);
  },
};

/** The byte model, allocating and freeing through the objects of a pooled class. */
function pooledClass(seed: number) {
  const options = { chunkCount: 1 + (seed % 40), maxBlocks: 1 + (seed % 7) };
  class Node extends pooled(Record, options) {}
  const { pool } = Node;
  const nodes = new Map();
  return new ByteModel({
    pool,
    alignment: 8,
    maxBytes: 16 * options.chunkCount * options.maxBlocks,
    trims: { keeps: "movable", least: 16 * options.chunkCount, step: 16 * options.chunkCount },
    scattered: true,
    bytesFor: () => 16,
    free: (offset) => nodes.get(offset).free(),
    alloc(value) {
      const node = Node.tryCreate({ value });
      if (node === null) return null;
      assert.deepEqual([node.value, ...node.flags], [value, 0, 0, 0]);
      nodes.set(node.offset, node);
      return node.offset;
    },
  });
}

/** A third of these have the largest size there is, and lengths to match. */
function ranges(seed: number, expandable: boolean, wrap = asIs) {
  const scale = seed % 3 === 0 ? 2 ** 18 + 1 : 1;
  const maxSize = Math.min((3000 + (seed % 30_000)) * scale, 2 ** 32 - 1);
  const size = expandable ? seed % 100 : maxSize;
  const pool = wrap(new RangeAllocator({ size, expandable, maxSize, seed }));
  return new RangeModel({ pool, expandable, maxSize, scale });
}

/** @param startsSmall Whether the region must grow for the larger capacities. */
function columns(seed: number, backing?, wrap = asIs, startsSmall = false) {
  const fields = columnFieldsFor(seed);
  const maxCapacity = startsSmall ? 600 : 1 + (seed % 150);
  const capacity = (seed >> 3) % (maxCapacity + 1);
  const memory = backing?.(ColumnPool.requiredBytes(fields, startsSmall ? 0 : maxCapacity), seed);
  const pool = wrap(new ColumnPool(fields, { capacity, seed, region: memory?.region }));
  return new ColumnModel({ ...memory, pool, fields, maxCapacity });
}

const wasmColumns = (seed: number, shared: boolean, wrap = asIs) =>
  columns(seed, inWasm({ shared, growable: true }), wrap, true);

function arena(seed: number, backing?, wrap = asIs) {
  const size = 200 + (seed % 5000);
  const memory = backing?.(size, seed);
  const pool = wrap(new Arena(memory ? { region: memory.region } : { size }));
  return new ArenaModel({ ...memory, pool, isWatched: wrap !== asIs });
}

/** For each allocator, a model of it whose geometry follows from a seed. */
export const subjects = {
  Baal: (seed) => baal(seed),
  MemoryPool: (seed) => heap(MemoryPool, seed, "fixed"),
  "MemoryPool that expands": (seed) => heap(MemoryPool, seed, "movable"),
  "MemoryPool that cannot move": (seed) => heap(MemoryPool, seed, "pinned"),
  "MemoryPool that is trimmable": (seed) => heap(MemoryPool, seed, "trimmable"),
  SharedMemoryPool: (seed) => heap(SharedMemoryPool, seed, "movable"),
  SharedChunkPool: (seed) => chunks(SharedChunkPool, seed),
  ChunkPool: (seed) => chunks(ChunkPool, seed),
  "ChunkPool that cannot move": (seed) => chunks(ChunkPool, seed, undefined, asIs, "pinned"),
  "ChunkPool that is trimmable": (seed) => chunks(ChunkPool, seed, undefined, asIs, "trimmable"),
  "MemoryPool that grows a WebAssembly.Memory": (seed) => wasmHeap(MemoryPool, seed, false),
  "SharedMemoryPool that grows a WebAssembly.Memory": (seed) =>
    wasmHeap(SharedMemoryPool, seed, true),
  ...inEachOrder(ownObjects),
  "a pooled class": pooledClass,
  RangeAllocator: (seed) => ranges(seed, false),
  "RangeAllocator that expands": (seed) => ranges(seed, true),
  ColumnPool: (seed) => columns(seed),
  Arena: (seed) => arena(seed),
};

/** Pools that are large enough for pages, or expand until they are. */
export const pagedSubjects = {
  "Baal with pages": (seed) => baal(seed, undefined, asIs, LARGE_POOL),
  "MemoryPool with pages": (seed) => heap(MemoryPool, seed, "fixed", asIs, LARGE_POOL),
  "MemoryPool with pages that expands": (seed) =>
    heap(MemoryPool, seed, "movable", asIs, LARGE_POOL - (seed & 32 ? 0 : 1500)),
  "MemoryPool with pages that is trimmable": (seed) =>
    heap(MemoryPool, seed, "trimmable", asIs, LARGE_POOL - (seed & 32 ? 0 : 1500)),
  "MemoryPool with pages that grows a WebAssembly.Memory": (seed) =>
    wasmHeap(MemoryPool, seed, false, asIs, LARGE_POOL),
};

const over = (name, kinds, modelFor) =>
  Object.entries(kinds).map(([kind, backing]) => [
    `${name} in ${kind}`,
    (seed) => modelFor(seed, backing),
  ]);

/** Each pool in each kind of memory that a caller can give it. */
export const borrowingSubjects = {
  ...Object.fromEntries([
    ...over("Baal", backings, baal),
    ...over("MemoryPool", backings, (seed, backing) => heap(MemoryPool, seed, backing)),
    ...over("ChunkPool", backings, (seed, backing) => chunks(ChunkPool, seed, backing)),
    ...over("ColumnPool", backings, columns),
    ...over("Arena", backings, arena),
    ...over("SharedMemoryPool", sharedBackings, (seed, backing) =>
      heap(SharedMemoryPool, seed, backing),
    ),
    ...over("SharedChunkPool", sharedBackings, (seed, backing) =>
      chunks(SharedChunkPool, seed, backing),
    ),
  ]),
  "MemoryPool that grows a shared WebAssembly.Memory": (seed) => wasmHeap(MemoryPool, seed, true),
  "ChunkPool that grows a WebAssembly.Memory": (seed) => wasmChunks(ChunkPool, seed, false),
  "ChunkPool that grows a shared WebAssembly.Memory": (seed) => wasmChunks(ChunkPool, seed, true),
  "SharedChunkPool that grows a WebAssembly.Memory": (seed) =>
    wasmChunks(SharedChunkPool, seed, true),
  "ColumnPool that grows a WebAssembly.Memory": (seed) => wasmColumns(seed, false),
  "ColumnPool that grows a shared WebAssembly.Memory": (seed) => wasmColumns(seed, true),
  ...inEachOrder(borrowedObjects),
};

const observed = (pool) => record(watch(pool), { maxCalls: 1000 });

/** The same under `watch` and `record`, where a correct program must get the same results. */
export const observedSubjects = {
  "Baal, observed,": (seed) => baal(seed, undefined, observed),
  "MemoryPool, observed,": (seed) => heap(MemoryPool, seed, "movable", observed),
  "MemoryPool with pages, observed,": (seed) =>
    heap(MemoryPool, seed, "movable", observed, LARGE_POOL),
  "MemoryPool that is trimmable, observed,": (seed) =>
    heap(MemoryPool, seed, "trimmable", observed),
  "MemoryPool that cannot move, observed,": (seed) => heap(MemoryPool, seed, "pinned", observed),
  "ChunkPool that is trimmable, observed,": (seed) =>
    chunks(ChunkPool, seed, undefined, observed, "trimmable"),
  "Arena, observed,": (seed) => arena(seed, undefined, observed),
  "Arena in a WebAssembly.Memory, observed,": (seed) =>
    arena(seed, backings["a range of a WebAssembly.Memory"], observed),
  "SharedMemoryPool, observed,": (seed) => heap(SharedMemoryPool, seed, "fixed", observed),
  "ChunkPool, observed,": (seed) => chunks(ChunkPool, seed, undefined, observed),
  "SharedChunkPool, observed,": (seed) => chunks(SharedChunkPool, seed, undefined, observed),
  "MemoryPool that grows a WebAssembly.Memory, observed,": (seed) =>
    wasmHeap(MemoryPool, seed, false, observed),
  "ChunkPool that grows a WebAssembly.Memory, observed,": (seed) =>
    wasmChunks(ChunkPool, seed, false, observed),
  "RangeAllocator, observed,": (seed) => ranges(seed, true, observed),
  "ColumnPool, observed,": (seed) => columns(seed, undefined, observed),
  "ColumnPool that grows a WebAssembly.Memory, observed,": (seed) =>
    wasmColumns(seed, false, observed),
  ...inEachOrder({ ...ownObjects, ...borrowedObjects }, observed),
};

export const awkwardObjectSubjects = {
  ...awkwardSubjects(asIs),
  ...awkwardSubjects(observed, " observed,"),
};

/** Runs the operation that `choice` stands for. */
export function step(model, choice: number, a: number, b: number): void {
  const { operations } = model.constructor;
  model[operations[choice % operations.length]](a, b);
}
