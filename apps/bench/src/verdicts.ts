// Holds a figure against its goal.
import { formatNumber } from "@pool/demo/replay";
import { type Figure, valueIn } from "./measures";
import type { HeatResult, HostId } from "./runner";

export interface Goal {
  readonly relation: ">=" | "<=";
  /** For every host that `on` leaves out. */
  readonly bound?: number;
  readonly on?: Partial<Record<HostId, number>>;
}

export interface Target extends Figure {
  /** Missing for a figure that is only reported. */
  readonly goal?: Goal;
  /** Whether it is a row of the table of engines. */
  readonly isHeadline?: boolean;
}

export interface Verdict {
  readonly what: string;
  readonly goal: string;
  readonly value: number;
  /** True where there is no goal to miss. */
  readonly isMet: boolean;
}

export const atMost = (bound: number, on?: Goal["on"]): Goal => ({ relation: "<=", bound, on });
export const atLeast = (bound: number, on?: Goal["on"]): Goal => ({ relation: ">=", bound, on });

/** Empty for a value that was not measured. */
export function judge(host: HostId, what: string, value: number, goal?: Goal): Verdict[] {
  if (!Number.isFinite(value)) return [];
  const bound = goal?.on?.[host] ?? goal?.bound;
  if (!goal || bound === undefined) return [{ what, goal: "none", value, isMet: true }];
  const isMet = goal.relation === ">=" ? value >= bound : value <= bound;
  return [{ what, goal: `${goal.relation} ${bound}`, value, isMet }];
}

export function verdictsOn(
  host: HostId,
  heats: HeatResult[],
  targets: readonly Target[],
): Verdict[] {
  return targets.flatMap((target) => judge(host, target.what, valueIn(heats, target), target.goal));
}

export function formatVerdict({ value, isMet }: Verdict, miss = "missed"): string {
  return `${formatNumber(value, 2)}${isMet ? "" : ` (${miss})`}`;
}
