// A ChunkPool.
//
//   figures   | a claim of its bytes |
//   live      | offset | contents |       for each chunk, by offset
import type { ChunkBooks, ChunkList, ObservedState } from "../../books";
import { MAX_BYTES } from "../../checks";
import { unlessRefused } from "../../host";
import { furthestEnd } from "../../memory/stretches";
import { BooksCopy } from "../books-copy";
import type { Reader, Section } from "../format/reader";
import { PER_BYTES, type Sink } from "../format/sinks";
import { growthRemedy, type Keeper, type Plan, refuseForeignPages } from "../keeper";
import { MemoryCopy } from "../memory-copy";

export class ChunkKeeper implements Keeper {
  readonly shape: object;
  private readonly chunks: ChunkBooks["chunks"];
  private readonly copy: BooksCopy;
  private readonly bytes: MemoryCopy;
  private readonly savedList: ChunkList;

  constructor(
    private readonly books: ChunkBooks,
    chunkSize: number,
  ) {
    const { memory, list } = books.chunks;
    this.shape = { kind: "chunks", start: list.base, unit: list.stride, chunkSize };
    this.chunks = books.chunks;
    memory.enter();
    this.bytes = new MemoryCopy(memory, list.base);
    const dirtyEnd = this.bytes.endOfEarlierBytes(this.dirtyEnd, memory.state.end);
    list.dirty = Math.ceil((dirtyEnd - list.base) / list.stride);
    this.copy = new BooksCopy(books);
    this.savedList = this.copy.shadowOf(list);
  }

  enter(): void {
    this.chunks.memory.enter();
  }

  planSave(): boolean {
    return this.bytes.reserve(this.dirtyEnd) && this.copy.reserve();
  }

  save(): void {
    this.copy.save();
    this.bytes.save(this.dirtyEnd);
  }

  planRestore(): boolean {
    return this.bytes.planRestore();
  }

  restore(): void {
    this.bytes.restore(this.dirtyEnd);
    this.copy.restore();
  }

  announce(): void {
    this.chunks.memory.state.refresh();
  }

  writeFigures(sink: Sink): void {
    sink.claim(this.savedList.end * this.savedList.stride, PER_BYTES);
  }

  writeLive(sink: Sink, observed: ObservedState | undefined): void {
    const { savedList: list } = this;
    const { base, stride, bound } = list;
    for (let index = 0; index < bound; index++) {
      const offset = base + index * stride;
      if (!list.isLive(index) || observed?.sizeAt(offset, stride) === 0) continue;
      sink.word(offset);
      this.bytes.write(sink, offset, stride);
    }
  }

  read({ figures, live }: Section): Plan {
    const { chunks } = this;
    const { list } = chunks;
    const saved = figures.claim(PER_BYTES, "the size") / list.stride;
    figures.expect(Number.isInteger(saved) && saved <= this.books.maxChunks, "the size");
    figures.finish();
    this.checkChunks(live.again(), saved);
    const { end, blocks } = this.blocksFor(figures, saved);
    return () => {
      // New, since the old ones would have to be cleared, however few chunks are live.
      const links = unlessRefused(() => new Int32Array(end));
      if (!links || !this.bytes.planEnd(list.base + end * list.stride)) return undefined;
      return () => {
        this.bytes.reset(list.base, this.dirtyEnd);
        chunks.blocks = blocks;
        list.startOver(links);
        this.fill(live);
      };
    };
  }

  private get dirtyEnd(): number {
    const { list, memory } = this.chunks;
    return Math.min(list.base + list.dirty * list.stride, memory.state.end);
  }

  private checkChunks(live: Reader, count: number): void {
    const { base, stride, gaps } = this.chunks.list;
    for (let last = -1; !live.isDone; ) {
      const index = (live.word() - base) / stride;
      live.expect(Number.isInteger(index) && index > last && index < count, "an offset");
      for (const { start, end } of gaps) {
        if (index >= start && index < end) refuseForeignPages(live);
      }
      live.skip(stride);
      last = index;
    }
  }

  /** The blocks that reach up to chunk `count`, and where they end. Those before a gap stay as they are. */
  private blocksFor(figures: Reader, count: number): { end: number; blocks: number } {
    const { list, memory, chunkCount, settings } = this.chunks;
    const lastStart = list.gaps.at(-1)?.end ?? 0;
    const added = Math.max(1, Math.ceil((count - lastStart) / chunkCount));
    const blocks = this.chunks.blocks - (list.end - lastStart) / chunkCount + added;
    const end = lastStart + added * chunkCount;
    const [from, to] = [lastStart, end].map((index) => list.base + index * list.stride);
    const isPastAnyPool = end > this.books.maxChunks || to > MAX_BYTES;
    if (isPastAnyPool || blocks > settings.maxBlocks || to > memory.state.refresh().limit) {
      figures.refuse(
        `the saved pool had ${count} chunks, more than this one may`,
        isPastAnyPool ? "give it the saved pool's chunkCount" : growthRemedy(memory),
      );
    }
    if (to > furthestEnd(memory.state, from)) refuseForeignPages(figures);
    return { end, blocks };
  }

  private fill(live: Reader): void {
    const { list, memory } = this.chunks;
    while (!live.isDone) {
      const offset = live.word();
      list.adopt(list.uncheckedIndexOf(offset));
      live.copyBytes(list.stride, memory.state.data, offset);
    }
  }
}
