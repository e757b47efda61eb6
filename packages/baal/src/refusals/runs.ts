// Words the refusal of a run, for a Baal or a heap.
import { ADDRESS_LIMIT, failForRoom, type Limit, MAX_BYTES } from "@pool/core/internal";
import { fencesOf } from "../engine/fences";
import { layoutEnd, NONE } from "../engine/run-map";
import type { Runs } from "../heap/runs";

export interface Request {
  /** As the caller put it. */
  text: string;
  length: number;
  alignGroups: number;
  /** The run that is to be resized, or NONE. */
  start: number;
}

export function refuseRun(
  runs: Runs,
  { text }: Request,
  limits: Limit[],
  remedies: (string | false)[],
): never {
  const { usedBytes, capacityBytes, largestFreeBytes } = runs.stats();
  const state = `${usedBytes} of ${capacityBytes} bytes in use, largest free run ${largestFreeBytes}`;
  return failForRoom(runs.memory.name, `no room for ${text} (${state})`, limits, remedies);
}

/** Whether the request would fit before group `reach`, were every other allocation freed. */
export function fitsAlone({ engine, damaged }: Runs, request: Request, reach: number): boolean {
  let from = 0;
  for (const [start, end] of [...fencesOf(engine, damaged), [reach, reach]]) {
    if (engine.align(from, request.alignGroups) + request.length <= start) return true;
    from = end;
  }
  return false;
}

/** The limit of 4 GiB. Another pool is no way round it if the request alone would pass it. */
export function addressLimit(
  { engine, grid }: Runs,
  request: Request,
  endFor = (groups: number) => layoutEnd(grid.base, grid.stride, groups),
): Limit {
  if (endFor(engine.align(0, request.alignGroups) + request.length) <= MAX_BYTES) {
    return ADDRESS_LIMIT;
  }
  const isNew = request.start === NONE;
  const steps = [
    isNew && engine.counts.used + engine.fenced === engine.capacity && "free some",
    "ask for less",
    isNew && request.alignGroups > 1 && "drop the alignment",
  ];
  return [ADDRESS_LIMIT[0], steps.filter(Boolean).join(" and ")];
}
