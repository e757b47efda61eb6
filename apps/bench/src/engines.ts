// The headline rows on one host after another.
import { HOST_TITLES } from "./hosts";
import { covers, type Figure } from "./measures";
import { runMeet } from "./meet";
import { type HeatResult, type Host, type HostId, reasonOf, type Schedule } from "./runner";
import { table } from "./table";
import { formatVerdict, type Target, type Verdict, verdictsOn } from "./verdicts";
import type { Heat } from "./workloads/types";

export interface Column {
  readonly id: HostId;
  /** With its version, if it started. */
  readonly host: string;
  readonly heats: HeatResult[];
  readonly targets: Verdict[];
  /** Why it has no results. */
  readonly failure?: string;
}

export interface EnginesReport {
  readonly machine: string;
  readonly rows: string[];
  /** Heats that these rows cover in a full run, but that a filter left out. */
  readonly leftOut: string[];
  readonly hosts: Column[];
}

/** The heats that the figures cover, with only the contestants that they need. */
export function heatsFor(figures: readonly Figure[], heats: readonly Heat[]): Heat[] {
  return heats
    .map((heat) => ({
      ...heat,
      entrants: heat.entrants.filter((entrant) =>
        figures.some((figure) => covers(figure, heat) && figure.measure.needs(entrant)),
      ),
    }))
    .filter(({ entrants }) => entrants.length > 0);
}

export async function runColumn(
  id: HostId,
  open: () => Promise<Host>,
  heats: Heat[],
  targets: readonly Target[],
  scheduleOf: (heat: Heat) => Schedule,
): Promise<Column> {
  let name = HOST_TITLES[id];
  try {
    const host = await open();
    name = host.name;
    const results = await runMeet(heats, host, scheduleOf);
    return { id, host: name, heats: results, targets: verdictsOn(id, results, targets) };
  } catch (error) {
    return { id, host: name, heats: [], targets: [], failure: reasonOf(error) };
  }
}

function cell({ targets }: Column, row: string): string {
  const verdict = targets.find(({ what }) => what === row);
  return verdict ? formatVerdict(verdict, `misses ${verdict.goal}`) : "-";
}

export function notesOn({ host, heats, failure }: Column): string[] {
  if (failure !== undefined) return [`No figures for ${host}: ${failure}.`];
  return heats.flatMap(({ skipped }) => skipped.map((note) => `${host} skipped ${note}.`));
}

export function formatEngines({ machine, rows, leftOut, hosts }: EnginesReport): string {
  return [
    `${machine}. Each cell is a ratio from one run. Less time is better, and more speed.`,
    table([
      ["Ratio", ...hosts.map(({ host }) => host)],
      ...rows.map((row) => [row, ...hosts.map((column) => cell(column, row))]),
    ]),
    ...(leftOut.length > 0 ? [`The filters left out ${leftOut.join(", ")}.`] : []),
    ...new Set(hosts.flatMap(notesOn)),
  ].join("\n\n");
}
