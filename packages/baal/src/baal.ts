import type { BytePool, BytePoolStats, Region } from "@pool/core";
import {
  alignUp,
  BytePoolBase,
  checkAlignment,
  checkInteger,
  checkOptions,
  checkSize,
  fail,
  INSPECTOR,
  MAX_BYTES,
  PoolMemory,
} from "@pool/core/internal";
import type { Engine } from "./engine/engine";
import { groupsIn, mapBytes, NONE } from "./engine/run-map";
import { booksOfRuns } from "./heap/books";
import { HotPaths } from "./heap/hot-paths";
import { resize } from "./heap/realloc";
import { Runs } from "./heap/runs";
import { Singles } from "./heap/singles";
import { refuseBlocks } from "./refusals/baal";

/** The shape of one group: `groupSize` blocks of `blockLength` bytes. */
export interface BaalGeometry {
  blockLength: number;
  /** Default: 1. */
  groupSize?: number;
  /** A power of two from 4 that divides every offset. Groups are padded to it. Default: 8. */
  alignment?: number;
}

/** With `groupCount` the pool has its own memory. With `region` it has as many groups as fit. */
export type BaalOptions<Shared extends boolean = false> = BaalGeometry & { name?: string } & (
    | { groupCount: number; region?: undefined }
    | { region: Region<Shared>; groupCount?: undefined }
  );

/** A run of groups. */
export interface BaalChunk {
  /** Its first group. */
  index: number;
  /** In groups. */
  size: number;
  offset: number;
  isFree: boolean;
}

const KEYS = ["blockLength", "groupSize", "groupCount", "alignment"];
/** A free run holds two links. */
const MIN_GROUP_BYTES = 8;
const SMALLER_GROUP = "lower blockLength and lower groupSize";

/**
 * Hands out runs of equal groups from a pool of fixed size. `free` takes constant time, and an
 * allocation at most a constant for each group that it returns, or for each of a page of 512. But once
 * the pool's unused end is too short, it may take a last look, which merges up to 30,000 freed runs,
 * breaks up pages and walks one size class.
 */
export class Baal<Shared extends boolean = false>
  extends BytePoolBase<Shared>
  implements BytePool<Shared>
{
  readonly groupCount: number;
  private readonly $runs: Runs;
  private readonly $singles: Singles;
  private readonly $hot: HotPaths<never>;
  private readonly $blockLength: number;
  private readonly $groupSize: number;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(options: BaalOptions<Shared>) {
    const name = checkOptions("Baal", options, [...KEYS, "region"]);
    const { stride, alignment, groupSize } = geometryOf(name, options);
    const { region } = options;
    if (region !== undefined && options.groupCount !== undefined) {
      fail("INVALID_OPTION", name, "groupCount does not go with region; pass one of them");
    }
    const bytes = region === undefined ? bytesFor(name, options) : 0;
    const smaller = options.groupCount === 1 ? SMALLER_GROUP : "lower groupCount";
    const memory =
      region === undefined
        ? PoolMemory.own(name, { end: bytes, smaller })
        : PoolMemory.borrow(name, region);
    const { stretchStart, end } = memory.state;
    // The padding counts in full wherever the region starts, so `requiredBytes` is always exact.
    const groupCount = groupsIn(end - stretchStart - alignment, stride);
    if (groupCount === 0) {
      const least = alignment + stride + mapBytes(1);
      const message = `a region of ${end - stretchStart} bytes holds no group; give it ${least} or more`;
      fail("INVALID_OPTION", name, message);
    }
    super(memory);
    const base = alignUp(Math.max(stretchStart, 1), alignment);
    const runs = new Runs(memory, base, stride, groupCount);
    this.groupCount = groupCount;
    this.$runs = runs;
    this.$singles = new Singles(runs);
    this.$hot = new HotPaths(runs, 0, runs);
    this.$blockLength = options.blockLength;
    this.$groupSize = groupSize;
    runs.format();
    INSPECTOR.attach(this, {
      kind: "baal",
      prototype: Baal.prototype,
      memory,
      stride,
      unitBytes: options.blockLength,
      unitsInStride: groupSize,
      fitsInPlace: (offset, bytes) => runs.fitsInPlace(offset, bytes),
      books: () => booksOfRuns(runs, groupCount),
      counts: () => runs.counts(),
      makeRoom: (bytes) => runs.makeRoom(bytes),
    });
    memory.claim(this, () => runs.bind());
  }

  /**
   * The length of a region that holds exactly `groupCount` groups, at any `byteOffset`.
   * @throws `INVALID_OPTION`
   */
  static requiredBytes(options: BaalGeometry & { groupCount: number }): number {
    return bytesFor(checkOptions("Baal", options as object, KEYS), options);
  }

  /**
   * Allocates one group.
   * @throws `OUT_OF_MEMORY`
   */
  alloc(): number {
    return this.$singles.take() || this.$hot.alloc(1) || this.refuse(this.$groupSize);
  }

  /** As `alloc`, but returns `null` when out of memory. */
  tryAlloc(): number | null {
    return this.$singles.take() || this.$hot.alloc(1) || null;
  }

  /**
   * Allocates `blocks` blocks in one run, rounded up to whole groups.
   * @throws `INVALID_SIZE`, `OUT_OF_MEMORY`
   */
  allocMany(blocks: number): number {
    return this.$hot.alloc(this.groupsFor(blocks)) || this.refuse(blocks);
  }

  /** As `allocMany`, but returns `null` when out of memory. */
  tryAllocMany(blocks: number): number | null {
    return this.$hot.alloc(this.groupsFor(blocks)) || null;
  }

  /**
   * Resizes an allocation and keeps its contents. It shrinks in place, and may grow at the cost of a copy.
   * @returns The new offset.
   * @throws `NOT_ALLOCATED`, `INVALID_SIZE`, `OUT_OF_MEMORY`
   */
  realloc(offset: number, blocks: number): number {
    return this.tryRealloc(offset, blocks) ?? this.refuse(blocks, this.$runs.find(offset));
  }

  /** As `realloc`, but returns `null` when out of memory. The allocation then stays as it was. */
  tryRealloc(offset: number, blocks: number): number | null {
    const runs = this.$runs;
    runs.memory.enter();
    const start = resize(runs.engine, runs.startOf(offset), this.groupsFor(blocks), 1, allocate);
    return start === NONE ? null : runs.grid.offsetOf(start);
  }

  free(offset: number | null | undefined): void {
    if (!this.$singles.park(offset)) this.$hot.free(offset);
  }

  owns(offset: number): boolean {
    return this.$runs.find(offset) !== NONE;
  }

  sizeOf(offset: number): number {
    return this.$runs.sizeOf(offset);
  }

  /** May walk every run, to find `largestFreeBytes`. */
  stats(): BytePoolStats {
    return this.$runs.stats();
  }

  clear(): void {
    this.$runs.clear();
  }

  check(): void {
    this.$runs.check();
  }

  destroy(): void {
    this.$memory.release();
  }

  /** The runs as they are now, in address order. Freeing inside the loop is safe. Linear time. */
  chunks(): Iterable<BaalChunk> {
    return this.$runs.list((index, size, isFree) => {
      return { index, size, offset: this.$runs.grid.offsetOf(index), isFree };
    });
  }

  /** One line for each run, such as `[000] BUSY_CHUNK SIZE: 1`. */
  print(): string {
    const line = ({ index, size, isFree }: BaalChunk) =>
      `${label(index)} ${isFree ? "FREE" : "BUSY"}_CHUNK SIZE: ${size}`;
    return Array.from(this.chunks(), line).join("\n");
  }

  /** The geometry, then the bytes of each group in hexadecimal. */
  memorySnapshot(): string {
    this.$memory.enterToRead();
    const { $blockLength: blockLength, $groupSize: groupSize, groupCount } = this;
    const lines = [
      `${this.name}: blockLength ${blockLength}, groupSize ${groupSize}, groupCount ${groupCount}`,
    ];
    for (let group = 0; group < groupCount; group++) {
      const bytes = this.$runs.bytesAt(group, 1);
      const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"));
      lines.push(`${label(group)} ${hex.join(" ")}`);
    }
    return lines.join("\n");
  }

  private groupsFor(blocks: number): number {
    checkSize(this.name, blocks, "blocks");
    const groups = this.$groupSize === 1 ? blocks : Math.ceil(blocks / this.$groupSize);
    return Math.min(groups, this.groupCount + 1) | 0;
  }

  private refuse(blocks: number, start: number = NONE): never {
    return refuseBlocks(this.$runs, blocks, this.$groupSize, start);
  }
}

function allocate(engine: Engine, length: number): number {
  return engine.allocate(length);
}

function label(group: number): string {
  return `[${String(group).padStart(3, "0")}]`;
}

function geometryOf(name: string, { blockLength, groupSize = 1, alignment = 8 }: BaalGeometry) {
  checkInteger(name, "blockLength", blockLength, 1);
  checkInteger(name, "groupSize", groupSize, 1);
  checkAlignment(name, alignment, 4);
  const stride = alignUp(Math.max(blockLength * groupSize, MIN_GROUP_BYTES), alignment);
  return { stride, alignment, groupSize };
}

function bytesFor(name: string, options: BaalGeometry & { groupCount?: number }): number {
  const { stride, alignment } = geometryOf(name, options);
  const count = checkInteger(name, "groupCount", options.groupCount, 1);
  const bytes = alignment + count * stride + mapBytes(count);
  if (bytes > MAX_BYTES) {
    const fitsOne = alignment + stride + mapBytes(1) <= MAX_BYTES;
    const remedy = fitsOne ? "lower groupCount" : SMALLER_GROUP;
    fail("INVALID_OPTION", name, `${count} groups of ${stride} bytes pass 4 GiB; ${remedy}`);
  }
  return bytes;
}
