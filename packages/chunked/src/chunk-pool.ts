import type { BytePool } from "@pool/core";
import {
  BytePoolBase,
  checkFlag,
  checkKeys,
  checkOptions,
  INSPECTOR,
  MAX_BYTES,
  PoolMemory,
} from "@pool/core/internal";
import { Chunks } from "./chunks";
import type { FreeList } from "./free-list";
import { type ChunkGeometry, strideOf } from "./geometry";
import { liveOffsets } from "./live-offsets";
import { startSmaller } from "./refusals";
import { type ChunkPoolReport, type ChunkPoolStats, chunkReport, reportLine } from "./report";
import { CHUNK_POOL_KEYS, type ChunkPoolOptions, type Settings, settingsOf } from "./settings";

/** Chunks of one size on a singly linked free list: the last one freed is the next one given. */
export class ChunkPool<Shared extends boolean = false>
  extends BytePoolBase<Shared>
  implements BytePool<Shared>
{
  protected $chunks: Chunks;
  /** That of `$chunks`, a hop nearer. It serves the common cases, and `$chunks` the rest. */
  protected $list: FreeList;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(options: ChunkPoolOptions<Shared>) {
    const name = checkOptions("ChunkPool", options, CHUNK_POOL_KEYS);
    const chunks = openChunks(name, settingsOf(name, options), options);
    super(chunks.memory);
    this.$chunks = chunks;
    this.$list = chunks.list;
    // `reinit` replaces the chunks.
    const current = () => this.$chunks;
    INSPECTOR.attach(this, {
      kind: "chunks",
      prototype: ChunkPool.prototype,
      get memory() {
        return current().memory;
      },
      get stride() {
        return current().list.stride;
      },
      get unitBytes() {
        return current().chunkSize;
      },
      get chunks() {
        return current();
      },
      unitsInStride: 1,
      books: () => current().books(),
      liveOffsets: () => liveOffsets(current().list.bound, current().list, current().list),
      mayTrim: (isEmpty) => current().mayTrim(isEmpty),
      setPeak: (peak) => current().list.setPeak(peak),
    });
    chunks.memory.claim(this);
  }

  /** Bytes in one chunk, as asked for. `sizeOf` includes the padding to `alignment`. */
  get chunkSize(): number {
    return this.$chunks.chunkSize;
  }

  /** Whether an exhausted pool adds a block. May be switched at any time. */
  get allowResize(): boolean {
    return this.$chunks.settings.allowResize;
  }

  set allowResize(value: boolean) {
    this.$chunks.settings.allowResize = checkFlag(this.name, "allowResize", value);
  }

  /**
   * Takes a chunk, with whatever bytes it last held. Constant time, but for growth, and for stepping
   * once over the chunks that were live at a `trim`.
   * @throws `OUT_OF_MEMORY`
   */
  alloc(): number {
    const list = this.$list;
    return list.canPop() ? list.offsetOf(list.pop()) : this.$chunks.alloc();
  }

  /** As `alloc`, but returns `null` when out of memory. */
  tryAlloc(): number | null {
    const list = this.$list;
    return list.canPop() ? list.offsetOf(list.pop()) : this.$chunks.tryAlloc();
  }

  free(offset: number | null | undefined): void {
    const list = this.$list;
    if (list.accepts(offset) && list.release(list.uncheckedIndexOf(offset))) return;
    this.$chunks.free(offset);
  }

  owns(offset: number): boolean {
    const { memory, list } = this.$chunks;
    memory.enterToRead();
    const index = list.indexOf(offset, list.bound);
    return index >= 0 && list.isLive(index);
  }

  sizeOf(offset: number): number {
    return this.owns(offset) ? this.$list.stride : this.$memory.notAllocated(offset);
  }

  stats(): ChunkPoolStats {
    this.$memory.enterToRead();
    return this.$chunks.stats();
  }

  /**
   * Gives back the blocks past the last live chunk, all but the first, and has the lowest free chunks go
   * out first. Costs a step for each free chunk at the end, and in a movable pool a copy of the rest.
   * @returns The bytes given back. 0 for your own `region`; while a pool that cannot move has live chunks,
   * unless it is `trimmable`; and if a move would save less than a quarter.
   */
  trim(): number {
    return this.$chunks.trim();
  }

  clear(): void {
    this.$memory.enter();
    this.$list.clear();
  }

  check(): void {
    this.$memory.enterToRead();
    const damage = this.$list.findDamage();
    if (damage) this.$memory.fail("CORRUPT", `${damage} is damaged; clear the pool`);
  }

  /**
   * Starts over with another geometry, also after `destroy`. Every offset becomes invalid, the
   * figures start at zero, and a pool with its own memory gets a new `region`.
   * @throws `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  reinit(options: ChunkGeometry): void {
    const { memory, settings } = this.$chunks;
    memory.checkIdle();
    checkKeys(this.name, options, ["chunkSize", "chunkCount"]);
    const kept = memory.isOwn || memory.isReleased ? undefined : memory;
    this.$chunks = openChunks(this.name, settings, options, kept);
    this.$list = this.$chunks.list;
    this.$memory = this.$chunks.memory;
    if (!kept) memory.release();
    this.$memory.claim(this);
  }

  /** Releases the memory, and reports on leaks and waste. A second call gives the same report. */
  destroy(): ChunkPoolReport {
    const chunks = this.$chunks;
    const report = chunkReport(this.name, chunks.stats(), chunks.chunkSize);
    if (!chunks.memory.isReleased) {
      chunks.memory.release();
      chunks.list.dropLinks();
      chunks.settings.log?.(reportLine(report));
    }
    return report;
  }
}

function openChunks(
  name: string,
  settings: Settings,
  geometry: ChunkGeometry,
  kept?: PoolMemory,
): Chunks {
  const stride = strideOf(name, geometry, settings.alignment);
  const memory = kept ?? memoryFor(name, settings, stride, geometry.chunkCount);
  return new Chunks(memory, settings, geometry, stride);
}

function memoryFor(
  name: string,
  settings: Settings,
  stride: number,
  chunkCount: number,
): PoolMemory {
  const { region, alignment, reserve, maxBlocks, movable, trimmable } = settings;
  if (region !== undefined) return PoolMemory.borrow(name, region, movable);
  const blockBytes = stride * chunkCount;
  const hasOwnLimit = movable || maxBlocks !== Infinity;
  const most = hasOwnLimit
    ? blockBytes * maxBlocks
    : Math.max(PoolMemory.defaultLimit(blockBytes), reserve);
  const limit = Math.min(alignment + most, MAX_BYTES);
  const end = alignment + blockBytes;
  const capacity = movable ? Math.min(alignment + reserve, limit) : limit;
  const smaller = startSmaller(chunkCount, capacity > end && (movable ? "reserve" : "maxBlocks"));
  const request = { end, reserve: capacity, limit, smaller };
  return trimmable ? PoolMemory.resizable(name, request) : PoolMemory.own(name, request);
}
