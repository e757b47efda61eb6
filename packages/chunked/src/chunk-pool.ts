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
import { END } from "./free-list";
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

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(options: ChunkPoolOptions<Shared>) {
    const name = checkOptions("ChunkPool", options, CHUNK_POOL_KEYS);
    const chunks = openChunks(name, settingsOf(name, options), options);
    super(chunks.memory);
    this.$chunks = chunks;
    // `reinit` replaces the chunks.
    const current = () => this.$chunks;
    INSPECTOR.attach(this, {
      kind: "chunks",
      prototype: ChunkPool.prototype,
      get memory() {
        return current().memory;
      },
      get stride() {
        return current().grid.stride;
      },
      get unitBytes() {
        return current().chunkSize;
      },
      unitsInStride: 1,
      liveOffsets: () => liveOffsets(current().list, current().grid),
      setPeak(peak) {
        current().list.peak = peak;
      },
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
   * Takes a chunk, with whatever bytes it last held. Constant time, but for growth.
   * @throws `OUT_OF_MEMORY`
   */
  alloc(): number {
    const chunks = this.$chunks;
    const index = chunks.take();
    return index === END ? chunks.refuse() : chunks.grid.offsetOf(index);
  }

  /** As `alloc`, but returns `null` when out of memory. */
  tryAlloc(): number | null {
    const chunks = this.$chunks;
    const index = chunks.take();
    return index === END ? null : chunks.grid.offsetOf(index);
  }

  free(offset: number | null | undefined): void {
    const chunks = this.$chunks;
    // The common case, in steps that are short enough for Firefox to inline.
    const isFreed =
      typeof offset === "number" &&
      offset >>> 0 === offset &&
      chunks.memory.readyView.length !== 0 &&
      chunks.list.tryRelease(chunks.grid.uncheckedIndexOf(offset));
    if (!isFreed) chunks.free(offset);
  }

  owns(offset: number): boolean {
    const { memory, grid, list } = this.$chunks;
    memory.enterToRead();
    const index = grid.indexOf(offset, list.touched);
    return index >= 0 && list.isLive(index);
  }

  sizeOf(offset: number): number {
    return this.owns(offset) ? this.$chunks.grid.stride : this.$memory.notAllocated(offset);
  }

  stats(): ChunkPoolStats {
    this.$memory.enterToRead();
    return this.$chunks.stats();
  }

  clear(): void {
    this.$memory.enter();
    this.$chunks.list.clear();
  }

  check(): void {
    this.$memory.enterToRead();
    const damage = this.$chunks.list.findDamage();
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
      chunks.list.links = new Int32Array(0);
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
  return new Chunks(
    kept ?? memoryFor(name, settings, stride, geometry.chunkCount),
    settings,
    geometry,
    stride,
  );
}

function memoryFor(
  name: string,
  settings: Settings,
  stride: number,
  chunkCount: number,
): PoolMemory {
  const { region, alignment, reserve, maxBlocks, movable } = settings;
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
  return PoolMemory.own(name, end, capacity, limit, undefined, smaller);
}
