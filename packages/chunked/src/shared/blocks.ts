// Where the chunks and links of a SharedChunkPool lie. Each block brings its own links, so that
// growth moves nothing:
//
//   region   | header | links | chunks | links | chunks | ...
//
// Chunks are numbered through all blocks. Foreign pages of a WebAssembly.Memory interrupt the row
// of blocks, so it is a list of stretches, each with its first block and its position.
import { alignUp, growFor, type Limit, positionFor, type SharedHeader } from "@pool/core/internal";
import { MAX_CHUNKS } from "../geometry";
import { COUNT_LIMIT, type NextBlock } from "../refusals";

export const MAX_STRETCHES = 64;
// The table has the count of stretches, and then two words for each.
const COUNT = 0;
const FIRST_BLOCK = 1;
const POSITION = 2;
export const STRETCH_WORDS: number = 1 + 2 * MAX_STRETCHES;

const STRETCH_LIMIT: Limit = [
  "others' pages have cut it into 64 stretches, the most it can have",
  "raise chunkCount",
];

export class SharedBlocks {
  readonly linkBytes: number;
  readonly blockBytes: number;
  private readonly alignment: number;
  /** The stretches that this party has seen counted, by an atomic read. Those never change again. */
  private known = 0;

  constructor(
    private readonly stretches: Int32Array,
    readonly chunkCount: number,
    readonly stride: number,
    alignment: number,
  ) {
    this.alignment = Math.max(alignment, 4);
    this.linkBytes = alignUp(4 * chunkCount, this.alignment);
    this.blockBytes = alignUp(this.linkBytes + stride * chunkCount, this.alignment);
  }

  /** The word that holds a chunk's link. */
  linkOf(index: number): number {
    const block = (index / this.chunkCount) | 0;
    return (this.startOf(block) >>> 2) + (index - block * this.chunkCount);
  }

  offsetOf(index: number): number {
    const block = (index / this.chunkCount) | 0;
    return this.startOf(block) + this.linkBytes + (index - block * this.chunkCount) * this.stride;
  }

  /** The chunk that starts at `offset`, if it is one of the first `count`; else -1. */
  indexOf(offset: unknown, count: number): number {
    if (typeof offset !== "number" || offset >>> 0 !== offset) return -1;
    const { stretches } = this;
    let entry = 2 * (this.countStretches() - 1);
    while (entry > 0 && offset < stretches[entry + POSITION] >>> 0) entry -= 2;
    const distance = offset - (stretches[entry + POSITION] >>> 0);
    const blocks = Math.floor(distance / this.blockBytes);
    const chunks = Math.floor((distance - blocks * this.blockBytes - this.linkBytes) / this.stride);
    const index = (stretches[entry + FIRST_BLOCK] + blocks) * this.chunkCount + chunks;
    return index >= 0 && index < count && this.offsetOf(index | 0) === offset ? index | 0 : -1;
  }

  /** Starts the first stretch at `position`, or as soon after it as is aligned. */
  begin(position: number): void {
    this.addStretch(0, alignUp(position, this.alignment));
  }

  /** Finds memory for the next block, number `block`, and clears its links. Needs the lock. */
  place(block: number, header: SharedHeader): boolean {
    return header.growing(() => this.findMemory(block, header));
  }

  /** Where block number `block` would go, for a refusal. Other parties may be growing the pool. */
  next(block: number, { memory: { state } }: SharedHeader): NextBlock {
    const adjoining = this.startOf(block);
    const position = positionFor(state, adjoining, this.endOfBlockAt);
    const lacksStretch = position > adjoining && this.countStretches() === MAX_STRETCHES;
    const end = this.endOfBlockAt(position);
    if ((block + 1) * this.chunkCount > MAX_CHUNKS) return { end, obstacle: COUNT_LIMIT };
    return { end, obstacle: lacksStretch ? STRETCH_LIMIT : undefined };
  }

  private findMemory(block: number, header: SharedHeader): boolean {
    const { state, isOwn } = header.memory;
    const adjoining = this.startOf(block);
    const isAllowed = (position: number) =>
      (position === adjoining || this.stretches[COUNT] < MAX_STRETCHES) &&
      this.endOfBlockAt(position) <= header.limit;
    const position = growFor(state, adjoining, this.endOfBlockAt, isAllowed);
    if (position === undefined) return false;
    const start = alignUp(position, this.alignment);
    if (start !== adjoining) this.addStretch(block, start);
    if (!isOwn || !state.backing?.zeroed) {
      state.i32.fill(0, start / 4, (start + this.linkBytes) / 4);
    }
    header.publishEnd();
    return true;
  }

  private addStretch(firstBlock: number, position: number): void {
    const { stretches } = this;
    const count = stretches[COUNT];
    stretches[2 * count + FIRST_BLOCK] = firstBlock;
    stretches[2 * count + POSITION] = position;
    Atomics.store(stretches, COUNT, count + 1);
  }

  private readonly endOfBlockAt = (position: number): number =>
    alignUp(position, this.alignment) + this.blockBytes;

  private countStretches(): number {
    // An old count is harmless: it lacks only stretches whose blocks this party cannot have heard of.
    if (this.stretches[COUNT] !== this.known) this.known = Atomics.load(this.stretches, COUNT);
    return this.known;
  }

  private startOf(block: number): number {
    const { stretches } = this;
    let entry = 2 * (this.countStretches() - 1);
    while (entry > 0 && block < stretches[entry + FIRST_BLOCK]) entry -= 2;
    const before = block - stretches[entry + FIRST_BLOCK];
    return (stretches[entry + POSITION] >>> 0) + before * this.blockBytes;
  }
}
