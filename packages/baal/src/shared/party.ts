// A party has a `Heap` of its own over the shared bytes, and uses it between `lock` and `unlock`.
import type { Region } from "@pool/core";
import { alignUp, SharedHeader } from "@pool/core/internal";
import type { Engine } from "../engine/engine";
import { fencesOf } from "../engine/fences";
import { HELD, LIVE } from "../engine/run-map";
import { walkMap } from "../engine/survey";
import { Alignments } from "../heap/alignments";
import { Heap } from "../heap/heap";
import { type MemoryPoolBaseOptions, planHeap } from "../heap/plan";
import { Runs } from "../heap/runs";
import type { Sharing } from "../heap/sharing";
import { loadEngine, saveEngine } from "./engine-state";
import * as at from "./layout";
import { beginMove, finishMove } from "./map-move";
import { CACHED, FENCE, OWNED, Ownership, UNHELD } from "./ownership";
import { rebuild } from "./rebuild";

/** Lays out a new pool. */
export function createHeader(
  name: string,
  options: MemoryPoolBaseOptions & {
    size?: number;
    region?: Region<boolean>;
    lockTimeoutMs?: number;
  },
): SharedHeader {
  const { memory, base, unit, groups, maxGroups } = planHeap(name, options, {
    headerEnd: (start) => SharedHeader.endOf(start, at.ownWords()),
    bufferType: SharedHeader.prepare(name, options),
  });
  const header = new SharedHeader(memory, memory.state.stretchStart, at.ownWords());
  const { words } = header;
  header.create(at.KIND, options.lockTimeoutMs, () => {
    const runs = new Runs(memory, base, unit, groups, words.subarray(at.INDEX));
    runs.format();
    saveEngine(runs.engine, words, at.ENGINE_STATE);
    words[at.UNIT] = unit;
    words[at.MAX_GROUPS] = maxGroups;
    words[at.PLACES] = runs.engine.map.at;
    words[at.PLACES + 1] = words[at.SIZE_GROUPS] = groups;
  });
  return header;
}

export class Party implements Sharing {
  readonly heap: Heap;
  readonly engine: Engine;
  readonly ownership: Ownership;
  readonly index: Int32Array;
  /** The size that this party's listeners know of, in groups. */
  knownSize: number;
  /** The alignments as this party reads them with no lock. */
  private readonly alignments: Alignments;
  /** Above 1 while a callback reads the pool. */
  private depth = 0;
  private epoch = 0;
  /** The engine's `fenced` when the ownership bits last had every fence. */
  private fenced = 0;

  constructor(readonly header: SharedHeader) {
    const { words, memory, start } = header;
    const unit = words[at.UNIT];
    if (unit < 8 || unit & (unit - 1))
      memory.fail("CORRUPT", "the pool's header is damaged; make a new pool");
    const base = alignUp(SharedHeader.endOf(start, at.ownWords()), unit);
    const maxGroups = words[at.MAX_GROUPS];
    this.index = words.subarray(at.INDEX);
    this.heap = new Heap({ memory, base, unit, groups: 0, maxGroups }, this);
    this.engine = this.heap.runs.engine;
    this.alignments = new Alignments(this.engine.phase, true);
    this.knownSize = Atomics.load(words, at.SIZE_GROUPS);
    this.ownership = new Ownership(words, memory, this.knownSize < maxGroups);
  }

  get layoutEpoch(): number {
    return Atomics.load(this.header.words, at.LAYOUT_EPOCH);
  }

  advanceEpoch(change: number): void {
    this.epoch = (this.epoch + change) | 0;
    Atomics.store(this.header.words, at.LAYOUT_EPOCH, this.epoch);
  }

  /** An array that came by `postMessage` has another buffer object over the same bytes. */
  isAlias(buffer: ArrayBufferLike): boolean {
    const { words } = this.header;
    if (buffer.byteLength < words.byteOffset + words.byteLength) return false;
    const theirs = new Int32Array(buffer, words.byteOffset, words.length);
    const before = Atomics.load(theirs, at.PROBE);
    return (
      Atomics.add(words, at.PROBE, 1) === before &&
      Atomics.load(theirs, at.PROBE) === words[at.PROBE]
    );
  }

  /** Tells the listeners of other parties' growth. Needs no lock. */
  hearOfGrowth(): void {
    const { memory, words } = this.header;
    const size = Atomics.load(words, at.SIZE_GROUPS);
    if (size <= this.knownSize) return;
    memory.state.refresh();
    this.knownSize = size;
    this.heap.growth.announce(size * this.heap.runs.grid.stride);
  }

  locked<T>(call: (heap: Heap) => T): T {
    this.lock(true);
    try {
      return call(this.heap);
    } finally {
      this.unlock();
    }
  }

  /** Unless it `mayWait`, returns false where it would have to. */
  lock(mayWait: boolean): boolean {
    const { header } = this;
    if (header.memory.readyView.length === 0) header.memory.enterToRead();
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
      header.words[at.SIZE_GROUPS] === this.knownSize && header.end <= header.memory.state.end;
    if (isQuiet) {
      this.depth++;
      this.catchUp();
    } else {
      header.lock.release();
    }
    return isQuiet;
  }

  /** Whether a run that this party holds has an alignment of its own, or that cannot be told. Needs no lock. */
  mayBeAligned(start: number): boolean {
    const { alignments, ownership } = this;
    alignments.bits = ownership.alignmentBits;
    alignments.prepared = this.header.words[at.ALIGNMENTS_PREPARED];
    return alignments.get(start) > 1 || !ownership.isCurrent();
  }

  unlock(): void {
    if (--this.depth > 0) return;
    const { header, engine } = this;
    const { words } = header;
    this.publish();
    saveEngine(engine, words, at.ENGINE_STATE);
    if (this.heap.runs.hasMoved && words[at.HAS_MOVED] === 0) words[at.HAS_MOVED] = 1;
    const { size } = engine;
    if (size > words[at.SIZE_GROUPS]) Atomics.store(words, at.SIZE_GROUPS, size);
    this.knownSize = size;
    header.lock.release();
  }

  /** Takes the lock, by force if need be, and mends what its holder left halfway. True if by force. */
  recover(): boolean {
    const { header, heap, engine, ownership } = this;
    const { words, memory } = header;
    memory.enter();
    const isForced = header.lock.seize();
    this.depth++;
    // A party may have died between caching a run and saying so.
    words.fill(1, at.FLAGS, at.FLAGS + at.FLAG_COUNT);
    if (isForced) {
      finishMove(header, ownership);
      memory.state.renewViews(undefined, header.end);
      words[at.LAST_PARTY] = 0;
      loadEngine(engine, words, at.ENGINE_STATE);
      this.adoptPlace();
      engine.map.prepared = words[at.COVERED];
      heap.alignments.prepared = words[at.ALIGNMENTS_PREPARED];
      rebuild(heap, ownership, words);
      words[at.CHANGING_LENGTH] = words[at.FENCE_END] = 0;
      words[at.HAS_MOVED] = 1;
      saveEngine(engine, words, at.ENGINE_STATE);
    }
    this.catchUp();
    this.unlock();
    return isForced;
  }

  // The rest needs the lock.

  /** Makes a new LIVE run OWNED or CACHED. */
  hold(start: number, state: number): void {
    this.publish();
    if (state === CACHED) this.ownership.cache(start, UNHELD);
    else this.ownership.swap(start, UNHELD, state);
  }

  /** Gives the run at `start` back to the engine, if it is cached. */
  reclaim(start: number): boolean {
    if (!this.ownership.swap(start, CACHED, UNHELD)) return false;
    try {
      this.engine.free(start);
    } catch (error) {
      this.ownership.cache(start, UNHELD);
      throw error;
    }
    this.heap.alignments.delete(start);
    return true;
  }

  /** Reclaims the cached runs of every party. */
  sweep(): void {
    const { words } = this.header;
    for (
      let flag = 0;
      flag < at.FLAG_COUNT && flag << at.STRETCH_SHIFT < words[at.COVERED];
      flag++
    ) {
      if (words[at.FLAGS + flag] === 0) continue;
      Atomics.store(words, at.FLAGS + flag, 0);
      for (
        let stretch = flag;
        stretch << at.STRETCH_SHIFT < words[at.COVERED];
        stretch += at.FLAG_COUNT
      ) {
        this.ownership.scan(
          stretch << at.STRETCH_SHIFT,
          (stretch + 1) << at.STRETCH_SHIFT,
          this.reclaimCached,
        );
      }
    }
  }

  clear(): void {
    const { ownership, engine, heap } = this;
    this.advanceEpoch(1);
    ownership.scan(
      0,
      engine.map.prepared,
      (start, state) => state === FENCE || ownership.swap(start, state, UNHELD),
    );
    rebuild(heap, ownership, this.header.words);
    heap.arrays.records.clear();
  }

  check(): void {
    const { ownership, engine } = this;
    const { runs } = this.heap;
    runs.check();
    const held = new Map<number, number>();
    ownership.scan(0, engine.map.prepared, (start, state) =>
      held.set(start, state === FENCE ? HELD : LIVE),
    );
    const expect = (holds: boolean) => holds || runs.damaged("the ownership bits");
    // Inside a `move` callback, nobody holds the run that it fills yet.
    let unheld = this.header.words[at.CHANGING_LENGTH] > 0 ? 1 : 0;
    const visit = (start: number, _length: number, state: number) =>
      (state !== LIVE && state !== HELD) ||
      this.isChanging(start) ||
      (state === LIVE && !held.has(start) && unheld-- > 0) ||
      expect(held.get(start) === state && held.delete(start));
    walkMap(engine, visit, runs.damaged);
    expect(held.size === 0);
  }

  /** Whether the lock's holder is moving or resizing this run. Needs no lock. */
  isChanging(start: number): boolean {
    const { words } = this.header;
    return Atomics.load(words, at.CHANGING_LENGTH) > 0 && words[at.CHANGING_START] === start;
  }

  /** Takes a run out of everyone's reach, and returns its state, for `endChange`. */
  beginChange(start: number): number {
    const { words } = this.header;
    words[at.CHANGING_START] = start;
    Atomics.store(words, at.CHANGING_LENGTH, this.engine.map.lengthOf(start));
    for (let state = OWNED; ; state = OWNED + CACHED - state) {
      if (this.ownership.swap(start, state, UNHELD)) return state;
      if (this.ownership.stateOf(start) === UNHELD) this.heap.runs.damaged("the ownership bits");
    }
  }

  endChange(start: number, state: number): void {
    this.hold(start, state);
    Atomics.store(this.header.words, at.CHANGING_LENGTH, 0);
  }

  changing(start: number, work: () => number): number {
    const state = this.beginChange(start);
    let target = start;
    try {
      target = work();
      return target;
    } finally {
      this.endChange(target, state);
    }
  }

  growing(work: () => boolean): boolean {
    return this.header.growing(work);
  }

  moveMap(place: number, room: number, fenceStart: number, fenceEnd: number): void {
    const { header, ownership } = this;
    this.publish();
    header.words[at.FENCE_START] = fenceStart;
    header.words[at.FENCE_END] = fenceEnd > fenceStart ? fenceEnd : 0;
    beginMove(header, ownership, place, room);
    finishMove(header, ownership);
    this.adoptPlace();
  }

  private readonly reclaimCached = (start: number, state: number): void => {
    if (state === CACHED) this.reclaim(start);
  };

  /** Makes known what `recover` must find, before any run that depends on it is held. */
  private publish(): void {
    const { engine, ownership } = this;
    const { words } = this.header;
    const { prepared } = this.heap.alignments;
    if (words[at.ALIGNMENTS_PREPARED] !== prepared) words[at.ALIGNMENTS_PREPARED] = prepared;
    ownership.cover(engine.map.prepared);
    if (engine.fenced === this.fenced) return;
    this.fenced = engine.fenced;
    for (const [start] of fencesOf(engine, this.heap.runs.damaged))
      ownership.swap(start, UNHELD, FENCE);
    words[at.FENCE_END] = 0;
  }

  private adoptPlace(): void {
    const { words } = this.header;
    const { map } = this.engine;
    const place = at.PLACES + (words[at.GENERATION] & 2);
    map.at = words[place];
    map.setRoom(words[place + 1], false);
    this.heap.bind();
  }

  /** Takes in what the other parties did. Releases the lock if a listener throws. */
  private catchUp(): void {
    const { heap, header, engine } = this;
    const { words, memory } = header;
    heap.runs.hasMoved ||= words[at.HAS_MOVED] !== 0;
    if (words[at.LAST_PARTY] === header.party) return;
    const place = engine.map.at;
    loadEngine(engine, words, at.ENGINE_STATE);
    words[at.LAST_PARTY] = header.party;
    this.fenced = engine.fenced;
    heap.alignments.prepared = words[at.ALIGNMENTS_PREPARED];
    if (words[at.LAYOUT_EPOCH] !== this.epoch) heap.arrays.records.clear();
    this.epoch = words[at.LAYOUT_EPOCH];
    try {
      if (engine.map.at !== place || header.end > memory.state.end) {
        memory.state.renewViews(undefined, header.end);
        heap.bind();
        memory.state.refresh();
      }
      this.hearOfGrowth();
    } catch (error) {
      this.unlock();
      throw error;
    }
  }
}
