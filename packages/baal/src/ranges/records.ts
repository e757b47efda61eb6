// One record of eight words for each range, live or free. A record is named by its first word.
//
//   | offset | length | before | after | previous | next | alignment | handle |
//
// `before` and `after` chain the ranges in order, in a ring through record 0, which stands for a live
// range of no length at offset 0. Free ranges never touch each other, and the last range is live: the
// space after it has no record. A free range has an alignment of 0, and is on the list of its size
// class by `previous` and `next`. A spare record is on the spare list by `next`.
//
// What `alloc` and `free` reach reads the words itself, and not through the accessors: V8 would box an
// offset above 2^30 that a call returns.

import { lowestBit, unlessRefused } from "@pool/core/internal";
import { classOf, RANGE_CLASSES } from "../engine/size-classes";

export const OFFSET = 0;
export const LENGTH = 1;
export const BEFORE = 2;
export const AFTER = 3;
export const PREVIOUS = 4;
export const NEXT = 5;
export const ALIGNMENT = 6;
export const HANDLE = 7;
export const WORDS = 8;
/** 256 MiB of them. */
export const MAX_RECORDS: number = 2 ** 23;
/** In place of a handle, which is below 2^30. */
export const PARKED: number = 2 ** 30;

export class Records {
  words: Uint32Array = new Uint32Array(16 * WORDS);
  /** The first free range of each size class, or 0. */
  readonly heads = new Int32Array(RANGE_CLASSES);
  /** A bit for each class that has one. */
  readonly classes = new Int32Array(RANGE_CLASSES / 32);
  /** Records from this one on were never used. */
  unused = WORDS;
  /** A live or parked range, or 0. Neither it nor any range before it can move down. */
  packed = 0;
  /** The first spare record, or 0. */
  private spare = 0;

  constructor() {
    this.words[ALIGNMENT] = 1;
  }

  get isAtLimit(): boolean {
    return this.words.length === MAX_RECORDS * WORDS;
  }

  offsetOf(record: number): number {
    return this.words[record + OFFSET];
  }

  lengthOf(record: number): number {
    return this.words[record + LENGTH];
  }

  endOf(record: number): number {
    return this.words[record + OFFSET] + this.words[record + LENGTH];
  }

  alignmentOf(record: number): number {
    return this.words[record + ALIGNMENT];
  }

  handleOf(record: number): number {
    return this.words[record + HANDLE];
  }

  /** The last range comes before record 0. */
  before(record: number): number {
    return this.words[record + BEFORE];
  }

  /** The first range comes after record 0. */
  after(record: number): number {
    return this.words[record + AFTER];
  }

  /** The next on its free list or its stack of parked ranges, or 0. */
  next(record: number): number {
    return this.words[record + NEXT];
  }

  isFree(record: number): boolean {
    return this.words[record + ALIGNMENT] === 0;
  }

  /** Neither free nor parked. Record 0 counts as live. */
  isLive(record: number): boolean {
    return !this.isFree(record) && this.handleOf(record) !== PARKED;
  }

  /** Whether the list of a free range leads to it. */
  isListed(record: number): boolean {
    const previous = this.words[record + PREVIOUS];
    const listed =
      previous !== 0 ? this.next(previous) : this.heads[classOf(this.lengthOf(record))];
    return listed === record;
  }

  /** Sees to it that two records can be added. False if not. */
  reserve(): boolean {
    const { words, unused, spare } = this;
    const hasTwoSpares = spare > 0 && words[spare + NEXT] > 0;
    return unused + 2 * WORDS <= words.length || hasTwoSpares || this.extend();
  }

  /** A new record, chained in after `before` and starting at its end. The caller sets its length. */
  addAfter(before: number): number {
    const { words, spare } = this;
    const record = spare || this.unused;
    if (spare === 0) this.unused += WORDS;
    else this.spare = words[spare + NEXT];
    const after = words[before + AFTER];
    words[record + OFFSET] = words[before + OFFSET] + words[before + LENGTH];
    words[record + BEFORE] = before;
    words[record + AFTER] = after;
    words[before + AFTER] = words[after + BEFORE] = record;
    return record;
  }

  /** Takes a free range that is on no list out of the chain. */
  drop(record: number): void {
    const { words } = this;
    const before = words[record + BEFORE];
    const after = words[record + AFTER];
    words[before + AFTER] = after;
    words[after + BEFORE] = before;
    words[record + NEXT] = this.spare;
    this.spare = record;
  }

  list(record: number): void {
    const { words, heads } = this;
    const sizeClass = classOf(words[record + LENGTH]);
    const head = heads[sizeClass];
    heads[sizeClass] = words[head + PREVIOUS] = record;
    words[record + PREVIOUS] = 0;
    words[record + NEXT] = head;
    this.classes[sizeClass >> 5] |= 1 << sizeClass;
  }

  unlist(record: number): void {
    const { words } = this;
    const previous = words[record + PREVIOUS];
    const next = words[record + NEXT];
    words[next + PREVIOUS] = previous;
    if (previous !== 0) {
      words[previous + NEXT] = next;
      return;
    }
    const sizeClass = classOf(words[record + LENGTH]);
    this.heads[sizeClass] = next;
    if (next === 0) this.classes[sizeClass >> 5] ^= 1 << sizeClass;
  }

  /** The first class after `sizeClass` that has a free range, or 0, which never has one. */
  classAbove(sizeClass: number): number {
    const { classes } = this;
    let mask = -2 << sizeClass;
    for (let word = sizeClass >> 5; word < classes.length; word++, mask = -1) {
      const bits = classes[word] & mask;
      if (bits !== 0) return (word << 5) + lowestBit(bits);
    }
    return 0;
  }

  /** `range` is the next after the packed ones, and cannot move down either. */
  notePacked(range: number): void {
    this.packed = range;
  }

  /** Call this for a range that has become free: those after it may move down now. */
  unpackFrom(hole: number): void {
    const { words } = this;
    if (words[hole + OFFSET] <= words[this.packed + OFFSET]) this.packed = words[hole + BEFORE];
  }

  /** By half, so that the table never has more than 48 bytes for each record in use. */
  private extend(): boolean {
    const count = Math.min(((3 * this.words.length) / WORDS) >> 1, MAX_RECORDS);
    const words = !this.isAtLimit && unlessRefused(() => new Uint32Array(count * WORDS));
    if (!words) return false;
    words.set(this.words);
    this.words = words;
    return true;
  }
}
