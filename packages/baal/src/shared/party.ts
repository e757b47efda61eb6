// A party has a `Heap` of its own over the shared bytes, and uses it between `lock` and `unlock`.
import type { SharedHeader } from "@pool/core/internal";
import type { Engine } from "../engine/engine";
import type { Heap } from "../heap/heap";
import { loadEngine, saveEngine } from "./engine-state";
import { Holdings } from "./holdings";
import { HAS_MOVED, LAST_PARTY, LAYOUT_EPOCH, SIZE_GROUPS } from "./layout";

export class Party {
  readonly holdings: Holdings;
  readonly heap: Heap;
  readonly engine: Engine;
  /** The size that this party's listeners know of, in groups. */
  knownSize: number;
  /** Above 1 while a callback reads the pool. */
  private depth = 0;
  private epoch = 0;

  constructor(readonly header: SharedHeader) {
    this.holdings = new Holdings(header);
    this.heap = this.holdings.heap;
    this.engine = this.holdings.engine;
    this.knownSize = Atomics.load(header.words, SIZE_GROUPS);
  }

  get layoutEpoch(): number {
    return Atomics.load(this.header.words, LAYOUT_EPOCH);
  }

  advanceEpoch(change: number): void {
    this.epoch = (this.epoch + change) | 0;
    Atomics.store(this.header.words, LAYOUT_EPOCH, this.epoch);
  }

  /** Needs no lock. */
  noteMove(): void {
    // Any value is harmless: a 1 is true for good, and a 0 only repeats the store.
    if (this.header.words[HAS_MOVED] === 0) Atomics.store(this.header.words, HAS_MOVED, 1);
  }

  /**
   * Tells the listeners of other parties' growth. Needs no lock, and must not come in the middle of a
   * call's bookkeeping.
   */
  hearOfGrowth(): void {
    // An old value is harmless: it hides only a growth that this call is not ordered after.
    if (this.header.words[SIZE_GROUPS] > this.knownSize) this.announceGrowth();
  }

  locked<T>(call: (heap: Heap) => T): T {
    this.lock(true);
    try {
      return call(this.heap);
    } finally {
      this.unlock();
    }
  }

  /** Unless it `mayWait`, returns false where it would have to. Listeners may run. */
  lock(mayWait: boolean): boolean {
    const { header } = this;
    header.memory.enterToRead();
    if (this.depth === 0 && mayWait) header.lock.acquire(header.memory);
    else if (this.depth === 0 && !header.lock.tryAcquire()) return false;
    if (this.depth++ === 0) this.catchUp();
    return true;
  }

  /** As `lock` with no wait, but false too where a listener would run. */
  lockQuietly(): boolean {
    const { header } = this;
    if (this.depth > 0 || !header.lock.tryAcquire()) return false;
    const isQuiet =
      header.words[SIZE_GROUPS] === this.knownSize && header.end <= header.memory.state.end;
    if (isQuiet) {
      this.depth++;
      this.catchUp();
    } else {
      header.lock.release();
    }
    return isQuiet;
  }

  /**
   * As `lock`, by force if need be. Then `mend` must first make a sound engine of the one that was
   * saved last. True if by force.
   */
  seize(mend: () => void): boolean {
    const { header, engine } = this;
    const { words } = header;
    const isForced = header.lock.seize();
    if (isForced) {
      // If this throws, the lock stays held, which keeps every party from the engine.
      words[LAST_PARTY] = 0;
      loadEngine(engine, words);
      mend();
      saveEngine(engine, words);
      this.noteMove();
    }
    this.depth++;
    this.catchUp();
    return isForced;
  }

  unlock(): void {
    if (--this.depth > 0) return;
    const { header, engine } = this;
    const { words } = header;
    try {
      // An expansion that was taken back may have left one.
      this.holdings.holdFences();
    } finally {
      saveEngine(engine, words);
      if (this.heap.runs.hasMoved) this.noteMove();
      const { size } = engine;
      if (size > words[SIZE_GROUPS]) Atomics.store(words, SIZE_GROUPS, size);
      this.knownSize = size;
      header.lock.release();
    }
  }

  private announceGrowth(): void {
    const { memory, words } = this.header;
    const size = Atomics.load(words, SIZE_GROUPS);
    if (size <= this.knownSize) return;
    memory.state.refresh();
    this.knownSize = Math.max(size, this.knownSize);
    this.heap.growth.announce(this.knownSize * this.heap.runs.grid.stride);
  }

  /** Takes in what the other parties did. Releases the lock if a listener throws. */
  private catchUp(): void {
    const { heap, header, engine } = this;
    const { words, memory } = header;
    // An old value is harmless: it hides only a move that this call is not ordered after.
    heap.runs.hasMoved ||= words[HAS_MOVED] !== 0;
    if (words[LAST_PARTY] === header.party) return;
    const place = engine.map.at;
    loadEngine(engine, words);
    words[LAST_PARTY] = header.party;
    this.holdings.acceptFences();
    if (words[LAYOUT_EPOCH] !== this.epoch) heap.arrays.records.clear();
    this.epoch = words[LAYOUT_EPOCH];
    try {
      if (engine.map.at !== place || header.end > memory.state.end) {
        memory.state.renewViews(header.end);
        heap.runs.bind();
        memory.state.refresh();
      }
      this.hearOfGrowth();
    } catch (error) {
      this.unlock();
      throw error;
    }
  }
}
