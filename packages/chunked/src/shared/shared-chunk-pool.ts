import type { AttachOptions, BytePool, Region, SharedPoolMessage } from "@pool/core";
import {
  BytePoolBase,
  checkFlag,
  checkFunction,
  INSPECTOR,
  SharedHeader,
} from "@pool/core/internal";
import { liveOffsets } from "../live-offsets";
import { CREATORS_LIMIT, outOfChunks } from "../refusals";
import {
  type ChunkPoolReport,
  type ChunkPoolStats,
  chunkReport,
  chunkStats,
  growthLine,
  reportLine,
} from "../report";
import type { ChunkPoolOptions } from "../settings";
import type { SharedBlocks } from "./blocks";
import {
  ALLOW_RESIZE,
  BLOCKS,
  blocksOf,
  CHUNK_COUNT,
  CHUNK_SIZE,
  CLEARS,
  createHeader,
  KIND,
  MAX_BLOCKS,
  ownWords,
  STACKS,
} from "./layout";
import { ALL_STACK_WORDS, NO_CHUNK, SharedStacks } from "./stacks";

/**
 * Without `region` the pool has a `SharedArrayBuffer` of its own, in which all of `maxBlocks` is
 * reserved. That defaults to what fits in 256 MiB, and to four blocks at least.
 */
export interface SharedChunkPoolOptions extends Omit<ChunkPoolOptions<boolean>, "reserve"> {
  /** Only false will do: shared memory cannot shrink. */
  trimmable?: boolean;
  /** How long a growth by another party may last before a waiter gives up. Default: 5000. */
  lockTimeoutMs?: number;
}

type Log = ((line: string) => void) | undefined;

/**
 * A `ChunkPool` that any thread or process may use at once. Allocating and freeing take no lock.
 * Adding a block does, and so may throw `LOCK_TIMEOUT`.
 */
export class SharedChunkPool extends BytePoolBase<true> implements BytePool<true> {
  /** Bytes in one chunk, as asked for. `sizeOf` includes the padding to `alignment`. */
  readonly chunkSize: number;
  private readonly header: SharedHeader;
  private readonly blocks: SharedBlocks;
  private readonly list: SharedStacks;
  private readonly log: Log;
  private readonly isCreator: boolean;
  /** Whether the last growth was given up because another party held the lock. */
  private wasBusy = false;
  private report: ChunkPoolReport | undefined = undefined;
  /** The peak without the quarantine of `watch`, for the report. */
  private $watchedPeak: number | undefined = undefined;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY`; `UNSUPPORTED` if the host cannot share memory. */
  constructor(options: SharedChunkPoolOptions) {
    const header = options instanceof SharedHeader ? options : createHeader(options);
    const { words, memory, party } = header;
    super(memory);
    const damaged = () =>
      memory.fail(
        "CORRUPT",
        "the links are damaged; look for a write past the end of a chunk, and clear the pool",
      );
    this.header = header;
    this.log = options.log;
    this.isCreator = header !== (options as unknown);
    this.chunkSize = words[CHUNK_SIZE] >>> 0;
    this.blocks = blocksOf(words);
    if (!(this.blocks.stride > 0 && words[CHUNK_COUNT] > 0))
      memory.fail("CORRUPT", "the pool's header is damaged; make a new pool");
    const maxChunks = words[MAX_BLOCKS] * words[CHUNK_COUNT];
    const heads = words.subarray(STACKS, STACKS + ALL_STACK_WORDS);
    this.list = new SharedStacks(heads, memory.state, this.blocks, maxChunks, party, damaged);
    INSPECTOR.attach(this, {
      kind: "chunks",
      prototype: SharedChunkPool.prototype,
      memory,
      stride: this.blocks.stride,
      unitBytes: this.chunkSize,
      unitsInStride: 1,
      layoutEpoch: () => Atomics.load(words, CLEARS),
      hasOtherParties: () => header.hasOtherParties,
      liveOffsets: () => liveOffsets(this.list.touched, this.list, this.blocks),
      setPeak: (peak) => {
        this.$watchedPeak = peak;
      },
    });
    memory.claim(this, undefined, () => header.end);
  }

  /**
   * Joins a pool that another party made. `log` gets the growth that this party causes.
   * @param source What `share` returned, or a region over the pool's bytes.
   * @throws `INVALID_OPTION` for bytes that are not such a pool; `UNSUPPORTED` for another layout.
   */
  static attach(
    source: SharedPoolMessage | Region<boolean>,
    options: AttachOptions & { log?: (line: string) => void } = {},
  ): SharedChunkPool {
    const header = SharedHeader.open(KIND, ownWords(), source, options, ["log"]);
    const { log } = options;
    if (log !== undefined) checkFunction(header.memory.name, "log", log);
    return new SharedChunkPool(Object.assign(header, { log }) as never);
  }

  /**
   * Plain data for `postMessage`, which another thread passes to `attach`.
   * @throws `UNSUPPORTED` over a memfd region, which travels as its descriptor.
   */
  share(): SharedPoolMessage {
    return this.header.message();
  }

  /** Whether an exhausted pool adds a block. A switch holds for all parties. */
  get allowResize(): boolean {
    this.$memory.enterToRead();
    return Atomics.load(this.header.words, ALLOW_RESIZE) !== 0;
  }

  set allowResize(value: boolean) {
    this.$memory.enterToRead();
    Atomics.store(this.header.words, ALLOW_RESIZE, +checkFlag(this.name, "allowResize", value));
  }

  /**
   * Takes a chunk, with whatever bytes it last held.
   * @throws `OUT_OF_MEMORY`, `LOCK_TIMEOUT`
   */
  alloc(): number {
    return this.tryAlloc() ?? this.refuse();
  }

  /** As `alloc`, but returns `null` when out of memory, or where `lockTimeoutMs: 0` forbids a wait. */
  tryAlloc(): number | null {
    if (this.$memory.readyView.length === 0) this.$memory.enter();
    let index = this.list.pop();
    if (index === NO_CHUNK) index = this.takeUnlisted();
    return index === NO_CHUNK ? null : this.blocks.offsetOf(index);
  }

  free(offset: number | null | undefined): void {
    if (this.$memory.readyView.length === 0) this.$memory.enter();
    const index = this.blocks.indexOf(offset, this.list.touched);
    if (index >= 0 && this.list.push(index)) return;
    if (offset !== null && offset !== undefined) this.$memory.notAllocated(offset);
  }

  owns(offset: number): boolean {
    this.$memory.enterToRead();
    const index = this.blocks.indexOf(offset, this.list.touched);
    return index >= 0 && this.list.isLive(index);
  }

  sizeOf(offset: number): number {
    if (!this.owns(offset)) this.$memory.notAllocated(offset);
    const { stride } = this.blocks;
    // A view may follow, and the link's block may have been only partly in sight.
    if (offset + stride > this.$memory.state.u8.length) this.$memory.state.refresh();
    return stride;
  }

  stats(): ChunkPoolStats {
    this.$memory.enterToRead();
    return this.figures();
  }

  /** As in `ChunkPool`, but in linear time. No other party may be in a call meanwhile. */
  clear(): void {
    this.$memory.enter();
    this.list.clear();
    Atomics.add(this.header.words, CLEARS, 1);
  }

  check(): void {
    this.$memory.enterToRead();
    this.list.check(() => this.figures().capacity);
  }

  /**
   * Call this once a party is known to be dead. Waits `lockTimeoutMs` for the lock's holder, then takes
   * the lock and counts the live chunks anew, in linear time, as `stats` then does until `clear`. The
   * dead party's chunks stay live.
   * @returns Whether it had to take the lock by force.
   */
  recover(): boolean {
    this.$memory.enter();
    const { lock } = this.header;
    const isForced = lock.seize();
    try {
      this.list.recount();
    } finally {
      lock.release();
    }
    return isForced;
  }

  /** Ends the caller's attachment. `leaked` counts the live chunks of all parties. */
  destroy(): ChunkPoolReport {
    if (this.report) return this.report;
    const figures = this.figures();
    figures.peak = this.$watchedPeak ?? figures.peak;
    const report = chunkReport(this.name, figures, this.chunkSize);
    this.$memory.release();
    this.report = report;
    this.log?.(reportLine(report));
    return report;
  }

  private refuse(): never {
    const { header, allowResize } = this;
    if (this.wasBusy) header.lock.refuse(this);
    const stats = this.stats();
    const settings = { allowResize, maxBlocks: header.words[MAX_BLOCKS] };
    const next = this.blocks.next(stats.blocks, header);
    const attached = { limit: next.end > header.limit && CREATORS_LIMIT };
    return outOfChunks(this.$memory, stats, settings, next, this.isCreator ? undefined : attached);
  }

  private takeUnlisted(): number {
    const { list, header, blocks } = this;
    for (;;) {
      const count = Atomics.load(header.words, BLOCKS);
      let index = list.takeUntouched(count * blocks.chunkCount);
      if (index === NO_CHUNK) index = list.lastLook();
      if (index !== NO_CHUNK || !this.growPast(count)) return index;
    }
  }

  /** Sees to it that there are more than `count` blocks. */
  private growPast(count: number): boolean {
    const { header } = this;
    const { words } = header;
    if (Atomics.load(words, BLOCKS) > count) return true;
    this.wasBusy = false;
    if (!this.allowResize || count >= words[MAX_BLOCKS]) return false;
    this.wasBusy = header.lock.timeoutMs === 0 && !header.lock.tryAcquire();
    if (this.wasBusy) return false;
    if (header.lock.timeoutMs > 0) header.lock.acquire(this);
    try {
      if (words[BLOCKS] > count) return true;
      if (!this.blocks.place(count, header)) return false;
      // Once others can see the block it cannot be taken back, so the log comes first.
      if (this.log) this.logGrowth(this.log, count + 1);
      Atomics.store(words, BLOCKS, count + 1);
      return true;
    } finally {
      header.lock.release();
    }
  }

  private logGrowth(log: (line: string) => void, blocks: number): void {
    this.$memory.runCallback(() => log(growthLine(this.name, this.figures(blocks))));
  }

  private figures(count: number = Atomics.load(this.header.words, BLOCKS)): ChunkPoolStats {
    const { list, blocks } = this;
    return chunkStats(list.live, list.peak, count, blocks.chunkCount, blocks.stride);
  }
}
