// Makes a shared heap's engine anew from what is true at every moment: the ownership bits, and the
// map's marks for the runs that they name. It changes none of those, so other parties can go on
// taking and freeing cached runs, and it can be cut short and begun again.
import { FIRST_BIT, FREE, HELD, LIVE, NONE, type RunMap } from "../engine/run-map";
import { Alignments } from "../heap/alignments";
import type { Heap } from "../heap/heap";
import { CHANGING_LENGTH, CHANGING_START, FENCE_END, FENCE_START } from "./layout";
import { FENCE, OWNED, type Ownership, UNHELD } from "./ownership";

interface Run {
  start: number;
  end: number;
  state: number;
}

export function rebuild(
  { runs: { engine }, alignments }: Heap,
  ownership: Ownership,
  header: Int32Array,
): void {
  const { map, lists } = engine;
  const runs: Run[] = [];
  ownership.scan(0, map.prepared, (start, state) =>
    runs.push({ start, end: start + map.lengthOf(start), state }),
  );
  forEachGap(runs, map.prepared, (start, end) => clearMarks(map, start, end));

  // What the last holder was changing is put back as it was, unless it got far enough to show above.
  const changing = header[CHANGING_START];
  const unfinished = [
    { start: changing, end: changing + header[CHANGING_LENGTH], state: OWNED },
    { start: header[FENCE_START], end: header[FENCE_END], state: FENCE },
  ].filter(
    ({ start, end }) =>
      start < end && end <= map.room && !runs.some((run) => run.start < end && start < run.end),
  );
  runs.push(...unfinished);
  runs.sort((a, b) => a.start - b.start);
  const tail = runs.at(-1)?.end ?? 0;
  if (tail >= map.prepared) map.prepare(tail);
  for (const { start, end, state } of unfinished) {
    map.mark(start, state === FENCE ? HELD : LIVE);
    map.recordLength(start, end);
  }

  lists.reset();
  forEachGap(runs, tail, (start, end) => {
    map.mark(start, FREE);
    map.recordLength(start, end);
    lists.insert(start, end - start);
  });
  map.moveTail(tail);
  ownership.cover(map.prepared);
  for (const { start, state } of unfinished) ownership.swap(start, UNHELD, state);

  const kept = new Alignments(engine.phase);
  kept.bits = new Int32Array(alignments.prepared);
  let [live, used, fenced] = [0, 0, 0];
  for (const { start, end, state } of runs) {
    if (state === FENCE) {
      fenced += end - start;
    } else {
      live++;
      used += end - start;
      kept.add(start, alignments.get(start));
    }
  }
  alignments.bits.set(kept.bits);
  const { peak, peakUsed } = engine.counts;
  engine.counts.set(live, used, Math.max(peak, live), Math.max(peakUsed, used));
  engine.restore(fenced, NONE, NONE);
  engine.setCapacity(Math.max(engine.capacity, tail));
}

function forEachGap(runs: Run[], limit: number, visit: (start: number, end: number) => void): void {
  let start = 0;
  for (const run of [...runs, { start: limit, end: limit }]) {
    if (start < run.start) visit(start, run.start);
    start = run.end;
  }
}

/** Clears all after `start` and before `end`. The mark at `start` ends the run before. */
function clearMarks({ pairs }: RunMap, start: number, end: number): void {
  for (let first = start & ~31; first < end; first += 32) {
    const upToStart = first <= start ? FIRST_BIT >> start : 0;
    const fromEnd = end - first < 32 ? -1 >>> end : 0;
    pairs[first >> 4] &= upToStart | fromEnd;
    pairs[(first >> 4) + 1] &= upToStart | fromEnd;
  }
}
