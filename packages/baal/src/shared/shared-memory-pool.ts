import type {
  AttachOptions,
  BufferType,
  BytePoolStats,
  Region,
  SharedPoolMessage,
  TypedArrayType,
  ViewOf,
} from "@pool/core";
import {
  attachHeader,
  BytePoolBase,
  checkOptions,
  INSPECTOR,
  SharedHeader,
} from "@pool/core/internal";
import { dumpChunks, type MemoryChunk } from "../heap/dump";
import { inspectHeap } from "../heap/inspection";
import type { AllocOptions, CompactOptions, ReallocOptions } from "../heap/options";
import { HEAP_KEYS, type MemoryPoolBaseOptions } from "../heap/plan";
import type { MemoryPool } from "../memory-pool";
import { isAlias } from "./alias";
import { auditShared } from "./audit";
import { createHeader } from "./create";
import { KIND, OWN_WORDS } from "./layout";
import type { Party } from "./party";
import { clear, recover } from "./rebuild";
import { SharedHeap } from "./shared-heap";

/**
 * With `size` the pool has a `SharedArrayBuffer` of its own, in which all of `maxSize` is reserved.
 * For an expandable pool that defaults to 256 MiB, or to four times `size` if that is more.
 */
export type SharedMemoryPoolOptions = MemoryPoolBaseOptions & {
  /** How long one holder may keep the lock before a waiter gives up. Default: 5000. */
  lockTimeoutMs?: number;
} & ({ size: number; region?: undefined } | { region: Region<boolean>; size?: undefined });

/** Lets a signature read as it does in `MemoryPool`. */
type Shared = true;

/**
 * A `MemoryPool` that any thread or process may use at once. `free`, `owns` and `sizeOf` never wait, nor
 * does an `alloc` of a size that this party has freed. Other calls may, and so may throw `LOCK_TIMEOUT`.
 * `destroy` ends only the caller's attachment.
 *
 * Before it spreads, expands or refuses, `alloc` takes back the freed runs that every party keeps at
 * hand, in time up to linear in the pool's size, and walks free runs as `MemoryPool.alloc` does.
 */
export class SharedMemoryPool extends BytePoolBase<true> implements Omit<MemoryPool<true>, "trim"> {
  private readonly $shared: SharedHeap;
  private readonly $party: Party;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY`; `UNSUPPORTED` if the host cannot share memory. */
  constructor(options: SharedMemoryPoolOptions) {
    const header =
      options instanceof SharedHeader
        ? options
        : createHeader(checkOptions(KIND, options, [...HEAP_KEYS, "lockTimeoutMs"]), options);
    super(header.memory);
    const shared = new SharedHeap(header);
    const { party } = shared;
    const { stride } = party.heap.runs.grid;
    this.$shared = shared;
    this.$party = party;
    INSPECTOR.attach(this, {
      kind: "heap",
      prototype: SharedMemoryPool.prototype,
      memory: header.memory,
      stride,
      unitBytes: 1,
      unitsInStride: stride,
      fitsInPlace: (offset, bytes) =>
        party.locked(({ runs }) => {
          const start = runs.startOf(offset);
          const end = start + runs.engine.map.lengthOf(start);
          return shared.resizer.reaches(end, start + bytes / stride);
        }),
      sharing: {
        layoutEpoch: () => party.layoutEpoch,
        hasOtherParties: () => header.hasOtherParties,
      },
      ...inspectHeap(party.heap, (step) => party.locked(step)),
    });
    header.memory.claim(
      this,
      () => party.heap.runs.bind(),
      () => header.end,
    );
  }

  /**
   * Joins a pool that another party made.
   * @param source What `share` returned, or a region over the pool's bytes.
   * @throws `INVALID_OPTION` for bytes that are not such a pool; `UNSUPPORTED` for another layout.
   */
  static attach(
    source: SharedPoolMessage | Region<boolean>,
    options: AttachOptions = {},
  ): SharedMemoryPool {
    return new SharedMemoryPool(attachHeader(KIND, OWN_WORDS, source, options) as never);
  }

  /**
   * Plain data for `postMessage`, which another thread passes to `attach`.
   * @throws `UNSUPPORTED` over a memfd region, which travels as its descriptor.
   */
  share(): SharedPoolMessage {
    return this.$party.header.message();
  }

  /** As in `MemoryPool`, with the growth of every party. */
  get size(): number {
    return this.$party.locked(({ growth }) => growth.size);
  }

  onResize(listener: (size: number) => void): () => void {
    return this.$party.heap.onResize(listener);
  }

  alloc(bytes: number, options?: AllocOptions): number {
    return this.$shared.alloc(bytes, options, false) || this.refuse(bytes, options?.alignment);
  }

  /** As `alloc`, but returns `null` when out of memory, or where `lockTimeoutMs: 0` forbids a wait. */
  tryAlloc(bytes: number, options?: AllocOptions): number | null {
    return this.$shared.alloc(bytes, options, true) || null;
  }

  free(offset: number | null | undefined): void {
    this.$shared.free(offset);
  }

  realloc(offset: number, bytes: number, options?: ReallocOptions): number {
    return this.tryRealloc(offset, bytes, options) ?? this.refuse(bytes, undefined, offset);
  }

  tryRealloc(offset: number, bytes: number, options?: ReallocOptions): number | null {
    return this.$shared.realloc(offset, bytes, options) || null;
  }

  /**
   * Call this once a party is known to be dead. Waits `lockTimeoutMs` for the lock's holder, then takes
   * the lock and rebuilds the pool, in linear time. Every allocation keeps its bytes, but one that the
   * dead party was moving. Its own allocations stay live.
   * @returns Whether it had to take the lock by force.
   */
  recover(): boolean {
    this.$shared.enter();
    return recover(this.$party);
  }

  allocArray<A>(type: TypedArrayType<A>, length: number): ViewOf<A, Shared>;
  allocArray<A>(type: BufferType<A>, length: number): A;
  allocArray(type: unknown, length: number): unknown {
    return (
      this.tryAllocArray(type as never, length) ??
      this.$shared.swept((heap) => heap.refuseArray(type, length))
    );
  }

  tryAllocArray<A>(type: TypedArrayType<A>, length: number): ViewOf<A, true> | null;
  tryAllocArray<A>(type: BufferType<A>, length: number): A | null;
  tryAllocArray(type: unknown, length: number): unknown {
    return this.$party.locked((heap) => {
      const offset = this.$shared.alloc(heap.arrayBytes(type, length), { fill8: 0 }, false);
      return offset === 0
        ? null
        : heap.follow(heap.memory.state.view(type as never, offset, length), offset, true);
    });
  }

  freeArray(array: ArrayBufferView | null | undefined): void {
    const party = this.$party;
    party.locked(({ arrays, memory }) => {
      memory.enter();
      const isOurs = (buffer: ArrayBufferLike) => isAlias(party.header.words, buffer);
      this.free(array === null || array === undefined ? null : arrays.offsetOf(array, isOurs));
    });
  }

  override view<A>(type: TypedArrayType<A>, offset: number): ViewOf<A, true>;
  override view<A>(type: BufferType<A>, offset: number, length?: number): A;
  override view<A>(type: TypedArrayType<A>, offset: number, length?: number): ViewOf<A, true>;
  override view(...args: [unknown, number]): unknown {
    return this.$party.locked((heap) =>
      heap.follow(super.view(...(args as [never, number])), args[1], false),
    );
  }

  owns(offset: number): boolean {
    return this.$shared.lengthAt(offset) > 0;
  }

  sizeOf(offset: number): number {
    const shared = this.$shared;
    return (
      shared.lengthAt(offset) * shared.heap.runs.grid.stride || this.$memory.notAllocated(offset)
    );
  }

  /** As in `MemoryPool`. No other party may be using its allocations meanwhile. */
  compact(
    onMove: (from: number, to: number, bytes: number) => void,
    options?: CompactOptions,
  ): number {
    const party = this.$party;
    const report: typeof onMove = (from, to, bytes) => {
      party.advanceEpoch(1);
      try {
        onMove(from, to, bytes);
      } catch (error) {
        // The move is undone, and the other parties' arrays are where they were.
        party.advanceEpoch(-1);
        throw error;
      }
    };
    this.$shared.enter();
    return this.$shared.swept((heap) =>
      heap.compact(typeof onMove === "function" ? report : onMove, options),
    );
  }

  chunks(): Iterable<MemoryChunk> {
    return this.$shared.swept((heap) => heap.chunks());
  }

  dump(bytesPerCharacter: number, charactersPerLine: number): string {
    return dumpChunks(this.name, [...this.chunks()], bytesPerCharacter, charactersPerLine);
  }

  /** Takes back what every party keeps at hand, in time that depends on how much that is. */
  stats(): BytePoolStats {
    return this.$shared.stats();
  }

  /** As in `MemoryPool`, but in linear time. No other party may be in a call meanwhile. */
  clear(): void {
    this.$shared.enter();
    this.$party.locked(() => clear(this.$party));
    this.$shared.tally.countNothing();
  }

  check(): void {
    this.$party.locked(() => auditShared(this.$party.holdings));
  }

  destroy(): void {
    this.$shared.leave();
  }

  private refuse(bytes: number, alignment?: number, resized?: number): never {
    return this.$shared.swept((heap) => heap.refuse(bytes, alignment, resized));
  }
}
