// Each takes options, and returns what makes a model of a byte pool whose geometry follows from a seed.
import assert from "node:assert/strict";
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, pooled } from "@pool/chunked";
import { inWasm, stretchesIn } from "./backings";
import { ByteModel } from "./byte-model";
import { expectSame } from "./compare";
import { alignUp } from "./layout";
import { Record } from "./object-subjects";
import { PagedModel } from "./paged-model";
import { countFor } from "./scale";
import { asIs, inTurns } from "./wrappers";

/** How a pool's own buffer behaves when it grows and is trimmed, and the options for that. */
const KEEPING = { movable: {}, pinned: { movable: false }, trimmable: { trimmable: true } };

interface Options {
  type?;
  /** One of backings.ts, for memory of the caller's. */
  backing?;
  keeps?: keyof typeof KEEPING;
  wrap?;
  /** The pool starts with this many more groups than usual. With any, it has pages. */
  extra?: number;
  /** With half of the seeds it starts this many groups smaller, and must expand for its pages. */
  shortBy?: number;
  /** About how many times as large as usual it is. */
  scale?: number;
  /** Whether the WebAssembly.Memory that it grows is shared. */
  shared?: boolean;
}

function open(type, wrap, options) {
  const pool = new type(options);
  return type.attach && wrap === asIs ? inTurns(pool) : wrap(pool);
}

/** Enough for the header of a shared pool. */
const headerBytes = (type) => (type.attach ? 5_600 : 0);

const modelOf = (subject, seed: number, extra: number) =>
  extra > 0 ? new PagedModel(subject, seed) : new ByteModel(subject);

export function baal({ backing, wrap = asIs, extra = 0 }: Options = {}) {
  return (seed: number) => {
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
    const stride = alignUp(Math.max(8, blockLength * groupSize), alignment);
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
  };
}

/** The part of a subject that all heaps have. */
const heapSubject = (pool, type, wrap, alignment: number, reallocOptions?) => ({
  pool,
  alignment,
  sizeOfGroup: alignment,
  aligns: true,
  // The peaks of a shared heap are exact for one party, and an upper bound for several.
  boundsItsPeak: type === SharedMemoryPool && wrap === asIs,
  bytesFor: (bytes) => alignUp(bytes, alignment),
  alloc: (bytes, own) => pool.tryAlloc(bytes, own && { alignment: own }),
  realloc: (offset, bytes) => pool.tryRealloc(offset, bytes, reallocOptions),
});

/** It expands if it has `keeps`. */
export function heap(options: Options = {}) {
  const { type = MemoryPool, backing, keeps, wrap = asIs } = options;
  const { extra = 0, shortBy = 0, scale = 1 } = options;
  const move = (to, from) => to.set(from.subarray(0, to.length));
  return (seed: number) => {
    const alignment = 8 << (seed % 3);
    const more = seed & 32 ? extra : extra - shortBy;
    // Only a pool with room to spare lets long runs wait unmerged.
    const size = scale * alignment * (more + 1 + (seed % (seed & 16 ? 20000 : 2000)));
    const maxSize = size + scale * alignment * (seed % (extra > 0 ? 30_001 : 3001));
    const memory = backing?.(headerBytes(type) + size + 100, seed);
    const pool = open(type, wrap, {
      alignment,
      ...(memory ? { region: memory.region } : { size }),
      ...(keeps && { expandable: true, maxSize, ...KEEPING[keeps] }),
    });
    const subject = {
      ...memory,
      ...heapSubject(pool, type, wrap, alignment, seed & 8 ? { move } : undefined),
      maxBytes: keeps ? maxSize : pool.size,
      // Under `watch`, the last allocation has a guard.
      trims: { keeps, least: size, slack: wrap === asIs ? 0 : alignment },
      capacityBytes: () => pool.size,
    };
    return modelOf(subject, seed, extra);
  };
}

/** A heap that grows a WebAssembly.Memory, until it meets its own limit or the memory's. */
export function wasmHeap({ type = MemoryPool, shared, wrap = asIs, extra = 0 }: Options = {}) {
  return (seed: number) => {
    const maximum = seed & 64 ? 6 + (extra >> 13) : 256;
    const backing = inWasm({ shared, growable: true, maximum });
    const memory = backing(headerBytes(type) + 9 * extra + 100 + (seed % 20000), seed);
    const maxSize = 8 * (2 * extra + 4000 + (seed % 40000));
    const pool = open(type, wrap, { region: memory.region, expandable: true, maxSize });
    const subject = {
      ...memory,
      ...stretchesIn(memory, pool, maxSize),
      ...heapSubject(pool, type, wrap, 8),
    };
    return modelOf(subject, seed, extra);
  };
}

export function chunks(options: Options = {}) {
  const { type = ChunkPool, backing, keeps = "movable", wrap = asIs, scale = 1 } = options;
  return (seed: number) => {
    const geometry = {
      chunkSize: 1 + (seed % 101),
      chunkCount: countFor(seed, 40, scale),
      maxBlocks: 1 + (seed % 7),
      alignment: 1 << (seed % 6),
    };
    const { chunkSize, chunkCount, maxBlocks, alignment } = geometry;
    const stride = alignUp(chunkSize, alignment);
    const blockBytes = stride * chunkCount;
    const maxBytes = blockBytes * maxBlocks;
    // A shared pool keeps a link for each chunk in the region, and pads each block.
    const links = type.attach ? (4 * chunkCount + 64) * maxBlocks : 0;
    const memory = backing?.(headerBytes(type) + maxBytes + links + alignment, seed);
    const region = memory && { region: memory.region };
    const pool = open(type, wrap, { ...KEEPING[keeps], ...geometry, ...region });
    return new ByteModel({
      ...memory,
      pool,
      alignment,
      maxBytes,
      trims: !memory && { keeps, least: blockBytes, step: blockBytes },
      scattered: true,
      bytesFor: () => stride,
      alloc: () => pool.tryAlloc(),
    });
  };
}

/** Blocks so large that they need new pages, with foreign ones in between. */
export function wasmChunks({ type = ChunkPool, shared, wrap = asIs }: Options = {}) {
  return (seed: number) => {
    const [chunkSize, chunkCount, maxBlocks] = [8 * (200 + (seed % 500)), 1 + (seed % 9), 12];
    const memory = inWasm({ shared, growable: true })(headerBytes(type) + (seed % 20000), seed);
    const pool = open(type, wrap, { chunkSize, chunkCount, maxBlocks, region: memory.region });
    return new ByteModel({
      ...memory,
      pool,
      alignment: 8,
      maxBytes: chunkSize * chunkCount * maxBlocks,
      scattered: true,
      bytesFor: () => chunkSize,
      alloc: () => pool.tryAlloc(),
    });
  };
}

/** Allocates and frees through the objects of a pooled class, which `watch` does not see. */
export function pooledClass({ scale = 1 }: Options = {}) {
  return (seed: number) => {
    const [chunkCount, maxBlocks] = [countFor(seed, 40, scale), 1 + (seed % 7)];
    class Node extends pooled(Record, { chunkCount, maxBlocks }) {}
    const blockBytes = Record.byteLength * chunkCount;
    const nodes = new Map();
    return new ByteModel({
      pool: Node.pool,
      alignment: 8,
      maxBytes: blockBytes * maxBlocks,
      trims: { keeps: "movable", least: blockBytes, step: blockBytes },
      scattered: true,
      bytesFor: () => Record.byteLength,
      free: (offset) => nodes.get(offset).free(),
      alloc(value) {
        const node = Node.tryCreate({ value });
        if (node === null) return null;
        assert.equal(node.value, value);
        expectSame([...node.flags], [0, 0, 0]);
        nodes.set(node.offset, node);
        return node.offset;
      },
    });
  };
}
