// One record of eight words for each range, live or free. A record is named by its first word.
//
//   | offset | length | before | after | previous | next | alignment | handle |
//
// `before` and `after` chain the ranges in order, in a ring through record 0, which stands for a live
// range of no length at offset 0. Free ranges never touch each other, and the last range is live: the
// space after it has no record. A free range has an alignment of 0, and is on the list of its size
// class by `previous` and `next`. A spare record is on the spare list by `next`.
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
export const MOST_PARKS = 4096;

export class Records {
  words: Uint32Array = new Uint32Array(16 * WORDS);
  /** The first free range of each size class, or 0. */
  readonly heads = new Int32Array(RANGE_CLASSES);
  /** A bit for each class that has one. */
  readonly classes = new Int32Array(RANGE_CLASSES / 32);
  /** Records from this one on were never used. */
  unused = WORDS;
  /** The first spare record, or 0. */
  spare = 0;
  /** The newest range on each stack of parked ones, or 0. They are linked by `next`. */
  readonly stacks = new Int32Array(1024);
  /** A bit for each stack that may have one. */
  readonly usedStacks = new Int32Array(1024 / 32);
  /** How many ranges are parked. */
  parks = 0;
  /** A live or parked range, or 0. Neither it nor any range before it can move down. */
  packed = 0;

  constructor() {
    this.words[ALIGNMENT] = 1;
  }
}

/** Sees to it that two records can be added. False if not. */
export function reserve(records: Records): boolean {
  const { words, unused, spare } = records;
  return (
    unused + 2 * WORDS <= words.length || (spare > 0 && words[spare + NEXT] > 0) || extend(records)
  );
}

/** By half, so that the table never has more than 48 bytes for each record in use. */
function extend(records: Records): boolean {
  const { length } = records.words;
  const count = Math.min((3 * length) >> 4, MAX_RECORDS);
  const words = count * WORDS > length && unlessRefused(() => new Uint32Array(count * WORDS));
  if (words) {
    words.set(records.words);
    records.words = words;
  }
  return !!words;
}

/** A new record, chained in after `before` and starting at its end. The caller sets its length. */
export function addAfter(records: Records, before: number): number {
  const { words, spare } = records;
  const record = spare || records.unused;
  if (spare === 0) records.unused += WORDS;
  else records.spare = words[spare + NEXT];
  const after = words[before + AFTER];
  words[record + OFFSET] = words[before + OFFSET] + words[before + LENGTH];
  words[record + BEFORE] = before;
  words[record + AFTER] = after;
  words[before + AFTER] = words[after + BEFORE] = record;
  return record;
}

/** Takes a free range that is on no list out of the chain. */
export function drop(records: Records, record: number): void {
  const { words } = records;
  const before = words[record + BEFORE];
  const after = words[record + AFTER];
  words[before + AFTER] = after;
  words[after + BEFORE] = before;
  words[record + NEXT] = records.spare;
  records.spare = record;
}

export function list(records: Records, record: number): void {
  const { words, heads } = records;
  const sizeClass = classOf(words[record + LENGTH]);
  const head = heads[sizeClass];
  heads[sizeClass] = words[head + PREVIOUS] = record;
  words[record + PREVIOUS] = 0;
  words[record + NEXT] = head;
  records.classes[sizeClass >> 5] |= 1 << sizeClass;
}

export function unlist(records: Records, record: number): void {
  const { words } = records;
  const previous = words[record + PREVIOUS];
  const next = words[record + NEXT];
  words[next + PREVIOUS] = previous;
  if (previous !== 0) {
    words[previous + NEXT] = next;
    return;
  }
  const sizeClass = classOf(words[record + LENGTH]);
  records.heads[sizeClass] = next;
  if (next === 0) records.classes[sizeClass >> 5] ^= 1 << sizeClass;
}

/** The first class after `sizeClass` that has a free range, or 0, which never has one. */
export function classAbove({ classes }: Records, sizeClass: number): number {
  for (
    let word = sizeClass >> 5, mask = -2 << sizeClass;
    word < classes.length;
    word++, mask = -1
  ) {
    const bits = classes[word] & mask;
    if (bits !== 0) return (word << 5) + lowestBit(bits);
  }
  return 0;
}
