// The map says where runs start and what they are. No run has a header, so nothing that a user
// writes into a run can mislead it. Each 32 groups have a pair of words, with one bit in each:
//
//   known  taken
//     0      0     the group is inside a run
//     1      0     a FREE run starts here; it is on a free list
//     1      1     a LIVE run starts here
//     0      1     a HELD run starts here: not live, but on no free list either
//
// A run ends where the next one starts. So that a long run needs no scan, the first and the last
// pair that it covers whole hold its length instead:
//
//   known = 0b11, taken = length << 2
//
// That reads as two FREE runs side by side, which never exist, and as no LIVE run at all. Other
// covered pairs hold zeros or a stale length, and are never asked for one.
import { lowestBit } from "@pool/core/internal";

/** No group. */
export const NONE = -1;

export const INSIDE = 0;
export const FREE = 1;
export const HELD = 2;
export const LIVE = 3;

const LENGTH_TAG = 0b11;
/** Pairs are zeroed this many groups ahead of need. */
const PREPARE_AHEAD = 4096;

function holdsLength(known: number, taken: number): boolean {
  return (known & ~taken & LENGTH_TAG) === LENGTH_TAG;
}

/** Bytes of the map for `groups` groups, and for the mark after the last. */
export function mapBytes(groups: number): number {
  return 8 * (Math.floor(groups / 32) + 1);
}

/** The most groups of `stride` bytes that fit in `bytes` together with their map. */
export function groupsIn(bytes: number, stride: number): number {
  const spare = Math.max(0, bytes - mapBytes(0));
  const bytesPerPair = 32 * stride + 8;
  const rest = Math.floor((spare % bytesPerPair) / stride);
  return 32 * Math.floor(spare / bytesPerPair) + Math.min(rest, 31);
}

export class RunMap {
  /** The index of the first pair in `words`. */
  at = 0;
  /** The groups that the map has bits for. */
  room = 0;
  /** Runs cover the groups before this one, which is marked HELD. Later bits mean nothing. */
  tail = 0;
  /** The pairs of the groups before this one are in use. A multiple of 32. */
  prepared = 0;
  /** The pairs of the groups before this one may hold old bytes, and need zeroing before use. */
  dirty = 0;

  constructor(public words: Int32Array) {}

  /** Forgets all runs. Constant time: pairs are zeroed as the tail reaches them. */
  reset(): void {
    this.dirty = Math.max(this.dirty, this.prepared);
    this.prepared = this.tail = 0;
    this.prepare(0);
    this.mark(0, HELD);
  }

  /** Moves the map to word `at`, with bits for `room` groups. */
  relocate(at: number, room: number, zeroed: boolean): void {
    this.words.copyWithin(at, this.at, this.pairOf(this.prepared));
    this.at = at;
    this.room = room;
    this.dirty = zeroed ? 0 : (room | 31) + 1;
  }

  /** The word after the last pair. */
  endWord(): number {
    return this.pairOf(this.room) + 2;
  }

  stateOf(group: number): number {
    const pair = this.pairOf(group);
    const known = this.words[pair];
    const taken = this.words[pair + 1];
    if (holdsLength(known, taken)) return INSIDE;
    return ((known >>> group) & 1) | (((taken >>> group) & 1) << 1);
  }

  /** Takes any number, such as a link that a stray write has changed. */
  isFreeRun(group: number): boolean {
    return group >= 0 && group < this.tail && this.stateOf(group) === FREE;
  }

  /** The length of the run at `start` if that is a LIVE one, else 0. */
  liveLength(start: number): number {
    const pair = this.pairOf(start);
    const known = this.words[pair];
    const taken = this.words[pair + 1];
    return ((known & taken) >>> start) & 1 ? this.measure(start, pair, known | taken) : 0;
  }

  lengthOf(start: number): number {
    const pair = this.pairOf(start);
    return this.measure(start, pair, this.words[pair] | this.words[pair + 1]);
  }

  /** The start of the run that ends at `end`. */
  startBefore(end: number): number {
    const { words } = this;
    const pair = this.pairOf(end);
    const earlier = (words[pair] | words[pair + 1]) & ~(-1 << end);
    if (earlier !== 0) return (end | 31) - Math.clz32(earlier);
    const known = words[pair - 2];
    const taken = words[pair - 1];
    if (holdsLength(known, taken)) return end - (taken >>> 2);
    return (end & ~31) - 1 - Math.clz32(known | taken);
  }

  /** Whether no run starts between `start` and `end`. Linear in the distance. */
  isUnbroken(start: number, end: number): boolean {
    for (let first = start & ~31; first < end; first += 32) {
      const known = this.words[this.pairOf(first)];
      const taken = this.words[this.pairOf(first) + 1];
      const afterStart = first <= start ? -2 << start : -1;
      const beforeEnd = end - first < 32 ? ~(-1 << end) : -1;
      if (!holdsLength(known, taken) && (known | taken) & afterStart & beforeEnd) return false;
    }
    return true;
  }

  /** Starts a run at `group`, or changes its state. Never make two neighbours FREE, even briefly. */
  mark(group: number, state: number): void {
    const { words } = this;
    const pair = this.pairOf(group);
    const known = words[pair];
    const taken = words[pair + 1];
    const others = holdsLength(known, taken) ? 0 : ~(1 << group);
    words[pair] = (known & others) | ((state & 1) << group);
    words[pair + 1] = (taken & others) | ((state >> 1) << group);
  }

  /** Joins the run at `start` to the one before it. */
  unmark(start: number): void {
    const pair = this.pairOf(start);
    this.words[pair] &= ~(1 << start);
    this.words[pair + 1] &= ~(1 << start);
  }

  /** Turns a LIVE run into a HELD one, or back. */
  toggleHeld(start: number): void {
    this.words[this.pairOf(start)] ^= 1 << start;
  }

  /** Must follow every change to the bounds of a run. */
  recordLength(start: number, end: number): void {
    if ((end >> 5) - (start >> 5) > 1) this.writeLength(start, end);
  }

  moveTail(tail: number): void {
    if (tail >= this.prepared) this.prepare(tail);
    this.mark(tail, HELD);
    this.tail = tail;
  }

  private pairOf(group: number): number {
    return (this.at + ((group >> 5) << 1)) | 0;
  }

  /** `starts` has the start bits of `pair`, the pair of `start`. */
  private measure(start: number, pair: number, starts: number): number {
    const later = (starts >>> start) & ~1;
    if (later !== 0) return lowestBit(later);
    const known = this.words[pair + 2];
    const taken = this.words[pair + 3];
    if (holdsLength(known, taken)) return taken >>> 2;
    return 32 - (start & 31) + lowestBit(known | taken);
  }

  private writeLength(start: number, end: number): void {
    const { words } = this;
    const first = this.pairOf(start) + 2;
    const last = this.pairOf(end) - 2;
    words[first] = words[last] = LENGTH_TAG;
    words[first + 1] = words[last + 1] = (end - start) << 2;
  }

  private prepare(group: number): void {
    const prepared = (Math.min(group + PREPARE_AHEAD, this.room) | 31) + 1;
    this.words.fill(0, this.pairOf(this.prepared), this.pairOf(Math.min(prepared, this.dirty)));
    this.prepared = prepared;
  }
}
