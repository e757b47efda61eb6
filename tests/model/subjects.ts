import assert from "node:assert/strict";
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator } from "@pool/block";
import { ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";
import { explode } from "../support/errors";
import { ByteModel } from "./byte-model";
import { ObjectModel, POISON } from "./object-model";

const roundUp = (value, unit) => Math.ceil(value / unit) * unit;

/** A region in the middle of a dirty buffer, and a check that the rest stays as it is. */
function dirtyRegion(byteLength: number, byteOffset: number) {
  const bytes = new Uint8Array(byteOffset + byteLength + 5).fill(0xff);
  const outside = () => [...bytes.subarray(0, byteOffset), ...bytes.subarray(-5)];
  return {
    region: Region.wrap(bytes.buffer, { byteOffset, byteLength }),
    verifySurroundings: () => assert.ok(outside().every((byte) => byte === 0xff)),
  };
}

/** A shared pool is used through two attachments in turn, so that no state can hide in either. */
function open(type, wrap, options) {
  const pool = new type(options);
  if (!type.attach || wrap !== asIs) return wrap(pool);
  const parties = [pool, type.attach(pool.share())];
  let turn = 0;
  return new Proxy(pool, {
    get(_pool, key) {
      const party = parties[(turn++ % 3) & 1];
      return typeof party[key] === "function" ? party[key].bind(party) : party[key];
    },
  });
}

const asIs = (pool) => pool;

function baal(seed: number, borrowed: boolean, wrap = asIs) {
  const geometry = {
    blockLength: 1 + (seed % 13),
    groupSize: 1 + (seed % 3),
    alignment: 4 << (seed % 4),
  };
  const { blockLength, groupSize, alignment } = geometry;
  const groupCount = 1 + (seed % 5000);
  const memory =
    borrowed && dirtyRegion(Baal.requiredBytes({ ...geometry, groupCount }), seed % 37);
  const pool = wrap(
    new Baal({ ...geometry, ...(memory ? { region: memory.region } : { groupCount }) }),
  );
  const stride = roundUp(Math.max(8, blockLength * groupSize), alignment);
  return new ByteModel({
    ...memory,
    pool,
    alignment,
    maxBytes: groupCount * stride,
    capacityBytes: () => groupCount * stride,
    bytesFor: (blocks) => Math.ceil(blocks / groupSize) * stride,
    alloc: (blocks) => pool.tryAllocMany(blocks),
    realloc: (offset, blocks) => pool.tryRealloc(offset, blocks),
  });
}

function heap(type, seed: number, memory: "fixed" | "expandable" | "borrowed", wrap = asIs) {
  const alignment = 8 << (seed % 3);
  // Only a pool with room to spare lets long runs wait unmerged.
  const size = alignment * (1 + (seed % (seed & 16 ? 20000 : 2000)));
  const maxSize = size + alignment * (seed % 3001);
  const borrowed = memory === "borrowed" && dirtyRegion(size + 100, seed % 37);
  const pool = open(type, wrap, {
    alignment,
    ...(borrowed ? { region: borrowed.region } : { size }),
    ...(memory === "expandable" && { expandable: true, maxSize }),
  });
  const move = (to, from) => to.set(from.subarray(0, to.length));
  return new ByteModel({
    ...borrowed,
    pool,
    alignment,
    aligns: true,
    // A shared pool may hold a run to any alignment that it happens to have.
    keptAlignment: type.attach && ((offset) => Math.min(offset & -offset, 512)),
    maxBytes: memory === "expandable" ? maxSize : pool.size,
    capacityBytes: () => pool.size,
    bytesFor: (bytes) => roundUp(bytes, alignment),
    alloc: (bytes, own) => pool.tryAlloc(bytes, own && { alignment: own }),
    realloc: (offset, bytes) => pool.tryRealloc(offset, bytes, seed & 8 ? { move } : undefined),
  });
}

/** A heap in a WebAssembly.Memory to which someone else adds pages now and then. */
function wasmHeap(type, seed: number) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 8, shared: Boolean(type.attach) });
  const region = Region.wrap(memory, { byteOffset: 40000 + (seed % 999) });
  const pool = open(type, asIs, { region, expandable: true });
  const foreign = [];
  const page = (at) => new Uint8Array(memory.buffer, at * 65536, 65536);
  return new ByteModel({
    pool,
    alignment: 8,
    aligns: true,
    hasGaps: true,
    capacityBytes: () => pool.size,
    bytesFor: (bytes) => roundUp(bytes, 8),
    alloc: (bytes, own) => pool.tryAlloc(bytes, own && { alignment: own }),
    realloc: (offset, bytes) => pool.tryRealloc(offset, bytes),
    disturb() {
      const pages = memory.buffer.byteLength / 65536;
      if (pages < 7 && foreign.at(-1) !== pages - 1) foreign.push(memory.grow(1));
    },
    verifySurroundings: () => assert.ok(foreign.every((at) => !page(at).some(Boolean))),
  });
}

function chunks(type, seed: number, borrowed = false, wrap = asIs) {
  const options = {
    chunkSize: 1 + (seed % 101),
    chunkCount: 1 + (seed % 40),
    maxBlocks: 1 + (seed % 7),
    alignment: 1 << (seed % 6),
  };
  const stride = roundUp(options.chunkSize, options.alignment);
  const maxBytes = stride * options.chunkCount * options.maxBlocks;
  const memory = borrowed && dirtyRegion(maxBytes + options.alignment, seed % 37);
  const pool = open(type, wrap, { ...options, ...(memory && { region: memory.region }) });
  return new ByteModel({
    ...memory,
    pool,
    alignment: options.alignment,
    maxBytes,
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

function objects(source, seed: number, argumentFor = (value) => value, wrap = asIs) {
  const options = { blockSize: 1 + (seed % 70), maxBlocks: 1 + (seed % 5) };
  const pool = wrap(new BlockAllocator(source, options));
  return new ObjectModel({
    pool,
    maxObjects: options.blockSize * options.maxBlocks,
    alloc: (value) => pool.tryAlloc(argumentFor(value)),
  });
}

const Record = struct({ flags: ["u8", 3], value: "f64" });
const fieldsFor = (value) => ({
  get value() {
    return value === POISON ? explode() : value;
  },
});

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

/** For each allocator, a model of it whose geometry follows from a seed. */
export const subjects = {
  Baal: (seed) => baal(seed, false),
  "Baal in the caller's memory": (seed) => baal(seed, true),
  MemoryPool: (seed) => heap(MemoryPool, seed, "fixed"),
  "MemoryPool that expands": (seed) => heap(MemoryPool, seed, "expandable"),
  "MemoryPool in the caller's memory": (seed) => heap(MemoryPool, seed, "borrowed"),
  "MemoryPool in a WebAssembly.Memory": (seed) => wasmHeap(MemoryPool, seed),
  "SharedMemoryPool in a WebAssembly.Memory": (seed) => wasmHeap(SharedMemoryPool, seed),
  SharedMemoryPool: (seed) => heap(SharedMemoryPool, seed, "expandable"),
  SharedChunkPool: (seed) => chunks(SharedChunkPool, seed),
  ChunkPool: (seed) => chunks(ChunkPool, seed),
  "ChunkPool in the caller's memory": (seed) => chunks(ChunkPool, seed, true),
  "BlockAllocator of a class": (seed) => objects(Item, seed),
  "BlockAllocator with hooks": (seed) => objects(itemHooks, seed),
  "BlockAllocator of structs": (seed) => objects(Record, seed, fieldsFor),
  "a pooled class": pooledClass,
};

const observed = (pool) => record(watch(pool), { maxCalls: 1000 });

/** The same under `watch` and `record`, where a correct program must get the same results. */
export const observedSubjects = {
  "Baal, observed,": (seed) => baal(seed, false, observed),
  "MemoryPool, observed,": (seed) => heap(MemoryPool, seed, "expandable", observed),
  "SharedMemoryPool, observed,": (seed) => heap(SharedMemoryPool, seed, "fixed", observed),
  "ChunkPool, observed,": (seed) => chunks(ChunkPool, seed, false, observed),
  "SharedChunkPool, observed,": (seed) => chunks(SharedChunkPool, seed, false, observed),
  "BlockAllocator of a class, observed,": (seed) => objects(Item, seed, undefined, observed),
  "BlockAllocator of structs, observed,": (seed) => objects(Record, seed, fieldsFor, observed),
};

/** Runs the operation that `choice` stands for. */
export function step(model, choice: number, a: number, b: number): void {
  const { operations } = model.constructor;
  model[operations[choice % operations.length]](a, b);
}
