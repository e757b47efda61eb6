// The alignment of the runs that have one of their own, in one bit for each group.
//
// A run aligned to 2^k groups sets the bit of the group 2^(k-1) before its start. The lowest set bit
// of that group's address is then 2^(k-1), so no other start and alignment share the bit.
//
//   bits   | 32 for groups before group 0, one for each k | group 0 | group 1 | ...
import { cutTo, withLength } from "@pool/core/internal";

const BEFORE_START = 32;

/** Words for the alignments of `groups` groups. */
export function alignmentWords(groups: number): number {
  return Math.floor(groups / 32) + 2;
}

export class Alignments {
  /** Words from this one on mean nothing, and are zeroed when they are first needed. */
  prepared = 0;
  bits: Int32Array = new Int32Array(0);

  constructor(
    /** How many groups would lie before group 0, if the buffer were all groups. */
    private readonly phase: number,
  ) {}

  /** True only if no run has an alignment. */
  get isEmpty(): boolean {
    return this.prepared === 0;
  }

  /** Makes room for runs in the first `groups` groups. False if the host refuses. */
  reserve(groups: number): boolean {
    const bits = withLength(this.bits, alignmentWords(groups));
    this.bits = bits ?? this.bits;
    return bits !== undefined;
  }

  clear(): void {
    this.prepared = 0;
  }

  /** No run lies past the first `groups` groups any more. */
  cut(groups: number): void {
    this.bits = cutTo(this.bits, alignmentWords(groups));
    this.prepared = Math.min(this.prepared, this.bits.length);
  }

  /** In groups. Costs a step for each trailing zero of the address. */
  get(start: number): number {
    if (this.isEmpty) return 1;
    for (let half = 1; ((start + this.phase) & half) === 0; half *= 2) {
      const bit = bitOf(start, half);
      if (this.word(bit >> 5) & (1 << bit)) return 2 * half;
    }
    return 1;
  }

  /** `bits` must have room for `start`. */
  add(start: number, alignGroups: number): void {
    if (alignGroups === 1) return;
    const bit = bitOf(start, alignGroups >> 1);
    this.setWord(bit >> 5, this.word(bit >> 5) | (1 << bit));
  }

  /** Returns the alignment that the run had. */
  delete(start: number): number {
    const alignGroups = this.get(start);
    const bit = bitOf(start, alignGroups >> 1);
    if (alignGroups > 1) this.setWord(bit >> 5, this.word(bit >> 5) & ~(1 << bit));
    return alignGroups;
  }

  word(index: number): number {
    return index < this.prepared ? this.bits[index] : 0;
  }

  setWord(index: number, bits: number): void {
    while (this.prepared <= index) this.bits[this.prepared++] = 0;
    this.bits[index] = bits;
  }
}

function bitOf(start: number, half: number): number {
  return start >= half ? BEFORE_START + start - half : Math.clz32(half);
}
