// A pool's books are all of its state but the contents of its allocations. Each allocator hands its own
// parts to `Snapshot` through its inspector, and these types say what a snapshot may know of them. So the
// code that saves and rebuilds them stays out of every program that takes no snapshot.
import type { Grid } from "./grid";
import type { Listeners } from "./listeners";
import type { PoolMemory } from "./memory/pool-memory";
import type { StructRow } from "./struct/runtime";

/**
 * A typed array, list, `Map` or `Set` in a field of a part. Past what is `used` of a typed array, it is
 * zero or means nothing.
 */
export type Table = readonly [part: object, key: string, used?: () => number];

export interface Books {
  /** The numbers and flags in their own fields are state. */
  readonly parts: readonly object[];
  readonly tables: readonly Table[];
}

/** Of a `Baal` or a `MemoryPool`. Places and lengths count groups. */
export interface RunBooks extends Books {
  readonly runs: {
    readonly memory: PoolMemory;
    readonly grid: Grid;
    readonly engine: RunEngine;
    hasRecords: boolean;
    hasMoved: boolean;
    earlierPeak: number;
    bind(): void;
  };
  /** The capacity that it started with. */
  readonly least: number;
  /** Where the memory must end for a map with this much room. */
  endFor(room: number): number;
  /** Missing in a `Baal`. */
  readonly heap?: {
    readonly alignments: Alignments;
    readonly arrays: { readonly records: Map<number, { start: number }> };
    readonly compaction: { cursor: number };
    readonly growth: { announce(): void };
  };
}

export interface RunEngine {
  readonly capacity: number;
  readonly limit: number;
  readonly fences: ReadonlySet<number> | undefined;
  readonly map: RunMap;
  readonly counts: {
    add(length: number): void;
    set(live: number, used: number, peak: number, peakUsed: number): void;
  };
  readonly space: { takeTail(start: number, length: number): number };
  readonly parking: { readonly notes: { reserve(groups: number): void } };
  reset(): void;
  setCapacity(capacity: number): void;
  fenceOff(start: number, length: number): void;
}

export interface RunMap {
  pairs: Int32Array;
  reach: number;
  readonly at: number;
  readonly room: number;
  readonly tail: number;
  readonly prepared: number;
  startAt(at: number, room: number): void;
  setRoom(room: number, zeroed: boolean): void;
  lengthOf(start: number): number;
}

export interface Alignments {
  clear(): void;
  get(start: number): number;
  add(start: number, alignGroups: number): void;
  reserve(groups: number): boolean;
}

/** Of a `ChunkPool`, until its `reinit`. */
export interface ChunkBooks extends Books {
  readonly chunks: {
    readonly memory: PoolMemory;
    readonly list: ChunkList;
    readonly chunkCount: number;
    readonly settings: { readonly maxBlocks: number };
    blocks: number;
  };
  readonly maxChunks: number;
}

export interface ChunkList extends Grid {
  readonly end: number;
  dirty: number;
  readonly bound: number;
  readonly gaps: readonly { readonly start: number; readonly end: number }[];
  isLive(index: number): boolean;
  startOver(links: Int32Array): void;
  adopt(index: number): void;
}

export type RangeVisitor = (
  offset: number,
  length: number,
  alignment: number,
  handle: number,
) => void;

/** Of a `RangeAllocator`. */
export interface RangeBooks<Records extends object = object> extends Books {
  readonly pool: {
    readonly records: Records;
    readonly handles: RangeHandles;
    readonly maxSize: number;
    readonly size: number;
    readonly peak: number;
    enter(): unknown;
    announce(previousSize: number): void;
    /** Has just these ranges from now on. The caller sees to their handles. */
    startOver(records: Records, size: number, live: number, peak: number, used: number): void;
  };
  readonly compaction: { startOver(): void };
  readonly maxRanges: number;
  /** In order of offset. */
  eachLive(records: Records, visit: RangeVisitor): void;
  newRecords(): Records;
  /** Adds a live range after all others. Returns its record, or 0 if the host refuses. */
  append(records: Records, ...range: Parameters<RangeVisitor>): number;
}

/** The handles of a `RangeAllocator` or a `ColumnPool`: see snapshot/handle-order.ts. */
export interface HandleTable {
  step: number;
  stride: number;
  indexMask: number;
  cursor: number;
}

export interface RangeHandles extends HandleTable {
  /** A live handle's record, or else the next handle, inverted. */
  table: Int32Array;
  room: number;
}

/** Of a `ColumnPool`. */
export interface ColumnBooks extends Books {
  readonly items: {
    readonly memory: PoolMemory;
    readonly handles: ColumnHandles;
    readonly capacity: number;
    readonly storage: {
      readonly starts: Uint32Array;
      readonly fields: readonly {
        readonly name: string;
        readonly scalar: string;
        readonly length: number;
        readonly stride: number;
      }[];
    };
    end: number;
    peak: number;
    reach: number;
    enter(): unknown;
  };
  readonly maxCapacity: number;
  /** Whether the limit of its region allows this capacity. */
  canHold(capacity: number): boolean;
  /** Takes the memory for another capacity, and returns the step that moves the items there. */
  planResize(capacity: number): () => void;
}

export interface ColumnHandles extends HandleTable {
  /** The handle that each gave last, with its place instead of its index. A place is a slot plus one. */
  entries: Int32Array;
  /** -1 where no item is. */
  byPlace: Int32Array;
  /** Doubles the table if it is too small for `peak`. */
  reserve(peak: number): void;
}

/** Of a `BlockAllocator` of structs. */
export interface StructBooks extends Books {
  readonly slots: {
    /** The state of a live object. */
    readonly id: number;
    readonly kind: Partial<Omit<StructRow, "init">>;
    readonly entries: object[];
    readonly isDense: boolean;
    readonly order: {
      put(entry: object, slot: number, live: number, peak: number): void;
      reserve?(capacity: number): boolean;
      clear?(): void;
    };
    readonly indexes: {
      readonly objects: object[];
      uses: Int32Array;
      reach: number;
      /** Takes the index of every object away, and leaves room for `count` of them. */
      vacate(count: number): void;
      assign(object: object, slot: number): void;
    };
    live: number;
    peak: number;
    earlierPeak: number;
    handleKey: number;
    enter(): unknown;
  };
  readonly blocks: {
    readonly blockSize: number;
    readonly maxBlocks: number;
    readonly resized: Listeners<[capacity: number]>;
    readonly isResizing: boolean;
    whileResizing(tell: () => void): void;
    /** A new object for this slot, with its stamp. */
    create(slot: number): object;
  };
  /** Whether a `forEach`, a `for…of` or a sort is running. */
  readonly loops: { readonly isAnyRunning: boolean };
  readonly stamps: {
    readonly FREE: number;
    readonly VACANT: number;
    stateOf(object: object): number;
    slotOf(object: object): number;
    indexOf(object: object): number;
    usesOf(object: object): number;
    setState(object: object, state: number): unknown;
    setSlot(object: object, slot: number): unknown;
    setIndex(object: object, index: number): unknown;
    setUses(object: object, uses: number): unknown;
  };
  /** What the uses of an index are added to, to make the tag of its handle. */
  firstTagOf(handleKey: number, index: number): number;
}

/** What `watch` or `record` does about the snapshots of its pool. */
export interface Observer {
  save?(): ObservedState;
  /** The pool has just changed. Must not call it. No `saved` means that nothing of the old state holds. */
  restore?(saved: ObservedState | undefined): void;
  /** Once every pool is ready to be called. */
  afterRestore?(): void;
}

export interface ObservedState {
  /** The bytes that the program has of what the pool counts as a live allocation. 0 if it has freed that. */
  sizeAt(offset: number, span: number): number;
}
