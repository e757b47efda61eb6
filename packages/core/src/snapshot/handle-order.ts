// The handles of ranges and columns all lie on one round through the numbers below 2^30:
//
//   next, next + step, next + 2 * step, ...       `step` is odd
//
// A table of 2^k entries takes them in turn, so each entry goes on by 2^k steps. A file holds no table. It
// names a `next` that lies past all handles so far, and a peak, from which the size of the table follows.
// A new table of that size then gives out no old handle, whether its entry starts out free or live.
import type { HandleTable } from "../books";
import { Grid } from "../grid";
import { powerOfTwoFrom, scramble } from "../numbers";
import type { Reader } from "./format/reader";
import type { Sink } from "./format/sinks";

export const HANDLE_MASK: number = 2 ** 30 - 1;
/** The table is real memory, where the rest of a pool stays untouched. So its claim costs more. */
const PER_PEAK = 256;
const ARC_SHIFT = 20;
const ARCS = 2 ** 10;

export interface HandleOrder {
  readonly peak: number;
  readonly step: number;
  readonly next: number;
}

/** @param lastOf The handle that an entry of the table gave last. */
export function writeHandleOrder(
  sink: Sink,
  peak: number,
  { step, indexMask }: HandleTable,
  lastOf: (index: number) => number,
): void {
  // An entry that stays live falls behind the rest. So go on where the widest unused part of the round begins.
  const round = new Grid(0, step);
  const furthest = new Int32Array(ARCS).fill(-1);
  for (let index = 0; index <= indexMask; index++) {
    const position = round.uncheckedIndexOf(lastOf(index)) & HANDLE_MASK;
    furthest[position >> ARC_SHIFT] = Math.max(furthest[position >> ARC_SHIFT], position);
  }
  const ends = furthest.filter((position) => position >= 0);
  const roomAfter = (at: number) => (ends[(at + 1) % ends.length] - ends[at] - 1) & HANDLE_MASK;
  const widest = ends.reduce((best, _end, at) => (roomAfter(at) > roomAfter(best) ? at : best), 0);
  sink.claim(peak, PER_PEAK);
  sink.word(step);
  sink.word(Math.imul(ends[widest] + 1, step) & HANDLE_MASK);
}

export function readHandleOrder(figures: Reader, mostLive: number): HandleOrder {
  const peak = figures.claim(PER_PEAK, "the peak");
  const [step, next] = [figures.word(), figures.word()];
  figures.expect(peak <= mostLive, "the peak");
  figures.expect(
    step <= HANDLE_MASK && step % 2 === 1 && next <= HANDLE_MASK,
    "the order of handles",
  );
  return { peak, step, next };
}

/** Refuses handles that a table of `entries` could not tell apart, without making that table. */
export function checkHandles(
  live: Reader,
  handles: Uint32Array,
  { peak }: HandleOrder,
  entries: number,
): void {
  live.expect(handles.length <= peak, "the peak");
  const seen = new Int32Array(powerOfTwoFrom(2 * handles.length));
  for (const handle of handles) {
    const mark = (handle & (entries - 1)) + 1;
    let at = (seen.length < entries ? scramble(mark) : mark) & (seen.length - 1);
    while (seen[at] !== 0 && seen[at] !== mark) at = (at + 1) & (seen.length - 1);
    live.expect(handle > 0 && handle <= HANDLE_MASK && seen[at] === 0, "a handle");
    seen[at] = mark;
  }
}

/** Sets a table's numbers, and tells `setNext` the first handle of each entry. */
export function startHandles(
  handles: HandleTable,
  { step, next }: HandleOrder,
  entries: number,
  setNext: (index: number, handle: number) => void,
): void {
  handles.step = step;
  handles.stride = Math.imul(step, entries) & HANDLE_MASK;
  handles.indexMask = entries - 1;
  handles.cursor = 0;
  for (let turn = 0; turn < entries; turn++) {
    const handle = (next + Math.imul(turn, step)) & HANDLE_MASK;
    setNext(handle & (entries - 1), handle);
  }
}
