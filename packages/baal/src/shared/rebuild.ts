// Makes a shared heap's engine anew from the ownership words, which are true at every moment. It changes
// none that a user could reach, so other parties can go on taking and freeing cached runs, and it can be
// cut short and begun again.
import { addFence, fencesOf } from "../engine/fences";
import { groupsIn } from "../engine/run-map";
import { Alignments, alignmentWords } from "../heap/alignments";
import type { Holdings } from "./holdings";
import { MAX_GROUPS } from "./layout";
import { FENCE, GUARD, UNHELD } from "./ownership";
import type { Party } from "./party";

interface Run {
  start: number;
  end: number;
  state: number;
}

/** Takes the lock, by force if need be, and mends what a dead party left halfway. True if by force. */
export function recover(party: Party): boolean {
  // A party may have died between freeing a run and setting its flag.
  party.holdings.flags.setAll();
  const isForced = party.seize(() => rebuild(party.holdings, placeMap(party)));
  party.unlock();
  return isForced;
}

/** Needs the lock. Takes the fences from the map, so that it mends damaged ownership words too. */
export function clear(party: Party): void {
  const { holdings, engine, heap } = party;
  const endOfFence = new Map(fencesOf(engine, heap.runs.damaged));
  party.advanceEpoch(1);
  dropUnless(holdings, ({ start }) => endOfFence.has(start));
  const fences = Array.from(endOfFence, ([start, end]) => ({ start, end, state: FENCE }));
  for (const { start, end } of fences) holdings.ownership.hold(start, end - start, FENCE);
  rebuild(holdings, fences);
  heap.arrays.records.clear();
}

/**
 * The holder may have died in a growth. Puts the map at the end that counts, and returns the runs
 * before it.
 */
function placeMap({ header, holdings, heap, engine }: Party): Run[] {
  const { grid } = heap.runs;
  const fitting = groupsIn(header.end - grid.base, grid.stride);
  const runs = dropUnless(holdings, ({ end, state }) => state !== FENCE || end <= fitting);
  let allowance = header.words[MAX_GROUPS];
  for (const { start, end, state } of runs) if (state === FENCE) allowance += end - start;
  const room = Math.min(fitting, allowance, holdings.planes.covered);
  header.memory.state.renewViews(header.end);
  engine.map.startAt(grid.offsetOf(room) >>> 2, room);
  heap.runs.bind();
  return runs;
}

/** Returns the held runs that stay, in order. */
function dropUnless({ ownership, planes }: Holdings, stays: (run: Run) => boolean): Run[] {
  const runs: Run[] = [];
  ownership.scan(0, planes.prepared, false, (start, state) => {
    const run = { start, end: start + ownership.lengthOf(start), state };
    if (stays(run)) runs.push(run);
    else ownership.change(start, 0, UNHELD);
  });
  return runs;
}

function rebuild(holdings: Holdings, runs: Run[]): void {
  const { engine } = holdings;
  const { counts, map } = engine;
  const { peak, peakUsed } = counts;
  engine.reset();
  for (const { start, end, state } of runs) {
    if (start < map.tail || end <= start || end > map.room) holdings.damaged();
    if (state === FENCE) {
      addFence(engine, start, end);
    } else {
      engine.space.takeTail(start, end - start);
      counts.add(end - start);
    }
  }
  counts.setPeaks(peak, peakUsed);
  engine.setCapacity(Math.max(engine.capacity, map.tail));
  holdings.acceptFences();
  keepAlignments(holdings, runs);
}

/** Erases every other alignment. Each word is written once, so that a death here loses none of these. */
function keepAlignments({ alignments, engine, planes }: Holdings, runs: Run[]): void {
  const kept = new Alignments(engine.phase);
  const count = alignmentWords(planes.prepared) - 1;
  kept.bits = new Int32Array(count);
  for (const { start, state } of runs) if (state & GUARD) kept.add(start, alignments.get(start));
  for (let index = 0; index < count; index++) {
    if (alignments.word(index) !== kept.word(index)) alignments.setWord(index, kept.word(index));
  }
}
