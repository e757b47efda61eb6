import type { CallTimes, Order, Remote, Round } from "./hosts/session";
import { shuffled } from "./workloads/tools";
import type { Entrant, Heat, Input } from "./workloads/types";

/** `node` stands for any Node after 20. */
export const HOST_IDS = ["node20", "node", "chromium", "bun", "firefox"] as const;
export type HostId = (typeof HOST_IDS)[number];

export interface Host {
  readonly id: HostId;
  readonly name: string;
  readonly hasNodeApi: boolean;
  /** A string says why the contestant is skipped. */
  start(entrant: Entrant, order: Order): Promise<Remote | string>;
  close(): unknown;
}

export interface Schedule {
  readonly rounds: number;
  readonly roundMs: number;
}

export interface Row {
  readonly name: string;
  readonly role: Entrant["role"];
  /** The median round, for one operation. */
  readonly ns: number;
  /** The distance between the quartiles, as a share of the median. */
  readonly spread: number;
  readonly rounds: number;
  /** In all timed rounds together. */
  readonly collections?: number;
  readonly p99Ms?: number;
  /** Medians over the rounds, so that one interruption does not decide them; and the very worst. */
  readonly calls?: CallTimes & { readonly worstEverNs: number };
}

export interface HeatResult {
  readonly id: string;
  readonly unit: string;
  readonly rows: Row[];
  readonly skipped: string[];
}

const WARM_UP_ROUNDS = 4;
/** A contestant whose one pass takes this many rounds' time stops after a few. */
const SLOW_FACTOR = 10;
const SLOW_ROUNDS = 3;

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  const below = sorted[Math.floor(at)];
  return below + (sorted[Math.ceil(at)] - below) * (at % 1);
}

/** An error in one line, for a note. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).trim().split("\n")[0];
}

/** All contestants stay alive and take turns, so that a slow spell of the machine hits each alike. */
export async function runHeat(
  heat: Heat,
  input: Input,
  host: Host,
  schedule: Schedule,
): Promise<HeatResult> {
  const skipped: string[] = [];
  const running: { entrant: Entrant; remote: Remote; rounds: Round[]; wanted: number }[] = [];
  try {
    const entrants = heat.entrants.filter(({ needsNode }) => host.hasNodeApi || !needsNode);
    // Starting takes longer than a short schedule does, and is not timed, so all start at once.
    const starts = await Promise.allSettled(
      entrants.map((entrant) =>
        host.start(entrant, {
          ...input,
          heat: heat.id,
          entrant: entrant.name,
          rival: entrant.rival,
        }),
      ),
    );
    const failures: unknown[] = [];
    for (const [at, start] of starts.entries()) {
      const entrant = entrants[at];
      if (start.status === "rejected") {
        if (entrant.rival) skipped.push(`${entrant.name}: ${reasonOf(start.reason)}`);
        else failures.push(start.reason);
      } else if (typeof start.value === "string") skipped.push(`${entrant.name}: ${start.value}`);
      else running.push({ entrant, remote: start.value, rounds: [], wanted: schedule.rounds });
    }
    if (failures.length > 0) throw failures[0];
    for (const each of running) {
      if (await warmUp(each.remote, schedule.roundMs))
        each.wanted = Math.min(each.wanted, SLOW_ROUNDS);
    }
    for (let round = 0; round < schedule.rounds; round++) {
      // A collector may still be at work after its contestant's turn, so nobody always comes next.
      for (const at of shuffled(running.length, round + 1)) {
        const { remote, rounds, wanted } = running[at];
        if (round < wanted) rounds.push(await remote.round(schedule.roundMs));
      }
    }
  } finally {
    for (const { remote } of running) await remote.close();
  }
  return {
    id: heat.id,
    unit: heat.unit,
    rows: running.map(({ entrant, rounds }) => rowOf(entrant, rounds)),
    skipped,
  };
}

/** Returns whether the contestant is a slow one. */
async function warmUp(remote: Remote, roundMs: number): Promise<boolean> {
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    const start = performance.now();
    await remote.round(roundMs);
    if (performance.now() - start > SLOW_FACTOR * roundMs) return true;
  }
  return false;
}

function rowOf({ name, role }: Entrant, rounds: Round[]): Row {
  const times = rounds.map(({ ns }) => ns);
  const ns = quantile(times, 0.5);
  const frames = rounds.flatMap(({ frameMs }) => frameMs ?? []);
  const counted = rounds.every(({ collections }) => collections !== undefined);
  return {
    name,
    role,
    ns,
    spread: (quantile(times, 0.75) - quantile(times, 0.25)) / ns,
    rounds: rounds.length,
    collections: counted
      ? rounds.reduce((sum, { collections = 0 }) => sum + collections, 0)
      : undefined,
    p99Ms: frames.length > 0 ? quantile(frames, 0.99) : undefined,
    calls: callsOf(rounds.flatMap(({ calls }) => calls ?? [])),
  };
}

function callsOf(passes: CallTimes[]): Row["calls"] {
  if (passes.length === 0) return undefined;
  const across = (key: keyof CallTimes, share: number) =>
    quantile(
      passes.map((pass) => pass[key]),
      share,
    );
  return {
    medianNs: across("medianNs", 0.5),
    p9999Ns: across("p9999Ns", 0.5),
    worstNs: across("worstNs", 0.5),
    worstEverNs: across("worstNs", 1),
  };
}
