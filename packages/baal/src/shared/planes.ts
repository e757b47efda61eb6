// Where the ownership words and the alignments of a shared heap lie. They never move: a party that
// stalls before a swap must not wake to find that its word has become a user's memory.
//
//   segment   | an ownership word for each 8 groups, and two more | a word of alignments for each 32, and one more |
//
// `create.ts` places the first segment, which covers all that the pool may become. But a WebAssembly.Memory
// is others' too. There the groups may pass it, and then another segment takes fresh pages, inside a fence:
//
//   memory    | segment | groups | others' pages, if any | segment | groups ... | map |
//
// Such a fence has ownership words only where it starts, if need be in those two more. The alignments have
// no holes, since a run's bit may lie far before it.
import { alignUp, type Grid, MAX_BYTES, type RegionState } from "@pool/core/internal";
import { NONE } from "../engine/run-map";
import type { Segment } from "../heap/sharing";
import { AHEAD, HORIZON, IS_ZEROED, PREPARED, SEGMENT_COUNT, SEGMENTS } from "./layout";

/** Words are zeroed this many groups ahead of need. */
const PREPARE_AHEAD = 4096;
/** The groups of the two further ownership words. */
const OVERHANG = 16;

/** Its ownership words are for the groups `[from, to)`, and its alignments for `[after, to)`. */
interface KnownSegment {
  readonly at: number;
  readonly after: number;
  readonly from: number;
  readonly to: number;
}

/** The segment that starts at byte `start`, and covers at least the groups before `covered`. */
export function segmentAt(start: number, covered: number, after = 0, from = 0): Segment {
  const to = alignUp(covered, 32);
  return { start, end: 4 * endOf({ at: start / 4, after, from, to }), from, covered: to };
}

/** Appends a segment to the header's table. */
export function addSegment(header: Int32Array, { start, from, covered }: Segment): void {
  const count = header[SEGMENT_COUNT];
  header.set([start / 4, from, covered], SEGMENTS + 3 * count);
  Atomics.store(header, SEGMENT_COUNT, count + 1);
}

function alignmentsIn({ at, from, to }: KnownSegment): number {
  return at + (to + OVERHANG - from) / 8;
}

function endOf(segment: KnownSegment): number {
  return alignmentsIn(segment) + (segment.to - segment.after) / 32 + 1;
}

export class Planes {
  /** The buffer, at least as far as every index that a method here has returned. */
  words: Int32Array;
  private readonly segments: KnownSegment[] = [];
  /** As this party last saw it. */
  private knownPrepared = 0;
  /** The groups before this one are prepared, and in the first segment. */
  private usualEnd = 0;
  private readonly firstWord: number;

  constructor(
    private readonly header: Int32Array,
    private readonly state: RegionState,
    private readonly grid: Grid,
  ) {
    this.words = state.i32;
    this.firstWord = header[SEGMENTS];
    this.catchUp();
  }

  /** The group at which the last segment ends. */
  get covered(): number {
    this.catchUp();
    return this.segments.at(-1)?.to ?? 0;
  }

  /** The groups whose words are in use. No run reaches past them. */
  get prepared(): number {
    this.catchUp();
    return this.knownPrepared;
  }

  /** False if the header names words outside the memory. */
  get isInMemory(): boolean {
    return this.segments.length > 0 && this.segments.every((each) => this.isInView(each));
  }

  /** The index of any group's ownership word, or NONE if it has none. */
  wordOf(group: number): number {
    return group < this.usualEnd ? (this.firstWord + (group >> 3)) | 0 : this.findWord(group);
  }

  // The rest needs the lock.

  /** The index of word `index` of the alignments, which is for the 32 groups before `32 * index`; or NONE. */
  alignmentWordOf(index: number): number {
    const { segments } = this;
    if (!this.isPrepared(Math.max(32 * index - 1, 0))) return NONE;
    let which = 0;
    while (32 * index > segments[which].to) which++;
    return alignmentsIn(segments[which]) + index - (segments[which].after >> 5);
  }

  /** Zeroes the words of the groups before `end`, and some beyond. */
  prepare(end: number): void {
    if (this.isPrepared(end - 1)) return;
    const prepared = Math.min(alignUp(end + PREPARE_AHEAD, 32), this.covered);
    if (!this.header[IS_ZEROED]) {
      for (const segment of this.segments) this.zero(segment, this.knownPrepared, prepared);
    }
    Atomics.store(this.header, PREPARED, prepared);
    this.catchUp();
  }

  /**
   * Whether there are words from `start` on for `length` groups, and for as many of `allowance` as
   * are likely.
   */
  cover(start: number, length: number, allowance: number): boolean {
    const likely = Math.min(allowance, this.header[AHEAD], this.horizon - start);
    return start + Math.max(length, likely) <= this.covered;
  }

  /**
   * The segment that would lie in the next fresh pages.
   * @param length The groups that must fit behind it.
   * @param size Those that the pool has.
   * @param allowance Those that it may still add.
   */
  nextSegment(length: number, size: number, allowance: number): Segment {
    const { base, stride } = this.grid;
    const { header, covered, horizon } = this;
    const position = this.state.nextStart;
    const first = Math.ceil((position - base) / stride);
    const ahead = Math.min(allowance, Math.max(header[AHEAD], 3 * size));
    // Each segment reaches a quarter further at least, which bounds their number.
    const wanted = Math.max(first + Math.max(length, ahead), 1.25 * covered);
    const from = Math.max(covered, first - (first % 32));
    // Its own bytes take the place of groups, and so do the bytes for those, and so on: less than
    // an eighth more.
    const displaced = (segmentAt(position, wanted, covered, from).end - position) / stride;
    const reach = Math.min(wanted + 1.125 * displaced + 32, horizon);
    return segmentAt(position, Math.max(reach, from), covered, from);
  }

  add(segment: Segment): void {
    addSegment(this.header, segment);
  }

  private get horizon(): number {
    return this.header[HORIZON] || MAX_BYTES / this.grid.stride;
  }

  private isPrepared(group: number): boolean {
    return group < this.knownPrepared || group < this.prepared;
  }

  private findWord(group: number): number {
    const { segments } = this;
    if (!this.isPrepared(group)) return NONE;
    let which = segments.length - 1;
    while (group < segments[which].from) which--;
    const { at, from, to } = segments[which];
    return group < to + OVERHANG ? at + ((group - from) >> 3) : NONE;
  }

  /** Zeroes what a segment has of the groups `[start, end)`. */
  private zero(segment: KnownSegment, start: number, end: number): void {
    const { at, after, from, to } = segment;
    const [first, last] = [Math.max(start, after), Math.min(end, to)];
    if (first >= last) return;
    const wordFor = (group: number) => at + Math.max(group - from, 0) / 8;
    this.words.fill(0, wordFor(first), wordFor(last < to ? last : to + OVERHANG));
    const alignments = alignmentsIn(segment) + 1 - after / 32;
    this.words.fill(0, alignments + (first > 0 ? first / 32 : -1), alignments + last / 32);
  }

  /** Runs no listener. */
  private catchUp(): void {
    const { header, segments, state } = this;
    // In this order, so that the segments reach as far as is prepared.
    this.knownPrepared = Atomics.load(header, PREPARED);
    for (const count = Atomics.load(header, SEGMENT_COUNT); segments.length < count; ) {
      // An entry is written once, before it is counted.
      const entry = SEGMENTS + 3 * segments.length;
      const after = segments.at(-1)?.to ?? 0;
      const segment = { at: header[entry], after, from: header[entry + 1], to: header[entry + 2] };
      state.renewViews(4 * endOf(segment));
      this.words = state.i32;
      segments.push(segment);
      if (!this.isInView(segment)) break;
    }
    this.usualEnd = Math.min(this.knownPrepared, segments[0]?.to ?? 0);
  }

  private isInView(segment: KnownSegment): boolean {
    return segment.at > 0 && endOf(segment) <= this.words.length;
  }
}
