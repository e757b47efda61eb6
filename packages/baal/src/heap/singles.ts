// The common case of a Baal: single groups in a pool that has no pages, which are parked and taken again.
// As in hot-paths.ts, each step does just what the engine would, or changes nothing and says so.
// `pairOf` is written out: with those calls, V8 takes a quarter as long again.
import type { Grid, PoolMemory } from "@pool/core/internal";
import type { Counts } from "../engine/counts";
import type { Demand } from "../engine/demand";
import { type Notes, SHEET_WORDS } from "../engine/notes";
import type { Parking } from "../engine/parking";
import type { RunMap } from "../engine/run-map";
import type { Runs } from "./runs";

/** The length of a single group, and so the stack of its notes. */
const SINGLE = 1;

export class Singles {
  private readonly memory: PoolMemory;
  private readonly grid: Grid;
  private readonly map: RunMap;
  private readonly counts: Counts;
  private readonly demand: Demand;
  private readonly parking: Parking;
  private readonly notes: Notes;

  constructor({ memory, grid, engine }: Runs) {
    this.memory = memory;
    this.grid = grid;
    this.map = engine.map;
    this.counts = engine.counts;
    this.demand = engine.demand;
    this.parking = engine.parking;
    this.notes = engine.parking.notes;
  }

  /** The offset of the group that was parked last, which is live now; or 0. */
  take(): number {
    const notes = this.notes.words;
    const note = notes[SINGLE] - 1;
    const run = notes[note];
    if (run < 0 || this.demand.isCandidate(SINGLE)) return 0;
    const words = this.memory.readyWords;
    const offset = this.grid.offsetOf(run);
    if (words[offset >>> 2] !== note) return 0;
    notes[SINGLE] = note;
    words[this.map.at + ((run >> 5) << 1)] ^= 1 << ~run;
    this.parking.count(-SINGLE);
    this.counts.add(SINGLE);
    return offset;
  }

  /** Frees the single group at `offset`. False if there is none, or it cannot be parked. */
  park(offset: number | null | undefined): boolean {
    const { map, parking } = this;
    const run = this.grid.indexOf(offset, map.tail);
    if (run < 0 || this.demand.isCandidate(SINGLE)) return false;
    const words = this.memory.readyWords;
    const pair = map.at + ((run >> 5) << 1);
    const nextPair = map.at + (((run + 1) >> 5) << 1);
    const known = words[pair];
    const isLive = (known & words[pair + 1]) << run;
    const isFollowed = (words[nextPair] | words[nextPair + 1]) << (run + 1);
    const notes = this.notes.words;
    const note = notes[SINGLE];
    const hasRoom = (note & (SHEET_WORDS - 1)) !== 0 && parking.groups < parking.bound;
    if ((isLive & isFollowed) >= 0 || !hasRoom) return false;
    notes[note] = run;
    notes[SINGLE] = note + 1;
    words[(offset as number) >>> 2] = note;
    words[pair] = known ^ (1 << ~run);
    parking.count(SINGLE);
    this.counts.remove(SINGLE);
    return true;
  }
}
