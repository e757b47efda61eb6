// The free list of a SharedChunkPool: a stack that any party pushes and pops with no lock.
//
//   head   | tag | index + 1 |         0 in the low bits: the list is empty
//   link   LIVE, or the next index + 1
//
// Why it is safe from ABA. A party reads the head A and its link B, and stalls. Others pop A, pop B
// and push A. If the first party's swap from A to B now succeeds, the head names B, which is live.
//
// 1. Ownership never rests on the list. A chunk is won by swapping its own link from a free value
//    to LIVE, and given up by swapping it from LIVE. That one word is the chunk's whole state, so
//    a value that comes back means the same again, and exactly one of two racing swaps succeeds.
//    The party that pops B finds it LIVE and does not get it.
// 2. So the worst that a wrong head can do is to drop free chunks from the list. Their links still
//    say that they are free, and `reclaim` finds them before the pool grows or refuses. The same
//    goes for a chunk whose party was terminated between two steps.
// 3. Each change of the head advances its tag, so even that takes a stall of exactly 2^tagBits
//    changes. Nothing depends on the tag being wide, which lets the head be a 30-bit integer. A
//    64-bit head would be a BigInt, and garbage.
//
// Why it is lock-free: a loop repeats only when another party's swap has succeeded, or when its own
// swap has taken an entry off the list.
import type { Space } from "@pool/core/internal";
import type { SharedBlocks } from "./shared-blocks";

export const NO_CHUNK = -1;
/** Far from the values that stray writes usually leave. */
const LIVE = -0x2b5e71c9;
const HEAD_MASK = 0x3fffffff;

const HEAD = 0;
const LIVE_COUNT = 1;
const PEAK = 2;
/** Chunks from this one on were never handed out. Their links are 0. */
const TOUCHED = 3;
export const LIST_WORDS = 4;

export class SharedList {
  private readonly indexMask: number;
  /** Where `reclaim` goes on, so that finding many strays takes one pass in all. */
  private cursor = 0;

  constructor(
    private readonly state: Int32Array,
    private readonly space: Space,
    private readonly blocks: SharedBlocks,
    maxChunks: number,
    private readonly onDamage: () => never,
  ) {
    this.indexMask = -1 >>> Math.clz32(maxChunks);
  }

  /** Exact when no call is under way, but for one chunk for each party that died in a call. */
  get live(): number {
    return Math.min(Atomics.load(this.state, LIVE_COUNT), this.touched);
  }

  get peak(): number {
    return Atomics.load(this.state, PEAK);
  }

  get touched(): number {
    return Atomics.load(this.state, TOUCHED);
  }

  isLive(index: number): boolean {
    const at = this.linkOf(index);
    return Atomics.load(this.space.i32, at) === LIVE;
  }

  /** The chunk that was freed last. */
  pop(): number {
    const { state, indexMask } = this;
    for (;;) {
      const head = Atomics.load(state, HEAD);
      const index = (head & indexMask) - 1;
      if (index === NO_CHUNK) return NO_CHUNK;
      if (index >= state[TOUCHED]) this.onDamage();
      const at = this.linkOf(index);
      const link = this.readLink(at);
      if (this.swapHead(head, link === LIVE ? 0 : link) === head && this.claim(at, link))
        return index;
    }
  }

  /** A chunk that was never used, from the first `capacity`. */
  takeUntouched(capacity: number): number {
    for (let index = this.touched; index < capacity; index = this.touched) {
      const isMine = Atomics.compareExchange(this.state, TOUCHED, index, index + 1) === index;
      if (isMine && this.claim(this.linkOf(index), 0)) return index;
    }
    return NO_CHUNK;
  }

  /** The last look: a free chunk that is on no list. Searches only if the counts say there is one. */
  reclaim(): number {
    const { touched } = this;
    for (let left = touched; left > 0 && this.live < touched; left--) {
      this.cursor = (this.cursor + 1) % touched;
      const at = this.linkOf(this.cursor);
      if (this.claim(at, this.readLink(at))) return this.cursor;
    }
    return NO_CHUNK;
  }

  /** Frees a chunk. False if it is not live. */
  push(index: number): boolean {
    const { indexMask } = this;
    const at = this.linkOf(index);
    const { i32 } = this.space;
    let head = Atomics.load(this.state, HEAD);
    if (Atomics.compareExchange(i32, at, LIVE, head & indexMask) !== LIVE) return false;
    Atomics.sub(this.state, LIVE_COUNT, 1);
    for (;;) {
      const seen = this.swapHead(head, index + 1);
      if (seen === head) return true;
      // If the link has changed, `reclaim` has given the chunk to someone already.
      const link = head & indexMask;
      if (Atomics.compareExchange(i32, at, link, seen & indexMask) !== link) return true;
      head = seen;
    }
  }

  /** Not for use while other parties are in a call. */
  clear(): void {
    for (let index = this.touched - 1; index >= 0; index--) {
      const at = this.linkOf(index);
      this.space.i32[at] = 0;
    }
    for (const word of [HEAD, LIVE_COUNT, TOUCHED]) Atomics.store(this.state, word, 0);
  }

  /** Checks what holds at every moment, whatever other parties are doing. */
  check(capacity: () => number): void {
    const head = Atomics.load(this.state, HEAD);
    const { live, touched } = this;
    const isSound = head >= 0 && (head & this.indexMask) <= touched && live >= 0;
    if (!isSound || touched > capacity()) this.onDamage();
    for (let index = 0; index < touched; index++) this.readLink(this.linkOf(index));
  }

  private claim(at: number, link: number): boolean {
    if (link === LIVE || Atomics.compareExchange(this.space.i32, at, link, LIVE) !== link)
      return false;
    const live = Atomics.add(this.state, LIVE_COUNT, 1) + 1;
    for (let peak = this.state[PEAK]; peak < live; ) {
      peak = Atomics.compareExchange(this.state, PEAK, peak, live);
    }
    return true;
  }

  /** Returns the head that it found. */
  private swapHead(head: number, first: number): number {
    const nextTag = ((head | this.indexMask) + 1) & HEAD_MASK;
    return Atomics.compareExchange(this.state, HEAD, head, nextTag | first);
  }

  private readLink(at: number): number {
    const link = Atomics.load(this.space.i32, at);
    return link === LIVE || (link >= 0 && link <= this.state[TOUCHED]) ? link : this.onDamage();
  }

  /** Also brings the views up to date, if another party has added the chunk's block. */
  private linkOf(index: number): number {
    const at = this.blocks.linkOf(index);
    if (at >= this.space.i32.length) this.space.refresh();
    return at < this.space.i32.length ? at : this.onDamage();
  }
}
