// The region holds nothing but chunks, block after block:
//
//   region   | padding | chunk 0 | chunk 1 | ... | chunk n |        offset = base + index * stride
import {
  alignUp,
  type ChunkBooks,
  growFor,
  HOST_LIMIT,
  type PoolMemory,
  positionFor,
  withLength,
} from "@pool/core/internal";
import { END, FreeList } from "./free-list";
import { type ChunkGeometry, MAX_CHUNKS } from "./geometry";
import { COUNT_LIMIT, type NextBlock, noFirstBlock, outOfChunks } from "./refusals";
import { type ChunkPoolStats, chunkStats, growthLine, trimLine } from "./report";
import type { Settings } from "./settings";

/** The chunks of one geometry in a pool's memory. */
export class Chunks {
  readonly list: FreeList;
  readonly chunkSize: number;
  readonly chunkCount: number;
  blocks = 0;

  constructor(
    readonly memory: PoolMemory,
    readonly settings: Settings,
    { chunkSize, chunkCount }: ChunkGeometry,
    stride: number,
  ) {
    const base = alignUp(Math.max(memory.state.stretchStart, 1), settings.alignment);
    this.list = new FreeList(memory, base, stride);
    this.chunkSize = chunkSize;
    this.chunkCount = chunkCount;
    if (!this.addBlock()) {
      const { end, obstacle } = this.nextBlock();
      const endFor = (count: number) => (count < chunkCount ? base + count * stride : end);
      noFirstBlock(memory, chunkCount, stride, endFor, obstacle);
    }
  }

  /** Returns the index of a chunk, now live, or END when out of memory. */
  take(): number {
    const { list } = this;
    return list.canPop() ? list.pop() : this.takeSlowly();
  }

  alloc(): number {
    return this.tryAlloc() ?? this.refuse();
  }

  tryAlloc(): number | null {
    const index = this.takeSlowly();
    return index === END ? null : this.list.offsetOf(index);
  }

  free(offset: number | null | undefined): void {
    const { memory, list } = this;
    memory.enter();
    const index = list.indexOf(offset, list.bound);
    if (list.release(index) || list.releaseAhead(index)) return;
    if (offset !== null && offset !== undefined) memory.notAllocated(offset);
  }

  /** What a snapshot must copy, besides the chunks themselves. */
  books(): ChunkBooks {
    const { list } = this;
    return {
      chunks: this,
      maxChunks: MAX_CHUNKS,
      parts: [this, this.settings, list],
      tables: [
        [list, "links", () => list.bound],
        [list, "gaps"],
      ],
    };
  }

  mayTrim(isEmpty: boolean): boolean {
    return this.blocks > 1 && this.memory.mayTrim(isEmpty);
  }

  /** Returns the bytes given back. Memory of our own has no gaps, so the blocks lie in a row. */
  trim(): number {
    const { memory, list, chunkCount } = this;
    memory.enter();
    if (!this.mayTrim(list.live === 0)) return 0;
    const needed = alignUp(list.live || 1, chunkCount);
    list.preferLow(needed);
    const count = alignUp(list.endOfLive(needed), chunkCount);
    if (!memory.isWorthTrimming(list.end, count)) return 0;
    const bytes = (list.end - count) * list.stride;
    const end = list.base + count * list.stride;
    const isCut = memory.state.shrinkTo(end, { start: list.live > 0 ? end : 0, end }, () => {
      list.cut(count);
      this.blocks = count / chunkCount;
    });
    const { log } = this.settings;
    if (isCut && log) memory.runCallback(() => log(trimLine(memory.name, this.stats())));
    return isCut ? bytes : 0;
  }

  stats(): ChunkPoolStats {
    const { live, peak } = this.list;
    return chunkStats(live, peak, this.blocks, this.chunkCount, this.list.stride);
  }

  refuse(): never {
    return outOfChunks(this.memory, this.stats(), this.settings, this.nextBlock());
  }

  private takeSlowly(): number {
    const { list, settings } = this;
    this.memory.enter();
    if (list.head !== END) return list.pop();
    const hasRoom =
      list.hasUntouched() ||
      (settings.allowResize && this.blocks < settings.maxBlocks && this.addBlock(settings.log));
    return hasRoom ? list.takeUntouched() : END;
  }

  /** If `log` throws, the block is not added. */
  private addBlock(log?: (line: string) => void): boolean {
    const { list, memory, chunkCount } = this;
    const reserveLinks = (position: number) => {
      const end = this.indexFrom(position) + chunkCount;
      return end <= MAX_CHUNKS && list.reserve(end);
    };
    const position = growFor(memory.state, this.endOfBlocks, this.endOfBlockAt, reserveLinks);
    if (position === undefined) return false;
    this.blocks++;
    try {
      if (log) memory.runCallback(() => log(growthLine(memory.name, this.stats())));
    } catch (error) {
      this.blocks--;
      throw error;
    }
    const start = this.indexFrom(position);
    list.extend(start, start + chunkCount);
    return true;
  }

  private nextBlock(): NextBlock {
    const { state } = this.memory;
    const position = positionFor(state, this.endOfBlocks, this.endOfBlockAt);
    const end = this.endOfBlockAt(position);
    const count = this.indexFrom(position) + this.chunkCount;
    if (count > MAX_CHUNKS) return { end, obstacle: COUNT_LIMIT };
    // The links are the host's to refuse. With any other memory, it is blamed anyway.
    const lacksLinks = state.backing?.kind === "wasm" && !withLength(this.list.links, count);
    return { end, obstacle: lacksLinks ? HOST_LIMIT : undefined };
  }

  private get endOfBlocks(): number {
    return this.list.base + this.list.end * this.list.stride;
  }

  /** The first chunk from a position in the buffer on. */
  private indexFrom(position: number): number {
    return Math.ceil((position - this.list.base) / this.list.stride);
  }

  private readonly endOfBlockAt = (position: number): number =>
    this.list.base + (this.indexFrom(position) + this.chunkCount) * this.list.stride;
}
