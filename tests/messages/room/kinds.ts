// Each kind of pool: its random options, and how a program's steps call it.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator } from "@pool/block";
import { ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { struct } from "@pool/core";

const Item = struct({ cells: ["f64", 64] });
const UNSHARED = ["own", "own", "host", "Region", "Region", "buffer", "wasm", "wasm", "fixed wasm"];
const SHARED = [...UNSHARED, ...(process.platform === "linux" ? ["memfd"] : [])];

/** `dice.bytes` is the order of the pool's size. A vast pool must not move, or it would be copied. */
function heapOptions(dice, hasRegion: boolean) {
  const size = dice.between(dice.bytes / 4, dice.bytes);
  return {
    size: hasRegion ? undefined : size,
    alignment: dice.isVast ? 4096 : dice.pick([undefined, 16, 64]),
    expandable: dice.pick([undefined, true, true]),
    maxSize: dice.pick([undefined, size, 2 * size, dice.isVast ? 2 ** 32 : 5 * size]),
    movable: hasRegion ? undefined : dice.pick([dice.isVast ? false : undefined, false]),
  };
}

function chunkOptions(dice, hasRegion: boolean) {
  return {
    chunkSize: dice.between(dice.bytes / 16, dice.bytes / 3),
    chunkCount: dice.between(1, 4),
    allowResize: dice.pick([undefined, undefined, false]),
    maxBlocks: dice.pick([undefined, undefined, 1, dice.isVast ? 1000 : 3]),
    movable: hasRegion ? undefined : dice.pick([dice.isVast ? false : undefined, false]),
  };
}

const heap = {
  canAlign: true,
  canBeVast: true,
  options: heapOptions,
  alloc: (pool, { size, alignment, isArray }) =>
    isArray
      ? pool.allocArray(Uint8Array, size).byteOffset
      : pool.alloc(size, alignment && { alignment }),
  realloc: (pool, offset, size) => pool.realloc(offset, size),
  compact: (pool, live) => pool.compact((from, to) => live.splice(live.indexOf(from), 1, to)),
};

const chunks = {
  hasOneSize: true,
  canBeVast: true,
  options: chunkOptions,
  itemBytes: ({ chunkSize }) => chunkSize,
  alloc: (pool) => pool.alloc(),
};

const objects = {
  hasOneSize: true,
  options: (dice) => ({
    blockSize: dice.between(1, 8),
    maxBlocks: dice.pick([undefined, 1, 3, 1000]),
  }),
  itemBytes: () => 2 ** 20,
  alloc: (pool) => pool.alloc(),
  free: (pool, object) => pool.dealloc(object),
};

const withReserve = (options) => (dice, hasRegion) => {
  const chosen = options(dice, hasRegion);
  const reserve = hasRegion ? undefined : dice.pick([undefined, chosen.maxSize ?? 3 * dice.bytes]);
  return { ...chosen, reserve };
};

const sharing = (type) => ({
  backings: SHARED,
  isShared: true,
  make: (options) => new type(options),
  attach: (source) => type.attach(source, { name: "subject" }),
});

export const KINDS = {
  MemoryPool: {
    ...heap,
    backings: UNSHARED,
    options: withReserve(heapOptions),
    make: (options) => new MemoryPool(options),
  },
  SharedMemoryPool: { ...heap, ...sharing(SharedMemoryPool) },
  Baal: {
    backings: UNSHARED,
    options: (dice, hasRegion) => ({
      blockLength: dice.between(1, 12),
      groupSize: dice.pick([16, 64]),
      groupCount: hasRegion ? undefined : dice.between(1, dice.bytes / 32),
    }),
    itemBytes: ({ blockLength, groupSize }) => blockLength * groupSize,
    make: (options) => new Baal(options),
    alloc: (pool, { size }) => pool.allocMany(size),
    realloc: (pool, offset, size) => pool.realloc(offset, size),
  },
  ChunkPool: {
    ...chunks,
    backings: UNSHARED,
    options: withReserve(chunkOptions),
    make: (options) => new ChunkPool(options),
  },
  SharedChunkPool: { ...chunks, ...sharing(SharedChunkPool) },
  pooled: {
    hasOneSize: true,
    cannotWatch: true,
    backings: UNSHARED,
    options: (dice, hasRegion) => {
      const { chunkSize: _, ...options } = chunkOptions(dice, hasRegion);
      return options;
    },
    itemBytes: () => Item.byteLength,
    make: (options) => class extends pooled(Item, options) {},
    alloc: (type) => type.create(),
    free: (_type, object) => object.free(),
  },
  RangeAllocator: {
    backings: ["own"],
    canAlign: true,
    options: (dice) => {
      const { size, expandable, maxSize } = heapOptions(dice, false);
      return { size, expandable, maxSize };
    },
    make: (options) => new RangeAllocator(options),
    alloc: (pool, { size, alignment }) => pool.alloc(size, alignment),
    compact: (pool) => pool.compact(() => {}),
  },
  "BlockAllocator of objects": {
    ...objects,
    backings: ["own"],
    make: (options) => new BlockAllocator({ create: () => ({}) }, options),
  },
  "BlockAllocator of structs": {
    ...objects,
    backings: UNSHARED,
    make: (options) => new BlockAllocator(Item, options),
  },
};
