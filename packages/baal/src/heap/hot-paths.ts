// The common cases of `alloc`, `free` and `realloc`, from offset to offset. Each does just what the engine
// would. On anything else, be it misuse or damage, it has changed nothing, and passes the call on:
//
//   call    first step                          second step                        the rest
//   alloc   a run of the current page           another page, or a parked run      slow.alloc
//   free    into a page that is not full        into any other page, or parking    slow.free
//
// Under random frees most pages are full, and two calls in five must turn to another. A second step does
// just that, and then takes the first step again.
//
// The sizes of these functions decide their speed. The two first steps must be short enough for a host
// to inline both into the caller's loop, which saves a quarter of the time. The others must be too long
// for that, or V8 spends its budget on them. So all are written out, with few calls, even
// `pairOf`, and a test holds them to their sizes.
//
// They reach the runs and the map through `readyWords`. While the pool must not be used that view is
// empty, and a word that reads as undefined passes no test here. None reads its `length`: see ready-view.ts.
import type { Grid, PoolMemory } from "@pool/core/internal";
import type { Counts } from "../engine/counts";
import type { Demand } from "../engine/demand";
import type { FreeLists } from "../engine/free-lists";
import { type Notes, SHEET_WORDS, SHORT_LENGTHS, stackOf } from "../engine/notes";
import {
  FIRST_PAGE,
  FULL,
  LENGTH_MASK,
  LENGTH_SHIFT,
  LINK_MASK,
  LONGEST,
  ONE_LIVE,
  PAGE,
  PAGE_KEY,
  PAGE_SHIFT,
  SHRUNK,
} from "../engine/page-state";
import type { Pages } from "../engine/pages";
import type { Parking } from "../engine/parking";
import { SHORT_COPY } from "../engine/reshape";
import { LENGTH_TAG, NONE, type RunMap } from "../engine/run-map";
import type { Runs } from "./runs";

/** Serves any call. An offset of 0 means no room. */
export interface SlowPaths<Options> {
  alloc(size: number, options: Options | undefined): number;
  free(offset: number | null | undefined): void;
}

/** Links count from 1, and pages from FIRST_PAGE. */
const LINK_BIAS = FIRST_PAGE * PAGE + 1;

export class HotPaths<Options> {
  private readonly memory: PoolMemory;
  private readonly grid: Grid;
  private readonly map: RunMap;
  private readonly lists: FreeLists;
  private readonly counts: Counts;
  private readonly demand: Demand;
  private readonly pages: Pages;
  private readonly parking: Parking;
  private readonly notes: Notes;
  private readonly base: number;
  private readonly stride: number;

  constructor(
    private readonly runs: Runs,
    /** A request for 2 to this power takes one group. */
    private readonly sizeShift: number,
    private readonly slow: SlowPaths<Options>,
  ) {
    const { memory, grid, engine } = runs;
    this.memory = memory;
    this.grid = grid;
    this.map = engine.map;
    this.lists = engine.lists;
    this.counts = engine.counts;
    this.demand = engine.demand;
    this.pages = engine.pages;
    this.parking = engine.parking;
    this.notes = engine.parking.notes;
    this.base = grid.base;
    this.stride = grid.stride;
  }

  alloc(size: number, options?: Options): number {
    if (typeof size === "number" && (size | 0) === size && options === undefined) {
      const length = ((size - 1) >> this.sizeShift) + 1;
      const { states } = this.pages;
      const page = states[size > 0 && length <= LONGEST ? length : 0];
      const state = states[page];
      const link = state & (SHRUNK | LINK_MASK);
      if (link > 0 && link + length <= PAGE + 1) {
        const words = this.memory.readyWords;
        const run = (page << PAGE_SHIFT) + link - LINK_BIAS;
        const offset = this.base + run * this.stride;
        const next = words[offset >>> 2] ^ PAGE_KEY;
        const pair = this.map.at + ((run >> 5) << 1);
        const known = words[pair];
        const bit = 1 << ~run;
        if ((~known & words[pair + 1] & bit) !== 0 && next >> LENGTH_SHIFT === 0) {
          words[pair] = known | bit;
          states[page] = state - link + next + ONE_LIVE;
          this.counts.add(length);
          return offset;
        }
      }
    }
    return this.allocElsewhere(size, options);
  }

  free(offset: number | null | undefined): void {
    // Grid.indexOf has no division, but would make this too long for Safari to inline.
    const run = typeof offset === "number" ? ((offset - this.base) / this.stride) | 0 : -1;
    const isInPages = run >>> 0 < this.pages.end && this.base + run * this.stride === offset;
    if (isInPages && !this.runs.hasRecords) {
      const words = this.memory.readyWords;
      const { states } = this.pages;
      const page = (run >> PAGE_SHIFT) + FIRST_PAGE;
      const state = states[page];
      const pair = this.map.at + ((run >> 5) << 1);
      const known = words[pair];
      const bit = 1 << ~run;
      if (state >= 2 * ONE_LIVE && state < FULL && (known & words[pair + 1] & bit) !== 0) {
        words[pair] = known ^ bit;
        words[offset >>> 2] = (state & LINK_MASK) ^ PAGE_KEY;
        states[page] = (state & ~LINK_MASK) + (run & (PAGE - 1)) - (ONE_LIVE - 1);
        this.counts.remove((state >> LENGTH_SHIFT) & LENGTH_MASK);
        return;
      }
    }
    this.freeElsewhere(offset);
  }

  /** A run in a page that stays as it is, or grows into another page. Else 0. */
  realloc(offset: number, size: number): number {
    const words = this.memory.readyWords;
    const { pages, counts, runs } = this;
    const run = typeof offset === "number" ? ((offset - this.base) / this.stride) | 0 : -1;
    const isInPages = run >>> 0 < pages.end && this.base + run * this.stride === offset;
    const isUsual = typeof size === "number" && (size | 0) === size && !runs.hasRecords;
    if (!isInPages || !isUsual) return 0;
    const { states } = pages;
    const state = states[(run >> PAGE_SHIFT) + FIRST_PAGE];
    const pair = this.map.at + ((run >> 5) << 1);
    const isLive = (words[pair] & words[pair + 1]) << run < 0;
    if (!isLive || state >= SHRUNK || (state & ~FULL) < 2 * ONE_LIVE) return 0;
    const length = (state >> LENGTH_SHIFT) & LENGTH_MASK;
    const newLength = ((size - 1) >> this.sizeShift) + 1;
    if (newLength <= length) return newLength === length ? offset : 0;
    if (newLength > LONGEST) return 0;
    if ((states[states[newLength]] & LINK_MASK) === 0 && !pages.hasWaiting(newLength)) return 0;
    const { peak, peakUsed } = counts;
    const moved = this.alloc(size);
    const from = offset >>> 2;
    const to = moved >>> 2;
    const count = (length * this.stride) >>> 2;
    if (count >= SHORT_COPY) words.copyWithin(to, from, from + count);
    else for (let word = 0; word < count; word++) words[to + word] = words[from + word];
    this.free(offset);
    counts.setPeaks(peak, peakUsed);
    runs.hasMoved = true;
    return moved;
  }

  private allocElsewhere(size: number, options: Options | undefined): number {
    const words = this.memory.readyWords;
    const isUsual = typeof size === "number" && (size | 0) === size && size > 0;
    if (!isUsual || options !== undefined || words[0] === undefined) {
      return this.slow.alloc(size, options);
    }
    const length = ((size - 1) >> this.sizeShift) + 1;
    if (length <= this.demand.longest && length !== this.demand.lone) {
      if (this.pages.advance(length)) return this.alloc(size);
      const run = this.pages.take(length);
      if (run >= 0) {
        this.counts.add(length);
        return this.base + run * this.stride;
      }
      if (this.demand.isDue(length)) return this.slow.alloc(size, options);
    }
    const notes = this.notes.words;
    const stack = length < SHORT_LENGTHS ? length : stackOf(length);
    const newest = notes[notes[stack] - 1];
    const run = newest >= NONE ? newest : this.notes.peek(stack);
    const note = notes[stack] - 1;
    if (run < 0 || (length >= SHORT_LENGTHS && this.map.lengthOf(run) !== length)) {
      return this.slow.alloc(size, options);
    }
    const offset = this.base + run * this.stride;
    if (words[offset >>> 2] !== note) return this.slow.alloc(size, options);
    notes[stack] = note;
    words[this.map.at + ((run >> 5) << 1)] ^= 1 << ~run;
    this.parking.count(-length);
    this.counts.add(length);
    return offset;
  }

  private freeElsewhere(offset: number | null | undefined): void {
    const words = this.memory.readyWords;
    const { map, pages, parking, demand } = this;
    const run = this.grid.indexOf(offset, map.tail);
    const pair = map.at + ((run >> 5) << 1);
    if (run >= 0 && (words[pair] & words[pair + 1]) << run < 0 && !this.runs.hasRecords) {
      if (pages.reopen(run)) {
        this.free(offset);
        return;
      }
      // As RunMap.lengthOf.
      const here = ((words[pair] | words[pair + 1]) << run) << 1;
      const next = words[pair + 2] | words[pair + 3];
      let length: number;
      if (here !== 0) {
        length = Math.clz32(here) + 1;
      } else if (next !== 0) {
        length = 32 - (run & 31) + Math.clz32(next);
      } else if ((words[pair + 4] & ~words[pair + 5]) >> 30 === -1) {
        length = words[pair + 4] ^ LENGTH_TAG;
      } else {
        length = 64 - (run & 31) + Math.clz32(words[pair + 4] | words[pair + 5]);
      }

      const isCandidate = length <= demand.longest && length !== demand.lone;
      if (isCandidate && pages.lengthAt(run) !== 0) {
        if (!pages.isLastRun(run)) {
          pages.free(run, length);
          this.counts.remove(length);
          return;
        }
      } else if (!isCandidate || !pages.hasCurrent(length)) {
        const notes = this.notes.words;
        const stack = length < SHORT_LENGTHS ? length : stackOf(length);
        const note = notes[stack];
        const hasRoom =
          (note & (SHEET_WORDS - 1)) !== 0 && parking.groups + length <= parking.bound;
        if (hasRoom && run < this.lists.line) {
          if (isCandidate) demand.countFree(length);
          notes[note] = run;
          notes[stack] = note + 1;
          words[(offset as number) >>> 2] = note;
          words[pair] ^= 1 << ~run;
          parking.count(length);
          this.counts.remove(length);
          return;
        }
      }
    }
    this.slow.free(offset);
  }
}
