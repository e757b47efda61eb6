import type { AttachOptions, BytePool, Region, SharedPoolMessage } from "@pool/core";
import {
  attachHeader,
  BytePoolBase,
  checkFlag,
  checkFunction,
  INSPECTOR,
  type SharedHeader,
} from "@pool/core/internal";
import { liveOffsets } from "../live-offsets";
import { type ChunkPoolReport, type ChunkPoolStats, chunkReport, reportLine } from "../report";
import type { ChunkPoolOptions } from "../settings";
import type { SharedBlocks } from "./blocks";
import { createHeader } from "./create";
import {
  blocksOf,
  CHUNK_COUNT,
  CHUNK_SIZE,
  CLEARS,
  KIND,
  MAX_BLOCKS,
  OWN_WORDS,
  STACKS,
} from "./layout";
import { ALL_STACK_WORDS, NO_CHUNK, SharedStacks } from "./stacks";
import { type Log, Supply } from "./supply";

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

/** What `attach` gives the constructor in place of options. */
class Attachment {
  constructor(
    readonly header: SharedHeader,
    readonly log: Log,
  ) {}
}

/**
 * A `ChunkPool` that any thread or process may use at once. Allocating and freeing take no lock.
 * Adding a block does, and so may throw `LOCK_TIMEOUT`.
 */
export class SharedChunkPool extends BytePoolBase<true> implements BytePool<true> {
  /** Bytes in one chunk, as asked for. `sizeOf` includes the padding to `alignment`. */
  readonly chunkSize: number;
  private readonly $header: SharedHeader;
  private readonly $blocks: SharedBlocks;
  private readonly $stacks: SharedStacks;
  private readonly $supply: Supply;
  private $report: ChunkPoolReport | undefined = undefined;
  /** The peak without the quarantine of `watch`, for the report. */
  private $watchedPeak: number | undefined = undefined;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY`; `UNSUPPORTED` if the host cannot share memory. */
  constructor(options: SharedChunkPoolOptions) {
    const isCreator = !(options instanceof Attachment);
    const header = options instanceof Attachment ? options.header : createHeader(options);
    const { words, memory, party } = header;
    super(memory);
    const damaged = () =>
      memory.fail(
        "CORRUPT",
        "the links are damaged; look for a write past the end of a chunk, and clear the pool",
      );
    this.$header = header;
    this.chunkSize = words[CHUNK_SIZE] >>> 0;
    this.$blocks = blocksOf(words);
    if (!(this.$blocks.stride > 0 && words[CHUNK_COUNT] > 0)) {
      memory.fail("CORRUPT", "the pool's header is damaged; make a new pool");
    }
    const maxChunks = words[MAX_BLOCKS] * words[CHUNK_COUNT];
    const heads = words.subarray(STACKS, STACKS + ALL_STACK_WORDS);
    this.$stacks = new SharedStacks(heads, memory.state, this.$blocks, maxChunks, party, damaged);
    this.$supply = new Supply(header, this.$blocks, this.$stacks, options.log, isCreator);
    INSPECTOR.attach(this, {
      kind: "chunks",
      prototype: SharedChunkPool.prototype,
      memory,
      stride: this.$blocks.stride,
      unitBytes: this.chunkSize,
      unitsInStride: 1,
      sharing: {
        layoutEpoch: () => Atomics.load(words, CLEARS),
        hasOtherParties: () => header.hasOtherParties,
      },
      liveOffsets: () => liveOffsets(this.$stacks.touched, this.$stacks, this.$blocks),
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
    const header = attachHeader(KIND, OWN_WORDS, source, options, ["log"]);
    const { log } = options;
    if (log !== undefined) checkFunction(header.memory.name, "log", log);
    return new SharedChunkPool(new Attachment(header, log) as never);
  }

  /**
   * Plain data for `postMessage`, which another thread passes to `attach`.
   * @throws `UNSUPPORTED` over a memfd region, which travels as its descriptor.
   */
  share(): SharedPoolMessage {
    return this.$header.message();
  }

  /** Whether an exhausted pool adds a block. A switch holds for all parties. */
  get allowResize(): boolean {
    this.$memory.enterToRead();
    return this.$supply.allowResize;
  }

  set allowResize(value: boolean) {
    this.$memory.enterToRead();
    this.$supply.allowResize = checkFlag(this.name, "allowResize", value);
  }

  /**
   * Takes a chunk, with whatever bytes it last held.
   * @throws `OUT_OF_MEMORY`, `LOCK_TIMEOUT`
   */
  alloc(): number {
    return this.tryAlloc() ?? this.$supply.refuse();
  }

  /** As `alloc`, but returns `null` when out of memory, or where `lockTimeoutMs: 0` forbids a wait. */
  tryAlloc(): number | null {
    this.$memory.enter();
    let index = this.$stacks.pop();
    if (index === NO_CHUNK) index = this.$supply.take();
    return index === NO_CHUNK ? null : this.$blocks.offsetOf(index);
  }

  free(offset: number | null | undefined): void {
    this.$memory.enter();
    const index = this.$blocks.indexOf(offset, this.$stacks.touched);
    if (index >= 0 && this.$stacks.push(index)) return;
    if (offset !== null && offset !== undefined) this.$memory.notAllocated(offset);
  }

  owns(offset: number): boolean {
    this.$memory.enterToRead();
    const index = this.$blocks.indexOf(offset, this.$stacks.touched);
    return index >= 0 && this.$stacks.isLive(index);
  }

  sizeOf(offset: number): number {
    if (!this.owns(offset)) this.$memory.notAllocated(offset);
    const { stride } = this.$blocks;
    // A view may follow, and the link's block may have been only partly in sight.
    if (offset + stride > this.$memory.state.u8.length) this.$memory.state.refresh();
    return stride;
  }

  stats(): ChunkPoolStats {
    this.$memory.enterToRead();
    return this.$supply.stats();
  }

  /** As in `ChunkPool`, but in linear time. No other party may be in a call meanwhile. */
  clear(): void {
    this.$memory.enter();
    this.$stacks.clear();
    Atomics.add(this.$header.words, CLEARS, 1);
  }

  check(): void {
    this.$memory.enterToRead();
    this.$stacks.check(() => this.$supply.stats().capacity);
  }

  /**
   * Call this once a party is known to be dead. Waits `lockTimeoutMs` for the lock's holder, then takes
   * the lock and counts the live chunks anew, in linear time, as `stats` then does until `clear`. The
   * dead party's chunks stay live.
   * @returns Whether it had to take the lock by force.
   */
  recover(): boolean {
    this.$memory.enter();
    const { lock } = this.$header;
    const isForced = lock.seize();
    try {
      this.$stacks.recount();
    } finally {
      lock.release();
    }
    return isForced;
  }

  /** Ends the caller's attachment. `leaked` counts the live chunks of all parties. */
  destroy(): ChunkPoolReport {
    if (this.$report) return this.$report;
    const figures = this.$supply.stats();
    figures.peak = this.$watchedPeak ?? figures.peak;
    const report = chunkReport(this.name, figures, this.chunkSize);
    this.$memory.release();
    this.$report = report;
    this.$supply.log?.(reportLine(report));
    return report;
  }
}
