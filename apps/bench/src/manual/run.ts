// One run that gives every figure of the manual.
import { type Column, heatsFor, runColumn } from "../engines";
import { openHost } from "../hosts";
import { type MemoryUse, memoryUseOn } from "../memory";
import type { Options } from "../options";
import type { HostId } from "../runner";
import { HEADLINES } from "../targets";
import { HEATS } from "../workloads";
import { TRACES } from "../workloads/traces";
import type { Heat } from "../workloads/types";
import { bundleSizes } from "./bundles";
import { AMOUNTS, LEADS, LOSSES } from "./rows";

export interface ManualRun extends MemoryUse {
  readonly hosts: Column[];
  /** Heats that the manual needs, but that a filter left out. */
  readonly leftOut: string[];
  readonly bundles: Record<string, number>;
}

/** The host of every figure that is given only once. */
export const MAIN_HOST: HostId = "node20";
const ALL_ROWS = [...LEADS, ...LOSSES, ...AMOUNTS];

export async function runManual(
  { binaries, isChosen, scheduleOf }: Options,
  ids: HostId[],
  chosen: Heat[],
): Promise<ManualRun> {
  // What needs no clock comes first, so that a fault in it does not waste the long part.
  const bundles = await bundleSizes();
  const memoryUse = memoryUseOn(isChosen("memory") ? TRACES : []);
  const hosts: Column[] = [];
  for (const id of ids) {
    const heats = heatsFor(id === MAIN_HOST ? ALL_ROWS : LEADS, chosen);
    hosts.push(await runColumn(id, () => openHost(id, binaries), heats, HEADLINES, scheduleOf));
  }
  const needed = heatsFor(ALL_ROWS, HEATS).map(({ id }) => id);
  return { hosts, leftOut: needed.filter((id) => !isChosen(id)), ...memoryUse, bundles };
}
