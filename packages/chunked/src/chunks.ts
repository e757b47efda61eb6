// The region holds nothing but chunks, block after block:
//
//   region   | padding | chunk 0 | chunk 1 | ... | chunk n |        offset = base + index * stride
import {
  alignUp,
  type ChunkBooks,
  HOST_LIMIT,
  type PoolMemory,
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
    if (!addBlock(this)) {
      const { end, obstacle } = nextBlock(this);
      const endFor = (count: number) => (count < chunkCount ? base + count * stride : end);
      noFirstBlock(memory, chunkCount, stride, endFor, obstacle);
    }
  }

  /** Returns the index of a chunk, now live, or END when out of memory. */
  take(): number {
    const { list } = this;
    return list.canPop() ? list.pop() : takeSlowly(this);
  }

  alloc(): number {
    return this.tryAlloc() ?? this.refuse();
  }

  tryAlloc(): number | null {
    const index = takeSlowly(this);
    return index === END ? null : this.list.offsetOf(index);
  }

  free(offset: number | null | undefined): void {
    const { memory, list } = this;
    if (memory.readyView.length === 0) memory.enter();
    const index = list.indexOf(offset, list.bound);
    if (list.release(index) || list.releaseAhead(index)) return;
    if (offset !== null && offset !== undefined) memory.notAllocated(offset);
  }

  /** What a snapshot must copy, besides the chunks themselves. */
  books(): ChunkBooks {
    const { list } = this;
    return {
      chunks: this,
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
    return outOfChunks(this.memory, this.stats(), this.settings, nextBlock(this));
  }
}

function takeSlowly(chunks: Chunks): number {
  const { list, memory, settings } = chunks;
  memory.enter();
  if (list.head !== END) return list.pop();
  const hasRoom =
    list.hasUntouched() ||
    (settings.allowResize && chunks.blocks < settings.maxBlocks && addBlock(chunks, settings.log));
  return hasRoom ? list.takeUntouched() : END;
}

function addBlock(chunks: Chunks, log?: (line: string) => void): boolean {
  const { list, memory } = chunks;
  const start = placeBlock(chunks);
  if (start === END) return false;
  const { end } = list;
  list.end = start + chunks.chunkCount;
  chunks.blocks++;
  try {
    if (log) memory.runCallback(() => log(growthLine(memory.name, chunks.stats())));
  } catch (error) {
    list.end = end;
    chunks.blocks--;
    throw error;
  }
  if (start > end) list.gaps.push({ start: end, end: start });
  return true;
}

/** Grows the links and the region for the next block. Returns its index. */
function placeBlock(chunks: Chunks): number {
  const { list, chunkCount } = chunks;
  const { state } = chunks.memory;
  // Another thread may add pages at the last moment, so look again after growing.
  for (;;) {
    const start = nextStart(chunks);
    const end = endOfBlock(chunks, start);
    const fits = end <= state.end;
    const links = start + chunkCount <= MAX_CHUNKS && withLength(list.links, start + chunkCount);
    if (!links || !(fits || state.growTo(end))) return END;
    list.links = links;
    if (fits) return start;
  }
}

/** The index at which a block would start: after the last, or past any gap. */
function nextStart(chunks: Chunks): number {
  const { list } = chunks;
  const { base, stride } = list;
  const { state } = chunks.memory;
  const past = (position: number) => Math.max(list.end, Math.ceil((position - base) / stride));
  const gap = state.gaps.find(({ end }) => end > base + list.end * stride);
  const start =
    gap && endOfBlock(chunks, list.end) <= gap.start ? list.end : past(state.stretchStart);
  const end = endOfBlock(chunks, start);
  return end <= state.end ? start : past(state.stretchStartFor(end));
}

function endOfBlock({ list, chunkCount }: Chunks, start: number): number {
  return list.base + (start + chunkCount) * list.stride;
}

function nextBlock(chunks: Chunks): NextBlock {
  const start = nextStart(chunks);
  const end = endOfBlock(chunks, start);
  const count = start + chunks.chunkCount;
  if (count > MAX_CHUNKS) return { end, obstacle: COUNT_LIMIT };
  // The links are the host's to refuse. With any other memory, it is blamed anyway.
  const lacksLinks = chunks.memory.state.backing?.memory && !withLength(chunks.list.links, count);
  return { end, obstacle: lacksLinks ? HOST_LIMIT : undefined };
}
