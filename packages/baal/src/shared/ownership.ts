// The runs of a shared heap that are held: by a user, by a cache, or as a fence. These words are all that
// a call with no lock reads, and all that `recover` trusts. Each is for 8 groups:
//
//   word   | overhang, 6 bits | a state for each group, 3 bits |      30 bits, so that V8 never boxes one
//
// A run ends at the next state that is not INSIDE. The word's last run may end later, by `overhang` groups.
// So one word says whose a run is and how long. A run whose overhang would be LONG or more has the next
// word to itself, which then holds its length, negated. A negative word has no states.
//
// Why it is safe with no lock.
//
// 1. The words never move, and are only ever written with `Atomics`.
// 2. Every change of hands is one swap of the word that it has judged. So of two parties that free one
//    run, or take one, exactly one succeeds, and a run that is taken has the length that was asked for. A
//    party's notes of cached runs are only hints.
// 3. Only the lock's holder makes, resizes and drops a run, each in one write that others can see. A run
//    is never out of sight while it is resized.
// 4. A long run's length is written before its word says LONG, and only its own resizing changes it
//    before it is dropped. So whoever owns the run reads the true one. Anyone else reads it between two
//    looks at LENGTH_WRITES: to be another run's, it must have been written after the first.
//
// A loop here repeats only when another party has made progress, and never waits for one.
import { lowestBit } from "@pool/core/internal";
import { NONE } from "../engine/run-map";
import type { Flags } from "./flags";
import { LENGTH_WRITES } from "./layout";
import type { Planes } from "./planes";

/** No run starts here. */
export const INSIDE = 0;
/** No held run starts here, and the one before has ended. */
export const UNHELD = 1;
export const OWNED = 2;
/** Owned, but only the lock's holder may move or reuse it: it has an alignment, or is being moved. */
export const GUARDED = 3;
/** Someone else's memory. */
export const FENCE = 4;
/** Freed, and anyone may take it again. */
export const CACHED = 6;
/** Freed while it was GUARDED. */
export const RETIRED = 7;

/** The bit that turns OWNED into GUARDED, and CACHED into RETIRED. */
export const GUARD = 1;
/** The bit that turns OWNED into CACHED, and GUARDED into RETIRED. */
export const FREED = 4;

const STATES = 0xffffff;
const OVERHANG_SHIFT = 24;
const LONG = 63;
const WORD_LIMIT = 0x40000000;
/** The lowest bit of each state. */
const EACH_STATE = 0x249249;

function shiftOf(group: number): number {
  return 3 * (group & 7);
}

function stateIn(word: number, group: number): number {
  return word < 0 ? INSIDE : (word >> shiftOf(group)) & 7;
}

export function isOwned(state: number, guard: number = GUARD): boolean {
  return (state & ~guard) === OWNED;
}

/** The length of the run at `start`, or 0 if it is long. */
function shortLengthIn(word: number, start: number): number {
  const later = (word & STATES) >> (shiftOf(start) + 3);
  if (later !== 0) return ((lowestBit(later) / 3) | 0) + 1;
  const overhang = word >> OVERHANG_SHIFT;
  return overhang < LONG ? 8 - (start & 7) + overhang : 0;
}

/** `word`, with the end of the run at `start` after `length` groups. */
function withLength(word: number, start: number, length: number): number {
  const overhang = (start & 7) + length - 8;
  const next = 8 << shiftOf(start);
  if (overhang >= 0) return (word & (next - 1)) | (Math.min(overhang, LONG) << OVERHANG_SHIFT);
  const end = 1 << shiftOf(start + length);
  return (word & ~(end - next)) | (stateIn(word, start + length) === INSIDE ? UNHELD * end : 0);
}

export class Ownership {
  constructor(
    private readonly header: Int32Array,
    private readonly planes: Planes,
    private readonly flags: Flags,
    private readonly onDamage: () => never,
  ) {}

  /** Of any group. */
  stateOf(group: number): number {
    const at = this.planes.wordOf(group);
    return at === NONE ? INSIDE : stateIn(Atomics.load(this.planes.words, at), group);
  }

  /** The length of the run that a user has at any group, or 0. */
  ownedLength(group: number): number {
    const { header, planes } = this;
    const at = planes.wordOf(group);
    while (at !== NONE) {
      const word = Atomics.load(planes.words, at);
      if (!isOwned(stateIn(word, group))) break;
      const short = shortLengthIn(word, group);
      if (short > 0) return short;
      const writes = Atomics.load(header, LENGTH_WRITES);
      if (Atomics.load(planes.words, at) !== word) continue;
      const length = this.longLength(group);
      const isSteady =
        Atomics.load(planes.words, at) === word && Atomics.load(header, LENGTH_WRITES) === writes;
      if (isSteady) return length > 0 ? length : this.onDamage();
    }
    return 0;
  }

  /** Of a held run. With no lock, and a run that is not the caller's, it is only a hint. */
  lengthOf(start: number): number {
    const at = this.planes.wordOf(start);
    return shortLengthIn(Atomics.load(this.planes.words, at), start) || this.longLength(start);
  }

  /**
   * Frees the run that a user has at any group. Returns its length, or 0 if there is none.
   * @param guard GUARD, or 0 to leave a GUARDED run alone.
   */
  release(group: number, guard: number): number {
    const at = this.planes.wordOf(group);
    if (at === NONE) return 0;
    const { words } = this.planes;
    // Any value will do for a guess: the swap confirms a yes, and the load a no.
    let word = words[at];
    if (!isOwned(stateIn(word, group), guard)) word = Atomics.load(words, at);
    while (isOwned(stateIn(word, group), guard)) {
      const length = shortLengthIn(word, group) || Math.max(this.longLength(group), 1);
      const found = Atomics.compareExchange(words, at, word, word | (FREED << shiftOf(group)));
      if (found === word) {
        this.flags.set(group);
        return length;
      }
      word = found;
    }
    return 0;
  }

  /** Makes a run that this party has noted OWNED, if it is still CACHED and of this length. */
  take(start: number, length: number): boolean {
    const at = this.planes.wordOf(start);
    const { words } = this.planes;
    // Any value will do for a guess: the swap confirms a yes, and a wrong no only leaves the run to a sweep.
    let word = words[at];
    while (stateIn(word, start) === CACHED) {
      const short = shortLengthIn(word, start);
      if ((short || this.longLength(start)) !== length) break;
      const found = Atomics.compareExchange(words, at, word, word ^ (FREED << shiftOf(start)));
      if (found === word) return short > 0 || this.keepIfOfLength(start, length);
      word = found;
    }
    return false;
  }

  // The rest needs the lock.

  /** Makes a new run known. */
  hold(start: number, length: number, state: number): void {
    this.planes.prepare(start + length);
    this.describe(start, length, state);
    if (state >= CACHED) this.flags.set(start);
  }

  /** Gives a held run another length, whoever has it by now. */
  resize(start: number, length: number): void {
    this.planes.prepare(start + length);
    this.describe(start, length, undefined);
  }

  /**
   * Keeps of a held run's state the bits in `kept`, and adds those in `added`. Returns the state
   * that it had.
   */
  change(start: number, kept: number, added: number): number {
    const at = this.planes.wordOf(start);
    const { words } = this.planes;
    const shift = shiftOf(start);
    for (let word = Atomics.load(words, at); word >= 0; ) {
      const changed = (word & ~((7 & ~kept) << shift)) | (added << shift);
      const found = Atomics.compareExchange(words, at, word, changed);
      if (found === word) return stateIn(word, start);
      word = found;
    }
    return this.onDamage();
  }

  /** Changes the state of a group that has a word, if it is `from`. */
  swap(group: number, from: number, to: number): boolean {
    const at = this.planes.wordOf(group);
    const { words } = this.planes;
    for (let word = Atomics.load(words, at); stateIn(word, group) === from; ) {
      const changed = word ^ ((from ^ to) << shiftOf(group));
      const found = Atomics.compareExchange(words, at, word, changed);
      if (found === word) return true;
      word = found;
    }
    return false;
  }

  /** Visits the held runs that start in `[start, end)`, or just the freed ones. Both are multiples of 8. */
  scan(
    start: number,
    end: number,
    isFreedOnly: boolean,
    visit: (start: number, state: number) => void,
  ): void {
    const { planes } = this;
    for (let first = start; first < end; first += 8) {
      const at = planes.wordOf(first);
      const word = at === NONE ? 0 : Atomics.load(planes.words, at);
      if (word <= 0) continue;
      const found = isFreedOnly ? (word >> 1) & (word >> 2) : (word >> 1) | (word >> 2);
      for (let runs = found & EACH_STATE; runs !== 0; runs &= runs - 1) {
        const group = first + ((lowestBit(runs) / 3) | 0);
        visit(group, stateIn(word, group));
      }
    }
  }

  private longLength(start: number): number {
    const at = this.planes.wordOf(start + 8);
    return at === NONE ? 0 : 0 - Atomics.load(this.planes.words, at);
  }

  /** The swap could not vouch for a long run's length. If that is another by now, the run is freed again. */
  private keepIfOfLength(start: number, length: number): boolean {
    if (this.longLength(start) === length) return true;
    this.release(start, GUARD);
    return false;
  }

  private describe(start: number, length: number, state: number | undefined): void {
    const { header, planes } = this;
    const at = planes.wordOf(start);
    if ((start & 7) + length - 8 >= LONG) {
      const lengthAt = planes.wordOf(start + 8);
      Atomics.store(header, LENGTH_WRITES, (header[LENGTH_WRITES] + 1) & (WORD_LIMIT - 1));
      Atomics.store(planes.words, lengthAt, -length);
    }
    const shift = shiftOf(start);
    // Any value will do for a guess, since the swap confirms it.
    for (let word = planes.words[at]; ; ) {
      let changed = withLength(Math.max(word, 0), start, length);
      if (state !== undefined) changed = (changed & ~(7 << shift)) | (state << shift);
      const found = Atomics.compareExchange(planes.words, at, word, changed);
      if (found === word) return;
      word = found;
    }
  }
}
