// Serves a request that the stacks could not: from the untouched chunks, by a last look, or from a new block.
import type { SharedHeader } from "@pool/core/internal";
import { CREATORS_LIMIT, outOfChunks } from "../refusals";
import { type ChunkPoolStats, chunkStats, growthLine } from "../report";
import type { SharedBlocks } from "./blocks";
import { ALLOW_RESIZE, BLOCKS, MAX_BLOCKS } from "./layout";
import { NO_CHUNK, type SharedStacks } from "./stacks";

export type Log = ((line: string) => void) | undefined;

export class Supply {
  /** Whether the last growth was given up because another party held the lock. */
  private wasBusy = false;

  constructor(
    private readonly header: SharedHeader,
    private readonly blocks: SharedBlocks,
    private readonly stacks: SharedStacks,
    readonly log: Log,
    private readonly isCreator: boolean,
  ) {}

  /** Returns the index of a chunk, now live, or NO_CHUNK. */
  take(): number {
    const { stacks } = this;
    for (;;) {
      const count = this.blockCount;
      let index = stacks.takeUntouched(count * this.blocks.chunkCount);
      if (index === NO_CHUNK) index = stacks.lastLook();
      if (index !== NO_CHUNK || !this.growPast(count)) return index;
    }
  }

  /** Says why there was NO_CHUNK. */
  refuse(): never {
    const { header, allowResize } = this;
    if (this.wasBusy) header.lock.refuse(header.memory);
    const stats = this.stats();
    const settings = { allowResize, maxBlocks: header.words[MAX_BLOCKS] };
    const next = this.blocks.next(stats.blocks, header);
    const attached = { limit: next.end > header.limit && CREATORS_LIMIT };
    return outOfChunks(header.memory, stats, settings, next, this.isCreator ? undefined : attached);
  }

  stats(blockCount: number = this.blockCount): ChunkPoolStats {
    const { stacks, blocks } = this;
    return chunkStats(stacks.live, stacks.peak, blockCount, blocks.chunkCount, blocks.stride);
  }

  get allowResize(): boolean {
    return Atomics.load(this.header.words, ALLOW_RESIZE) !== 0;
  }

  set allowResize(value: boolean) {
    Atomics.store(this.header.words, ALLOW_RESIZE, +value);
  }

  private get blockCount(): number {
    return Atomics.load(this.header.words, BLOCKS);
  }

  /** Sees to it that there are more than `count` blocks. */
  private growPast(count: number): boolean {
    const { header } = this;
    const { words, lock } = header;
    if (this.blockCount > count) return true;
    this.wasBusy = false;
    if (!this.allowResize || count >= words[MAX_BLOCKS]) return false;
    this.wasBusy = lock.timeoutMs === 0 && !lock.tryAcquire();
    if (this.wasBusy) return false;
    if (lock.timeoutMs > 0) lock.acquire(header.memory);
    try {
      if (words[BLOCKS] > count) return true;
      if (!this.blocks.place(count, header)) return false;
      // Once others can see the block it cannot be taken back, so the log comes first.
      if (this.log) this.logGrowth(this.log, count + 1);
      Atomics.store(words, BLOCKS, count + 1);
      return true;
    } finally {
      lock.release();
    }
  }

  private logGrowth(log: (line: string) => void, blockCount: number): void {
    const { memory } = this.header;
    memory.runCallback(() => log(growthLine(memory.name, this.stats(blockCount))));
  }
}
