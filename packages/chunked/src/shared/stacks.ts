// The free list of a SharedChunkPool: stacks that any party pushes and pops with no lock.
//
// A cache line that two cores write takes longer to travel than a whole call does. So there are
// several stacks, each on a line of its own with its share of the live count. A party frees to its
// own stack, and turns to the others only when that is empty.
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
//
// TOUCHED is read plainly after a head or a link. That is harmless: it only rises, and it rose before the
// atomic write that named the chunk, which the atomic read of that head or link is ordered after.
import type { RegionState } from "@pool/core/internal";
import type { SharedBlocks } from "./blocks";

export const NO_CHUNK = -1;
/** Far from the values that stray writes usually leave. */
const LIVE = -0x2b5e71c9;
const HEAD_MASK = 0x3fffffff;

/** Chunks from this one on were never handed out. Their links are 0. */
const TOUCHED = 0;
/** The highest `touched` before the last `clear`. */
const EARLIER_PEAK = 1;
/** Set from `recount` until `clear`. */
const BALANCE_IN_DOUBT = 2;
const FIRST_STACK = 16;
const STACK_WORDS = 16;
const STACK_COUNT = 8;
/** `words` must start a cache line. It holds the words above, and then the stacks. */
export const ALL_STACK_WORDS: number = FIRST_STACK + STACK_COUNT * STACK_WORDS;
// Within a stack:
const HEAD = 0;
/** Allocations less frees, by the parties of this stack. Only the sum of all means anything. */
const BALANCE = 1;

/** `reclaim` looks at the live count once in this many chunks. */
const RECOUNT = 64;
const CHECK_ATTEMPTS = 1000;

export class SharedStacks {
  private readonly indexMask: number;
  /** Where `reclaim` goes on, so that finding many strays takes one pass in all. */
  private cursor = 0;
  /** The first word of this party's stack. */
  private readonly home: number;
  /** The heads as `lastLook` saw them last. */
  private readonly seenHeads = new Int32Array(STACK_COUNT);

  constructor(
    private readonly words: Int32Array,
    private readonly state: RegionState,
    private readonly blocks: SharedBlocks,
    maxChunks: number,
    party: number,
    private readonly onDamage: () => never,
  ) {
    this.indexMask = -1 >>> Math.clz32(maxChunks);
    this.home = FIRST_STACK + ((party - 1) % STACK_COUNT) * STACK_WORDS;
  }

  /** Exact when no call is under way, but for one chunk for each party that died in a call before `recount`. */
  get live(): number {
    return this.isBalanceInDoubt ? this.countLinks() : this.estimate();
  }

  /** An untouched chunk is taken only when the stacks are empty, so all touched ones were live. */
  get peak(): number {
    return Math.max(this.touched, Atomics.load(this.words, EARLIER_PEAK));
  }

  get touched(): number {
    return Atomics.load(this.words, TOUCHED);
  }

  isLive(index: number): boolean {
    const at = this.linkOf(index);
    return Atomics.load(this.state.i32, at) === LIVE;
  }

  /** The chunk that this party freed last, or else one that another freed. */
  pop(): number {
    let index = this.popFrom(this.home);
    for (let other = 0; index === NO_CHUNK && other < STACK_COUNT; other++) {
      index = this.popFrom(FIRST_STACK + other * STACK_WORDS);
    }
    return index;
  }

  /** A chunk that was never used, from the first `capacity`. */
  takeUntouched(capacity: number): number {
    for (let index = this.touched; index < capacity; index = this.touched) {
      // First, since a listener may run.
      const at = this.linkOf(index);
      const isMine = Atomics.compareExchange(this.words, TOUCHED, index, index + 1) === index;
      if (isMine && this.claim(at, 0)) return index;
    }
    return NO_CHUNK;
  }

  /**
   * Before the pool grows or refuses. A free chunk may pass from stack to stack ahead of the search, so
   * that ends only once no head has changed during it.
   */
  lastLook(): number {
    this.lookAtHeads();
    for (;;) {
      let index = this.pop();
      if (index === NO_CHUNK) index = this.reclaim();
      if (index !== NO_CHUNK || !this.lookAtHeads()) return index;
    }
  }

  /** Frees a chunk. False if it is not live. */
  push(index: number): boolean {
    const { indexMask, home } = this;
    const at = this.linkOf(index);
    const { i32 } = this.state;
    let head = Atomics.load(this.words, home + HEAD);
    if (Atomics.compareExchange(i32, at, LIVE, head & indexMask) !== LIVE) return false;
    Atomics.sub(this.words, home + BALANCE, 1);
    for (;;) {
      const seen = this.swapHead(home, head, index + 1);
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
      this.state.i32[at] = 0;
    }
    Atomics.store(this.words, EARLIER_PEAK, this.peak);
    this.words.fill(0, FIRST_STACK);
    this.words[BALANCE_IN_DOUBT] = 0;
    Atomics.store(this.words, TOUCHED, 0);
  }

  /** Checks what holds at every moment, whatever other parties are doing. */
  check(capacity: () => number): void {
    for (let stack = FIRST_STACK; stack < ALL_STACK_WORDS; stack += STACK_WORDS) {
      const head = Atomics.load(this.words, stack + HEAD);
      if (head < 0 || (head & this.indexMask) > this.touched) this.onDamage();
    }
    // The sum can dip below 0 while chunks pass between parties, but not for long.
    for (let attempt = 0; this.balance() < 0 && !this.isBalanceInDoubt; attempt++) {
      if (attempt === CHECK_ATTEMPTS) this.onDamage();
    }
    const { touched } = this;
    if (touched > capacity()) this.onDamage();
    for (let index = 0; index < touched; index++) this.readLink(this.linkOf(index));
  }

  /**
   * Mends the balance, which a party that died in a call has left off by one. A living party that is
   * between the same two steps looks just the same, so from now on `live` counts the links.
   */
  recount(): void {
    Atomics.store(this.words, BALANCE_IN_DOUBT, 1);
    // Erring low costs `reclaim` a search, and erring high could hide a chunk from it.
    const before = this.balance();
    const live = this.countLinks();
    Atomics.add(this.words, this.home + BALANCE, live - Math.max(before, this.balance()));
  }

  /** Whether any head has changed since the last call. */
  private lookAtHeads(): boolean {
    const { seenHeads } = this;
    let hasChanged = false;
    for (let index = 0; index < seenHeads.length; index++) {
      const head = Atomics.load(this.words, FIRST_STACK + index * STACK_WORDS + HEAD);
      hasChanged ||= head !== seenHeads[index];
      seenHeads[index] = head;
    }
    return hasChanged;
  }

  /** A free chunk that is on no list. Searches only if the counts say there is one. */
  private reclaim(): number {
    const { touched } = this;
    for (let left = touched; left > 0; left--) {
      if ((touched - left) % RECOUNT === 0 && this.estimate() >= touched) break;
      this.cursor = (this.cursor + 1) % touched;
      const at = this.linkOf(this.cursor);
      if (this.claim(at, this.readLink(at))) return this.cursor;
    }
    return NO_CHUNK;
  }

  private get isBalanceInDoubt(): boolean {
    return Atomics.load(this.words, BALANCE_IN_DOUBT) !== 0;
  }

  private countLinks(): number {
    let live = 0;
    for (let index = this.touched - 1; index >= 0; index--) if (this.isLive(index)) live++;
    return live;
  }

  private estimate(): number {
    return Math.max(0, Math.min(this.balance(), this.touched));
  }

  private balance(): number {
    let sum = 0;
    for (let stack = FIRST_STACK; stack < ALL_STACK_WORDS; stack += STACK_WORDS) {
      sum = (sum + Atomics.load(this.words, stack + BALANCE)) | 0;
    }
    return sum;
  }

  private popFrom(stack: number): number {
    const { words, indexMask } = this;
    for (;;) {
      const head = Atomics.load(words, stack + HEAD);
      const index = (head & indexMask) - 1;
      if (index === NO_CHUNK) return NO_CHUNK;
      if (index >= words[TOUCHED]) this.onDamage();
      const at = this.linkOf(index);
      const link = this.readLink(at);
      const isPopped = this.swapHead(stack, head, link === LIVE ? 0 : link) === head;
      if (isPopped && this.claim(at, link)) return index;
    }
  }

  private claim(at: number, link: number): boolean {
    const isWon = link !== LIVE && Atomics.compareExchange(this.state.i32, at, link, LIVE) === link;
    if (isWon) Atomics.add(this.words, this.home + BALANCE, 1);
    return isWon;
  }

  /** Returns the head that it found. */
  private swapHead(stack: number, head: number, first: number): number {
    const nextTag = ((head | this.indexMask) + 1) & HEAD_MASK;
    return Atomics.compareExchange(this.words, stack + HEAD, head, nextTag | first);
  }

  private readLink(at: number): number {
    const link = Atomics.load(this.state.i32, at);
    return link === LIVE || (link >= 0 && link <= this.words[TOUCHED]) ? link : this.onDamage();
  }

  /** Also brings the views up to date, if another party has added the chunk's block. */
  private linkOf(index: number): number {
    const at = this.blocks.linkOf(index);
    if (at >= this.state.i32.length) this.state.refresh();
    return at < this.state.i32.length ? at : this.onDamage();
  }
}
