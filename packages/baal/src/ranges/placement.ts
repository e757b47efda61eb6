// Finds room for ranges, and places, frees and moves them. Trusts its arguments, and that two records
// can be added.

import { classOf } from "../engine/size-classes";
import { AFTER, ALIGNMENT, BEFORE, LENGTH, OFFSET, type Records } from "./records";

export class Placement {
  constructor(private readonly records: Records) {}

  /** From the end of `before` up to the next multiple of `alignment`. */
  paddingAfter(before: number, alignment: number): number {
    if (alignment === 1) return 0;
    const { words } = this.records;
    const excess = (words[before + OFFSET] + words[before + LENGTH]) % alignment;
    return excess && alignment - excess;
  }

  /**
   * A free range that can hold the request, or 0. Tries its own class, the next, and one that is
   * sure to do.
   */
  quickLook(length: number, alignment: number): number {
    const { records } = this;
    const { heads } = records;
    const own = classOf(length);
    if (this.holds(heads[own], length, alignment)) return heads[own];
    const larger = heads[records.classAbove(own)];
    if (alignment === 1 || this.holds(larger, length, alignment)) return larger;
    return length + alignment < 2 ** 32
      ? heads[records.classAbove(classOf(length + alignment))]
      : 0;
  }

  /**
   * The one search: before a refusal or growth, tries every free range that `quickLook` may have missed.
   * The longest come first, since the short ones are mostly padding.
   */
  lastLook(length: number, alignment: number): number {
    const { records } = this;
    const top = classOf(Math.min(length + alignment, 2 ** 32 - 1));
    for (let sizeClass = top; sizeClass >= classOf(length); sizeClass--) {
      for (let hole = records.heads[sizeClass]; hole !== 0; hole = records.next(hole)) {
        if (this.holds(hole, length, alignment)) return hole;
      }
    }
    return 0;
  }

  /**
   * Makes a range at the start of a free one, or after the last range if `hole` is 0. The padding
   * stays free.
   */
  place(hole: number, length: number, alignment: number): number {
    const { records } = this;
    const { words } = records;
    const before = words[hole + BEFORE];
    const padding = this.paddingAfter(before, alignment);
    const room = words[hole + LENGTH];
    const rest = room - padding - length;
    // What is left of a long free range is usually on the right list already.
    const changesList = hole !== 0 && classOf(rest) !== classOf(room);
    if (changesList) records.unlist(hole);
    const previous = padding === 0 ? before : this.addFreeAfter(before, padding);
    const record = rest === 0 ? hole : records.addAfter(previous);
    if (rest === 0) {
      words[record + OFFSET] += padding;
    } else if (rest > 0) {
      words[hole + OFFSET] += padding + length;
      words[hole + LENGTH] = rest;
      if (changesList) records.list(hole);
    }
    words[record + LENGTH] = length;
    words[record + ALIGNMENT] = alignment;
    return record;
  }

  /** Frees a range, and merges it with its free neighbours. */
  release(record: number): void {
    const { records } = this;
    const { words } = records;
    const before = words[record + BEFORE];
    const after = words[record + AFTER];
    words[record + ALIGNMENT] = 0;
    if (words[before + ALIGNMENT] === 0) {
      words[record + OFFSET] = words[before + OFFSET];
      words[record + LENGTH] += words[before + LENGTH];
      this.remove(before);
    }
    if (words[after + ALIGNMENT] === 0) {
      words[record + LENGTH] += words[after + LENGTH];
      this.remove(after);
    }
    records.unpackFrom(record);
    if (after === 0) records.drop(record);
    else records.list(record);
  }

  /** Gives a live range another offset, within the free space around it. */
  move(record: number, offset: number): void {
    const { records } = this;
    if (records.isFree(records.before(record))) this.remove(records.before(record));
    if (records.isFree(records.after(record))) this.remove(records.after(record));
    records.words[record + OFFSET] = offset;
    this.closeGapAfter(record);
    this.closeGapAfter(records.before(record));
  }

  private closeGapAfter(before: number): void {
    const { records } = this;
    const length = records.offsetOf(records.after(before)) - records.endOf(before);
    if (length > 0) this.addFreeAfter(before, length);
  }

  private addFreeAfter(before: number, length: number): number {
    const { records } = this;
    const hole = records.addAfter(before);
    records.words[hole + LENGTH] = length;
    records.list(hole);
    return hole;
  }

  /** Record 0 has no length, and so holds nothing. */
  private holds(hole: number, length: number, alignment: number): boolean {
    const { words } = this.records;
    return this.paddingAfter(words[hole + BEFORE], alignment) + length <= words[hole + LENGTH];
  }

  private remove(hole: number): void {
    this.records.unlist(hole);
    this.records.drop(hole);
  }
}
