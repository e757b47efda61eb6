import type {
  BufferType,
  BytePool,
  BytePoolStats,
  Region,
  TypedArrayType,
  ViewOf,
} from "@pool/core";
import { BytePoolBase, checkOptions, INSPECTOR } from "@pool/core/internal";
import { NONE } from "./engine/run-map";
import { booksOfHeap } from "./heap/books";
import { dumpChunks, type MemoryChunk } from "./heap/dump";
import { Heap } from "./heap/heap";
import { HotPaths } from "./heap/hot-paths";
import { inspectHeap } from "./heap/inspection";
import type { AllocOptions, CompactOptions, ReallocOptions } from "./heap/options";
import { HEAP_KEYS, type MemoryPoolBaseOptions, planHeap } from "./heap/plan";
import { Trimming } from "./heap/trimming";

/** With `size` the pool has its own memory. With `region` it starts as large as fits there. */
export type MemoryPoolOptions<Shared extends boolean = false> = MemoryPoolBaseOptions &
  (
    | {
        /** The bytes that can be allocated at the start. */
        size: number;
        /** Expansion up to this size moves nothing, so views stay valid. */
        reserve?: number;
        /**
         * As `movable: false`, but `trim` gives memory back at once, even while allocations are live. The
         * buffer is a resizable one, which V8 indexes more slowly. Default: false.
         */
        trimmable?: boolean;
        region?: undefined;
      }
    | { region: Region<Shared>; size?: undefined; reserve?: undefined; trimmable?: false }
  );

/**
 * A heap of bytes that can expand and compact. `free` takes constant time. So does `alloc` of a given
 * size, but for its last look before it expands or refuses, which merges up to 30,000 freed runs
 * and breaks up pages.
 */
export class MemoryPool<Shared extends boolean = false>
  extends BytePoolBase<Shared>
  implements BytePool<Shared>
{
  private readonly $heap: Heap;
  private readonly $hot: HotPaths<AllocOptions>;
  private readonly $trimming: Trimming;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(options: MemoryPoolOptions<Shared>) {
    const name = checkOptions("MemoryPool", options, [...HEAP_KEYS, "reserve", "trimmable"]);
    const plan = planHeap(name, options);
    super(plan.memory);
    const heap = new Heap(plan);
    this.$heap = heap;
    this.$hot = new HotPaths(heap.runs, heap.unitShift, heap);
    this.$trimming = new Trimming(heap, plan.groups);
    heap.runs.format();
    INSPECTOR.attach(this, {
      kind: "heap",
      prototype: MemoryPool.prototype,
      memory: plan.memory,
      stride: plan.unit,
      unitBytes: 1,
      unitsInStride: plan.unit,
      fitsInPlace: (offset, bytes) => heap.runs.fitsInPlace(offset, bytes),
      books: () => booksOfHeap(heap, plan.groups),
      counts: () => heap.runs.counts(),
      makeRoom: (bytes) => heap.runs.makeRoom(bytes),
      canExpand: () => heap.growth.allowance > 0,
      widenBuffer: (bytes) => plan.memory.state.widen(bytes, { start: 0, end: heap.growth.size }),
      mayTrim: (isEmpty) => this.$trimming.isPossible(isEmpty),
      ...inspectHeap(heap),
    });
    plan.memory.claim(this, () => heap.runs.bind());
  }

  /**
   * The bytes that the pool has for allocations, live ones included. Expanding raises it, and
   * `trim` lowers it.
   */
  get size(): number {
    return this.$heap.growth.size;
  }

  /**
   * Calls `listener` after each expansion, and each `trim` that gives something back. If it throws, an
   * expansion and the call that caused it are undone. Returns the unsubscribe.
   */
  onResize(listener: (size: number) => void): () => void {
    return this.$heap.onResize(listener);
  }

  /**
   * Allocates `bytes`, rounded up to the pool's unit. While the pool's unused end can hold the
   * request, this does at most a constant of work for each unit that it returns, or for each of a page
   * of 512. Else it may take a last look before it expands or refuses: that merges up to 30,000 freed
   * runs, breaks up pages, and walks the free runs of the request's size class, or with `alignment`
   * those of every class that is long enough. An expansion that moves the pool copies it.
   * @throws `INVALID_SIZE`, `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  alloc(bytes: number, options?: AllocOptions): number {
    return this.$hot.alloc(bytes, options) || this.$heap.refuseAlloc(bytes, options);
  }

  /** As `alloc`, but returns `null` when out of memory. */
  tryAlloc(bytes: number, options?: AllocOptions): number | null {
    return this.$hot.alloc(bytes, options) || null;
  }

  free(offset: number | null | undefined): void {
    this.$hot.free(offset);
  }

  /**
   * Resizes an allocation and keeps its contents. It shrinks in place, and may grow at the cost of a copy.
   * @returns The new offset.
   * @throws `NOT_ALLOCATED`, `INVALID_SIZE`, `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  realloc(offset: number, bytes: number, options?: ReallocOptions): number {
    return this.tryRealloc(offset, bytes, options) ?? this.$heap.refuse(bytes, undefined, offset);
  }

  /** As `realloc`, but returns `null` when out of memory. The allocation then stays as it was. */
  tryRealloc(offset: number, bytes: number, options?: ReallocOptions): number | null {
    const moved = options === undefined ? this.$hot.realloc(offset, bytes) : 0;
    return moved || this.$heap.realloc(offset, bytes, options) || null;
  }

  /**
   * Allocates a zeroed typed array of exactly `length` elements. Its offset is its `byteOffset`.
   * @throws `INVALID_SIZE`, `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  allocArray<A>(type: TypedArrayType<A>, length: number): ViewOf<A, Shared>;
  allocArray<A>(type: BufferType<A>, length: number): A;
  allocArray(type: unknown, length: number): unknown {
    return this.tryAllocArray(type as never, length) ?? this.$heap.refuseArray(type, length);
  }

  /** As `allocArray`, but returns `null` when out of memory. */
  tryAllocArray<A>(type: TypedArrayType<A>, length: number): ViewOf<A, Shared> | null;
  tryAllocArray<A>(type: BufferType<A>, length: number): A | null;
  tryAllocArray(type: unknown, length: number): unknown {
    return this.$heap.allocArray(type as never, length);
  }

  /**
   * Frees the allocation that a view was made of, even if it has moved since. Does nothing for
   * `null` and `undefined`.
   * @throws `NOT_ALLOCATED` if that allocation is gone, or cannot be told for certain.
   */
  freeArray(array: ArrayBufferView | null | undefined): void {
    this.$memory.enter();
    this.free(array === null || array === undefined ? null : this.$heap.arrays.offsetOf(array));
  }

  override view<A>(type: TypedArrayType<A>, offset: number): ViewOf<A, Shared>;
  override view<A>(type: BufferType<A>, offset: number, length?: number): A;
  override view<A>(type: TypedArrayType<A>, offset: number, length?: number): ViewOf<A, Shared>;
  override view(...args: [unknown, number]): unknown {
    return this.$heap.follow(super.view(...(args as [never, number])), args[1], false);
  }

  owns(offset: number): boolean {
    return this.$heap.runs.find(offset) !== NONE;
  }

  sizeOf(offset: number): number {
    return this.$heap.runs.sizeOf(offset);
  }

  /**
   * Slides live allocations down over the free space, and reports each move once it is made. If
   * `onMove` throws, that move is undone. Costs the bytes that it moves and the runs that it passes.
   * @returns The bytes moved. At 0 the pool is compact.
   * @throws `INVALID_OPTION`
   */
  compact(
    onMove: (from: number, to: number, bytes: number) => void,
    options?: CompactOptions,
  ): number {
    return this.$heap.compact(onMove, options);
  }

  /**
   * Gives back what lies past the last live allocation, down to the starting size, and has requests
   * go to low offsets first. Costs a step for each free run that is new in the high part, and in a
   * movable pool a copy of what is left.
   * @returns The bytes given back. 0 for your own `region`; while a pool that cannot move has live
   * allocations, unless it is `trimmable`; and if a move would save less than a quarter.
   */
  trim(): number {
    return this.$trimming.run();
  }

  /** The runs as they are now, in address order. Freeing inside the loop is safe. Linear time. */
  chunks(): Iterable<MemoryChunk> {
    return this.$heap.chunks();
  }

  /**
   * JSON of the form `{ name, size, segments: [{ offset, size, inUse }], layout: string[] }`. The
   * layout draws live allocations as `A` to `Z` in turn, and free space as `.`.
   * @throws `INVALID_OPTION`
   */
  dump(bytesPerCharacter: number, charactersPerLine: number): string {
    return dumpChunks(this.name, [...this.chunks()], bytesPerCharacter, charactersPerLine);
  }

  /** May walk every run, to find `largestFreeBytes`. */
  stats(): BytePoolStats {
    return this.$heap.runs.stats();
  }

  clear(): void {
    this.$heap.clear();
  }

  check(): void {
    this.$heap.runs.check();
  }

  destroy(): void {
    this.$memory.release();
  }
}
