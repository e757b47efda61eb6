// The map says where runs start and what they are. No run has a header, so nothing that a user
// writes into a run can mislead it. Each 32 groups have a pair of words, with the first group in
// the highest bit of each:
//
//   known  taken
//     0      0     the group is inside a run
//     1      0     a FREE run starts here
//     1      1     a LIVE run starts here
//     0      1     a HELD run starts here: not live, and not merged either
//
// A run ends where the next one starts. So that a long run needs no scan, the first pair that it
// covers whole is zero, and the second and the last hold its length:
//
//   known = 0b11 << 30 | length, taken = 0
//
// That reads as two FREE runs side by side, which never exist, and as no LIVE or HELD run at all.
// Other covered pairs hold zeros or a stale length, and are never asked for one.

/** No group. */
export const NONE = -1;

export const INSIDE = 0;
export const FREE = 1;
export const HELD = 2;
export const LIVE = 3;

const FIRST_BIT = -0x80000000;
export const LENGTH_TAG = -0x40000000;
/** Pairs are zeroed this many groups ahead of need. */
const PREPARE_AHEAD = 4096;

/** The index of the `known` word of a group's pair. */
export function pairOf(group: number): number {
  return (group >> 5) << 1;
}

/** Whether a pair holds the length of a long run, and no starts. */
function holdsLength(known: number, taken: number): boolean {
  return (known & ~taken) >> 30 === -1;
}

/**
 * Bytes of the map for `groups` groups, and for the mark after the last. A shared pool keeps
 * `planes` more bits for each group, each plane with one word to spare.
 */
export function mapBytes(groups: number, planes = 0): number {
  return (8 + 4 * planes) * (Math.floor(groups / 32) + 1) + 4 * planes;
}

/** Where the map and the planes behind it end, if `room` groups of `unit` bytes start at `base`. */
export function layoutEnd(base: number, unit: number, room: number, planes = 0): number {
  return base + room * unit + mapBytes(room, planes);
}

/** The most groups of `stride` bytes that fit in `bytes` together with their map. */
export function groupsIn(bytes: number, stride: number, planes = 0): number {
  const spare = Math.max(0, bytes - mapBytes(0, planes));
  const bytesPerPair = 32 * stride + 8 + 4 * planes;
  const rest = Math.floor((spare % bytesPerPair) / stride);
  return 32 * Math.floor(spare / bytesPerPair) + Math.min(rest, 31);
}

export class RunMap {
  /** The groups that the map has bits for. */
  room = 0;
  /** Runs cover the groups before this one, which is marked FREE. */
  tail = 0;
  /** The furthest that the tail has been. No one has written to the groups from here on. */
  reach = 0;
  /** The pairs of the groups before this one are in use. A multiple of 32. */
  prepared = 0;
  /** The pairs of the groups before this one may hold old bytes, and need zeroing before use. */
  dirty = 0;
  /** The buffer from `at` on. */
  pairs: Int32Array;

  constructor(
    private words: Int32Array,
    /** The word of the buffer at which the map starts. */
    public at = 0,
  ) {
    this.pairs = words.subarray(at);
  }

  /** Call this when the buffer or `at` has changed. */
  bind(words: Int32Array): void {
    if (words === this.words && this.pairs.length === words.length - this.at) return;
    this.words = words;
    this.pairs = words.length > 0 ? words.subarray(this.at) : words;
  }

  /** Forgets all runs. Constant time: pairs are zeroed as the tail reaches them. */
  reset(): void {
    this.dirty = Math.max(this.dirty, this.prepared);
    this.prepared = 0;
    this.moveTail(0);
  }

  /** Takes over what another party of a shared pool has left. `bind` must follow if `at` has changed. */
  restore(at: number, room: number, tail: number, prepared: number, dirty: number): void {
    this.at = at;
    this.room = room;
    this.tail = tail;
    this.prepared = prepared;
    this.dirty = dirty;
  }

  /** Has the map start at word `at`, whatever lies there. `bind` and `reset` must follow. */
  startAt(at: number, room: number): void {
    this.at = at;
    this.reach = 0;
    this.setRoom(room, false);
  }

  /** Moves the map to word `at`, with bits for `room` groups. */
  relocate(at: number, room: number, zeroed: boolean): void {
    this.words.copyWithin(at, this.at, this.at + pairOf(this.prepared));
    this.at = at;
    this.setRoom(room, zeroed);
    this.bind(this.words);
  }

  /** As `relocate`, upward. The groups that take the old place start as zeros, whichever way the pool grew. */
  extend(at: number, room: number, zeroed: boolean): void {
    const from = this.at;
    const to = Math.min(from + pairOf(Math.max(this.prepared, this.dirty)), at);
    this.relocate(at, room, zeroed);
    this.words.fill(0, from, to);
  }

  /** As `relocate`, down into groups that were in use. The tail must be within `room`. */
  shrink(at: number, room: number): void {
    this.prepared = (this.tail | 31) + 1;
    this.reach = Math.min(this.reach, room);
    this.relocate(at, room, true);
    this.pairs.fill(0, pairOf(this.prepared), pairOf(room) + 2);
  }

  setRoom(room: number, zeroed: boolean): void {
    this.room = room;
    this.dirty = zeroed ? 0 : (room | 31) + 1;
  }

  /** The state of any group. */
  stateOf(group: number): number {
    const known = this.pairs[pairOf(group)];
    const taken = this.pairs[pairOf(group) + 1];
    if (holdsLength(known, taken)) return INSIDE;
    return ((known << group) >>> 31) | (((taken << group) >>> 31) << 1);
  }

  /** Whether the run at `start` is FREE. A run must start there. */
  isFree(start: number): boolean {
    return this.pairs[pairOf(start) + 1] << start >= 0;
  }

  /** Whether a LIVE run starts at any group. */
  isLive(group: number): boolean {
    const { pairs } = this;
    const pair = pairOf(group);
    return (pairs[pair] & pairs[pair + 1]) << group < 0;
  }

  /** The length of the LIVE run that starts at any group, or 0. */
  liveLength(group: number): number {
    return this.isLive(group) ? this.lengthOf(group) : 0;
  }

  /** The length of the HELD run that starts at any group, or 0. */
  heldLength(group: number): number {
    return this.heldIn(pairOf(group)) << group < 0 ? this.lengthOf(group) : 0;
  }

  lengthOf(start: number): number {
    const { pairs } = this;
    const pair = pairOf(start);
    // The next 32 start bits, with no branch for the edge of a word.
    const later =
      (((pairs[pair] | pairs[pair + 1]) << start) << 1) |
      ((pairs[pair + 2] | pairs[pair + 3]) >>> ~start);
    return later !== 0 ? Math.clz32(later) + 1 : this.longLength(start);
  }

  /** The start of the run that ends at `end`, which is not 0. */
  startBefore(end: number): number {
    const { pairs } = this;
    let pair = pairOf(end);
    let starts = (pairs[pair] | pairs[pair + 1]) & ~(-1 >>> end);
    while (starts === 0 && pair > 0) {
      pair -= 2;
      if (holdsLength(pairs[pair], pairs[pair + 1])) return end - (pairs[pair] ^ LENGTH_TAG);
      starts = pairs[pair] | pairs[pair + 1];
    }
    return (pair << 4) + Math.clz32(starts & (~starts + 1));
  }

  /** Whether no run starts between `start` and `end`. Linear in the distance. */
  isUnbroken(start: number, end: number): boolean {
    for (let pair = pairOf(start) + 2; pair < pairOf(end); pair += 2) {
      const known = this.pairs[pair];
      const taken = this.pairs[pair + 1];
      if (known | taken && !holdsLength(known, taken)) return false;
    }
    return true;
  }

  /** Starts a run at `group`, or changes its state. Never make two neighbours FREE, even briefly. */
  mark(group: number, state: number): void {
    const { pairs } = this;
    const pair = pairOf(group);
    const known = pairs[pair];
    const taken = pairs[pair + 1];
    const others = holdsLength(known, taken) ? 0 : ~(FIRST_BIT >>> group);
    pairs[pair + 1] = (taken & others) | (((state >> 1) << 31) >>> group);
    pairs[pair] = (known & others) | ((state << 31) >>> group);
  }

  /** Joins the run at `start` to the one before it. */
  unmark(start: number): void {
    const pair = pairOf(start);
    const others = ~(FIRST_BIT >>> start);
    this.pairs[pair] &= others;
    this.pairs[pair + 1] &= others;
  }

  /** Turns a LIVE run into a HELD one, or back. */
  toggleHeld(start: number): void {
    this.pairs[pairOf(start)] ^= FIRST_BIT >>> start;
  }

  /** Cuts the run `[start, end)`, which covers whole pairs, into HELD ones of up to 64 groups. */
  cut(start: number, end: number, length: number): void {
    const { pairs } = this;
    for (let first = start, run = start; first < end; first += 32) {
      let taken = 0;
      for (; run < first + 32; run += length) taken |= FIRST_BIT >>> run;
      pairs[pairOf(first)] = 0;
      pairs[pairOf(first) + 1] = taken;
    }
  }

  /** Makes one LIVE run of the runs in `[start, end)`. Linear in the distance. */
  join(start: number, end: number): void {
    const { pairs } = this;
    for (let first = start & ~31; first < end; first += 32) {
      const before = first < start ? ~(-1 >>> start) : 0;
      const after = end - first < 32 ? -1 >>> end : 0;
      pairs[pairOf(first)] &= before | after;
      pairs[pairOf(first) + 1] &= before | after;
    }
    this.mark(start, LIVE);
    this.recordLength(start, end);
  }

  /**
   * The first group from `from` on that starts a run in this `state`, LIVE or HELD; or `end`, a
   * multiple of 32.
   */
  next(state: number, from: number, end: number): number {
    for (let first = from & ~31, mask = -1 >>> from; first < end; first += 32, mask = -1) {
      const pair = pairOf(first);
      const held = this.heldIn(pair);
      const starts = (state === HELD ? held : this.pairs[pair + 1] ^ held) & mask;
      if (starts !== 0) return first + Math.clz32(starts);
    }
    return end;
  }

  /** Turns a FREE run into a LIVE one. */
  setLive(start: number): void {
    this.pairs[pairOf(start) + 1] |= FIRST_BIT >>> start;
  }

  /** Must follow every change to the bounds of a run. */
  recordLength(start: number, end: number): void {
    const first = pairOf(start) + 2;
    const last = pairOf(end) - 2;
    if (first > last) return;
    const { pairs } = this;
    pairs[first] = 0;
    if (first < last) pairs[first + 2] = pairs[last] = LENGTH_TAG | (end - start);
  }

  moveTail(tail: number): void {
    if (tail >= this.prepared) this.prepare(tail);
    this.mark(tail, FREE);
    this.tail = tail;
    if (tail > this.reach) this.reach = tail;
  }

  /** Zeroes the pairs up to `group`, and some beyond. */
  prepare(group: number): void {
    const prepared = (Math.min(group + PREPARE_AHEAD, this.room) | 31) + 1;
    this.pairs.fill(0, pairOf(this.prepared), pairOf(Math.min(prepared, this.dirty)));
    this.prepared = prepared;
  }

  /** A bit for each HELD run that starts in a pair. */
  private heldIn(pair: number): number {
    return ~this.pairs[pair] & this.pairs[pair + 1];
  }

  /** The length of a run of more than 32 groups. */
  private longLength(start: number): number {
    const { pairs } = this;
    const pair = pairOf(start);
    const next = pairs[pair + 2] | pairs[pair + 3];
    if (next !== 0) return 32 - (start & 31) + Math.clz32(next);
    const known = pairs[pair + 4];
    const taken = pairs[pair + 5];
    return holdsLength(known, taken)
      ? known ^ LENGTH_TAG
      : 64 - (start & 31) + Math.clz32(known | taken);
  }
}
