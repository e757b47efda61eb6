// All that `watch`, `record` and `Snapshot` know of a pool beyond its public API. Each allocator
// attaches one of these to itself. A change here needs a new INSIDES_VERSION.
import type { Books, Observer, StructBooks } from "./books";
import type { PoolMemory } from "./memory/pool-memory";
import type { BytePoolStats } from "./pool";
import { type Versioned, versioned } from "./versioned";

interface AnyInspector {
  /** Of the allocator's own class, whatever subclass the pool has. */
  readonly prototype: object;
  /** Undefined for a pool that no snapshot can hold. */
  books?(): Books | undefined;
  observers?: Observer[];
}

export interface ByteInspector extends AnyInspector {
  /** What a request counts: bytes in a heap, blocks in a `Baal`, nothing in a pool of chunks. */
  readonly kind: "heap" | "baal" | "chunks";
  readonly memory: PoolMemory;
  /** The bytes of a group or a chunk. */
  readonly stride: number;
  /** The bytes of what a request counts, or of a chunk as asked for. */
  readonly unitBytes: number;
  /** How many of those a stride holds. */
  readonly unitsInStride: number;
  /** Whether `realloc` to `bytes`, a multiple of the stride, would keep the offset. */
  fitsInPlace?(offset: number, bytes: number): boolean;
  /** As `stats`, where that may be slow, but in constant time and with 0 for `largestFreeBytes`. */
  counts?(): BytePoolStats;
  /**
   * The bytes of a free run that has at least `wanted`, or else of the largest. It may change later
   * offsets.
   */
  makeRoom?(wanted: number): number;
  canExpand?(): boolean;
  /** Only in a `MemoryPool`. Moves one that has never held anything to a buffer of this length. */
  widenBuffer?(byteLength: number): void;
  /** Whether `trim` has anything to look for. */
  mayTrim?(isEmpty: boolean): boolean;
  /** Only in a heap. The alignment that a move of this live allocation must keep, in bytes. */
  alignmentOf?(offset: number): number;
  /** Only in a heap. Has `freeArray` follow an allocation that was moved by hand. */
  noteMove?(from: number, to: number): void;
  /** Only in a heap. Has `freeArray` refuse an allocation's arrays, and returns their `record`. */
  noteFree?(offset: number): object | undefined;
  /** Only in a pool of chunks, which has no `chunks` to list them. */
  liveOffsets?(): number[];
  /** Only in a `ChunkPool`. Another object after each `reinit`. */
  readonly chunks?: object;
  /** Sets the peak that `destroy` will log. */
  setPeak?(peak: number): void;
  /** Only in a shared pool. */
  readonly sharing?: {
    /** Changes whenever a party clears or compacts the pool. */
    layoutEpoch(): number;
    /** Whether a second party has ever attached. */
    hasOtherParties(): boolean;
  };
}

export interface ObjectInspector extends AnyInspector {
  readonly kind: "objects";
  books(): StructBooks | undefined;
  /** The methods that the pool has as its own properties, for speed. */
  readonly shortcuts: object;
  /** The bytes of a struct. Undefined for other objects. */
  readonly byteLength: number | undefined;
  /** The live object that `value` is, or is a proxy of. Never throws. */
  liveObject(value: unknown): object | undefined;
  /** Sets the one listener that hears of each object as `dealloc` or `clear` frees it from `slot`. */
  onDealloc(listener: (object: object, slot: number) => void): void;
  /**
   * Takes a free object out of the pool, with no `dispose`. Its slot gets `spare`, which was taken
   * out before, or else a new object. False if the object is not free in this pool. Takes a step for
   * each object that was freed after it.
   */
  takeOut(object: object, spare?: object): boolean;
  /** Disposes of objects that were taken out. */
  dispose(objects: object[]): void;
}

/** The public API of a `RangeAllocator` tells all that the tools need. */
export interface RangeInspector extends AnyInspector {
  readonly kind: "ranges";
}

export interface ColumnInspector extends AnyInspector {
  readonly kind: "columns";
  /** The bytes of one item, in all columns. */
  readonly byteLength: number;
}

/**
 * Hears that an arena is about to hand out `object`, and returns what to hand out.
 * @param make Makes another of its kind.
 * @param entry The function that the program called.
 */
export type TemporaryListener = (object: object, make: () => object, entry: object) => object;

export interface ArenaInspector extends AnyInspector {
  readonly kind: "arena";
  readonly memory: PoolMemory;
  /** The bytes `[base, top)` are live. */
  readonly stack: { readonly base: number; readonly top: number; readonly lastBytes: number };
  /** How many are open. */
  readonly marks: { readonly depth: number };
  /** Sets the one listener. */
  onTemporary(listener: TemporaryListener): void;
}

export type Inspector =
  ByteInspector | ObjectInspector | RangeInspector | ColumnInspector | ArenaInspector;

export function observe(inspector: Inspector, observer: Observer): void {
  inspector.observers = [...(inspector.observers ?? []), observer];
}

export const INSPECTOR: Versioned<Inspector> = /* @__PURE__ */ versioned("pool");
