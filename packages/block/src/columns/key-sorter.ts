// A radix sort of slots by their keys. Each key becomes one or two words that order as unsigned
// integers do, and each pass is a stable counting sort by 11 of those bits, the lowest first.
import { badOption, unlessRefused } from "@pool/core/internal";
import { turnIntoSwaps } from "../swaps";
import { copyNumbers } from "./copy-numbers";

const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;
const SIGN = -0x80000000;
/** All ones, which come after any number. */
const NAN_WORD = -1;
/** A key, and its slot in two orders. */
const SCRATCH_BYTES = 16;

// Shared by all pools, since no code of the user's runs while they are in use.
/** For each of a word's three digits, how often each value occurs. */
const counts = /* @__PURE__ */ new Int32Array(3 * DIGITS);
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export class KeySorter {
  private readonly keys: Float64Array;
  /** The bytes of `keys`, which are encoded in place. */
  private readonly words: Int32Array;
  private order: Int32Array;
  private spare: Int32Array;

  private constructor(
    buffer: ArrayBuffer,
    readonly room: number,
  ) {
    this.keys = new Float64Array(buffer, 0, room);
    this.words = new Int32Array(buffer, 0, 2 * room);
    this.order = new Int32Array(buffer, 8 * room, room);
    this.spare = new Int32Array(buffer, 12 * room, room);
  }

  /** Undefined if the host refuses. */
  static withRoom(room: number): KeySorter | undefined {
    return unlessRefused(() => new KeySorter(new ArrayBuffer(SCRATCH_BYTES * room), room));
  }

  /**
   * Copies the keys, which may run the user's getters.
   * @throws `INVALID_OPTION`
   */
  read(owner: string, given: ArrayLike<unknown>, count: number): void {
    const slot = copyNumbers(given, count, this.keys, 0);
    if (slot < count) badOption(owner, `the key of slot ${slot}`, given[slot], "a number");
  }

  /** The swaps that sort the keys that were read. They are valid until the next call. */
  swapsFor(count: number, isDescending: boolean): Int32Array {
    const width = this.encode(count, isDescending);
    for (let slot = 0; slot < count; slot++) this.order[slot] = slot;
    for (let word = 0; word < width; word++) {
      this.countDigits(count, width, word);
      for (let digit = 0; digit < 3; digit++) this.pass(count, width, word, digit);
    }
    turnIntoSwaps(this.order, this.spare, count);
    return this.order;
  }

  /** Returns the words of each key: one, if 32 bits hold them all exactly. */
  private encode(count: number, isDescending: boolean): number {
    const { keys, words } = this;
    let width = 1;
    for (let slot = 0; slot < count; slot++) {
      // Both sums turn -0 into 0.
      const key = isDescending ? 0 - keys[slot] : 0 + keys[slot];
      keys[slot] = key;
      if (Math.fround(key) !== key && !Number.isNaN(key)) width = 2;
    }
    for (let slot = 0; slot < count; slot++) {
      const key = keys[slot];
      if (width === 1) bits.setFloat32(0, key);
      else bits.setFloat64(0, key);
      const high = bits.getInt32(0);
      // A float is a sign and a magnitude, so the bits of a negative one count the wrong way.
      const flip = high >> 31;
      const isNumber = !Number.isNaN(key);
      if (width === 2) words[2 * slot] = isNumber ? bits.getInt32(4) ^ flip : NAN_WORD;
      words[width * slot + width - 1] = isNumber ? high ^ (flip | SIGN) : NAN_WORD;
    }
    return width;
  }

  private countDigits(count: number, width: number, word: number): void {
    const { words } = this;
    counts.fill(0);
    for (let at = word; at < width * count; at += width) {
      const key = words[at];
      counts[counterOf(key, 0)]++;
      counts[counterOf(key, 1)]++;
      counts[counterOf(key, 2)]++;
    }
  }

  private pass(count: number, width: number, word: number, digit: number): void {
    const { words, order, spare } = this;
    const isSameInAll = counts[counterOf(words[word], digit)] === count;
    if (isSameInAll) return;
    for (let at = digit * DIGITS, before = 0; before < count; at++) {
      const own = counts[at];
      counts[at] = before;
      before += own;
    }
    for (let at = 0; at < count; at++) {
      const slot = order[at];
      spare[counts[counterOf(words[width * slot + word], digit)]++] = slot;
    }
    this.order = spare;
    this.spare = order;
  }
}

function counterOf(word: number, digit: number): number {
  return (digit << DIGIT_BITS) | ((word >>> (digit * DIGIT_BITS)) & (DIGITS - 1));
}
