// Where rivals appear: as contestants, and as figures.
import { mean, over } from "../measures";
import type { Target } from "../verdicts";
import type { Entrant, Heat } from "../workloads/types";
import type { Rival } from "./types";

export function withRivals(heat: Heat, rivals: Rival[]): Heat {
  const entrants = rivals
    .filter(({ kind }) => kind === heat.forRivals?.kind)
    .map(({ name, code }): Entrant => ({ name, role: "rival", rival: code }));
  return { ...heat, entrants: [...heat.entrants, ...entrants] };
}

export function targetAgainst({ name, kind, against }: Rival): Target {
  return {
    what: `${against}: time over ${name}, geometric mean`,
    heats: kind === "heaps" ? "trace/" : "objects/",
    measure: over(against, name),
    combine: mean,
  };
}
