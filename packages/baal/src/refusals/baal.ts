import { type Limit, MAX_BYTES } from "@pool/core/internal";
import { groupsIn } from "../engine/run-map";
import type { Runs } from "../heap/runs";
import { addressLimit, refuseRun } from "./runs";

/** A `Baal` neither grows nor compacts. `start` is the run that was to be resized, or NONE. */
export function refuseBlocks(runs: Runs, blocks: number, groupSize: number, start: number): never {
  const { engine, grid, memory } = runs;
  const length = Math.ceil(blocks / groupSize);
  const request = { text: `${blocks} blocks`, length, alignGroups: 1, start };
  let limit: Limit = memory.isOwn
    ? [`groupCount is ${engine.capacity}`, "raise groupCount"]
    : [`the region holds ${engine.capacity} groups`, "give it a larger region"];
  engine.settle();
  if (engine.map.tail + length > groupsIn(MAX_BYTES - grid.base, grid.stride)) {
    limit = addressLimit(runs, request);
  }
  return refuseRun(runs, request, [limit], [length <= engine.capacity && "free some"]);
}
