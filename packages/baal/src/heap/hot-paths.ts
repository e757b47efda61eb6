// The common cases of `alloc`, `free` and `realloc`, from offset to offset. Each does just what the engine
// would. On anything else, be it misuse, damage or a list that must change, it has changed nothing, and
// passes the call on:
//
//   alloc   a run of the current page    allocParked   another page, or a parked run   slow.alloc
//   free    a page that stays on its list   park       any other page, or parking      slow.free
//
// They are written out, and reach the runs and the map through one view. Each further call, object or
// typed array costs about a twentieth of the time in Firefox and Safari, and V8 inlines only so much
// into one caller.
import type { Grid, PoolMemory } from "@pool/core/internal";
import type { Counts } from "../engine/counts";
import type { Demand } from "../engine/demand";
import { type Notes, SHEET_WORDS, SHORT_LENGTHS, stackOf } from "../engine/notes";
import {
  FULL,
  LENGTH_SHIFT,
  LINK_MASK,
  LONGEST,
  lengthIn,
  ONE_LIVE,
  PAGE,
  PAGE_KEY,
  pageOf,
  SHRUNK,
  startOfPage,
} from "../engine/page-state";
import type { Pages } from "../engine/pages";
import type { Parking } from "../engine/parking";
import { pairOf, type RunMap } from "../engine/run-map";
import type { Runs } from "./runs";

/** Serves any call. An offset of 0 means no room. */
export interface SlowPaths<Options> {
  alloc(size: number, options: Options | undefined): number;
  free(offset: number | null | undefined): void;
}

export class HotPaths<Options> {
  private readonly memory: PoolMemory;
  private readonly grid: Grid;
  private readonly map: RunMap;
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
    const { memory, grid } = runs;
    const { map, counts, demand, pages, parking } = runs.engine;
    this.memory = memory;
    this.grid = grid;
    this.map = map;
    this.counts = counts;
    this.demand = demand;
    this.pages = pages;
    this.parking = parking;
    this.notes = parking.notes;
    this.base = grid.base | 0;
    this.stride = grid.stride | 0;
  }

  alloc(size: number, options?: Options): number {
    const words = this.memory.readyWords;
    if (
      typeof size === "number" &&
      (size | 0) === size &&
      size > 0 &&
      options === undefined &&
      words.length > 0
    ) {
      const length = ((size - 1) >> this.sizeShift) + 1;
      const { states } = this.pages;
      const page = length <= LONGEST ? states[length] : 0;
      const state = states[page];
      const link = state & (SHRUNK | LINK_MASK);
      if (link > 0 && link + length <= PAGE + 1) {
        const run = startOfPage(page) + link - 1;
        const offset = (this.base + run * this.stride) >>> 0;
        const next = words[offset >>> 2] ^ PAGE_KEY;
        const pair = this.map.at + pairOf(run);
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
    return this.allocParked(size, options);
  }

  free(offset: number | null | undefined): void {
    const words = this.memory.readyWords;
    if (
      typeof offset === "number" &&
      offset >>> 0 === offset &&
      words.length > 0 &&
      !this.runs.hasRecords
    ) {
      const run = this.grid.uncheckedIndexOf(offset);
      const { states, end } = this.pages;
      const page = run >= 0 && run < end ? pageOf(run) : 0;
      const state = states[page];
      if (state >= 2 * ONE_LIVE && state < FULL) {
        const pair = this.map.at + pairOf(run);
        const known = words[pair];
        const bit = 1 << ~run;
        if ((known & words[pair + 1] & bit) !== 0) {
          const link = state & LINK_MASK;
          words[pair] = known ^ bit;
          words[offset >>> 2] = link ^ PAGE_KEY;
          states[page] = state - link + (run & (PAGE - 1)) - (ONE_LIVE - 1);
          this.counts.remove(lengthIn(state));
          return;
        }
      }
    }
    this.park(offset);
  }

  /** A run in a page that stays as it is, or grows by moving. Else 0. */
  realloc(offset: number, size: number): number {
    const words = this.memory.readyWords;
    const { map, pages, counts } = this;
    const run = this.grid.indexOf(offset, pages.end);
    if (run < 0 || typeof size !== "number" || (size | 0) !== size || words.length === 0) return 0;
    const state = pages.states[pageOf(run)];
    if (state < ONE_LIVE || state >= SHRUNK || !map.isLive(run) || this.runs.hasRecords) return 0;
    const length = lengthIn(state);
    const newLength = ((size - 1) >> this.sizeShift) + 1;
    if (newLength <= length) return newLength === length ? offset : 0;
    const target =
      newLength <= LONGEST && pages.isLastRun(run) === false ? pages.take(newLength) : -1;
    if (target < 0) return 0;
    const moved = this.grid.offsetOf(target);
    let to = moved >>> 2;
    let from = offset >>> 2;
    for (const end = from + ((length * this.stride) >>> 2); from < end; )
      words[to++] = words[from++];
    pages.give(run, length);
    counts.resize(length, newLength);
    this.runs.hasMoved = true;
    return moved;
  }

  private allocParked(size: number, options: Options | undefined): number {
    const words = this.memory.readyWords;
    if (
      typeof size !== "number" ||
      (size | 0) !== size ||
      size < 1 ||
      options !== undefined ||
      words.length === 0
    )
      return this.slow.alloc(size, options);
    const length = ((size - 1) >> this.sizeShift) + 1;
    const { map, pages, parking } = this;
    if (this.demand.isCandidate(length)) {
      const run = pages.take(length);
      if (run < 0) return this.slow.alloc(size, options);
      this.counts.add(length);
      return (this.base + run * this.stride) >>> 0;
    }
    const notes = this.notes.words;
    const stack = stackOf(length);
    const note = notes[stack] - 1;
    const run = notes[note];
    if (run < 0 || (length >= SHORT_LENGTHS && map.lengthOf(run) !== length))
      return this.slow.alloc(size, options);
    const offset = (this.base + run * this.stride) >>> 0;
    if (words[offset >>> 2] !== note) return this.slow.alloc(size, options);
    notes[stack] = note;
    words[map.at + pairOf(run)] ^= 1 << ~run;
    parking.count(-length);
    this.counts.add(length);
    return offset;
  }

  private park(offset: number | null | undefined): void {
    const words = this.memory.readyWords;
    const { map, pages, parking } = this;
    const run = this.grid.indexOf(offset, map.tail);
    const length = run >= 0 && words.length > 0 && !this.runs.hasRecords ? map.liveLength(run) : 0;
    if (length > 0 && !this.demand.isCandidate(length)) {
      const notes = this.notes.words;
      const stack = stackOf(length);
      const note = notes[stack];
      if ((note & (SHEET_WORDS - 1)) !== 0 && parking.groups + length <= parking.bound) {
        notes[note] = run;
        notes[stack] = note + 1;
        words[(offset as number) >>> 2] = note;
        words[map.at + pairOf(run)] ^= 1 << ~run;
        parking.count(length);
        this.counts.remove(length);
        return;
      }
    } else if (length > 0 && pages.lengthAt(run) !== 0 && !pages.isLastRun(run)) {
      pages.give(run, length);
      this.counts.remove(length);
      return;
    }
    this.slow.free(offset);
  }
}
