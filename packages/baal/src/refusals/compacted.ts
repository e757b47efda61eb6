// Works out whether `compact` would make room for a request, and moves nothing.

import { HELD, LIVE, NONE } from "../engine/run-map";
import { walkMap } from "../engine/survey";
import type { Alignments } from "../heap/alignments";
import type { Runs } from "../heap/runs";
import type { Request } from "./runs";

/** The engine must be settled. Walks the runs only if alignments or fences may leave holes. */
export function fitsCompacted(
  { engine, damaged }: Runs,
  alignments: Alignments,
  { length, alignGroups, start: own }: Request,
  reach: number,
): boolean {
  const { map, fenced } = engine;
  const { used } = engine.counts;
  const ownLength = own === NONE ? 0 : map.lengthOf(own);
  if (used - ownLength + length > reach - fenced) return false;
  if (fenced === 0 && alignments.isEmpty) {
    return own + ownLength === map.tail || engine.align(used, alignGroups) + length <= reach;
  }

  let fits = false;
  let packedEnd = 0;
  // A resized run may use its own groups as well as the hole after it.
  let holeStart = 0;
  const endHole = (end: number) => {
    fits ||= engine.align(holeStart, alignGroups) + length <= end;
  };
  const visit = (start: number, runLength: number, state: number) => {
    if (state !== LIVE && state !== HELD) return;
    const target = state === HELD ? start : engine.align(packedEnd, alignments.get(start));
    packedEnd = target + runLength;
    if (start === own) return;
    endHole(target);
    holeStart = packedEnd;
  };
  walkMap(engine, visit, damaged);
  endHole(reach);
  return fits;
}
