// One contestant inside its own process or page.
import type { RivalCode, RivalModule } from "../rivals/types";
import { HEATS } from "../workloads";
import type { Heat, Input, Run } from "../workloads/types";

export interface Order extends Input {
  readonly heat: string;
  readonly entrant: string;
  readonly rival?: RivalCode;
}

/** Single calls of one pass, each with one reading of the clock in it. */
export interface CallTimes {
  readonly medianNs: number;
  readonly p9999Ns: number;
  readonly worstNs: number;
}

export interface Round {
  /** For one operation. */
  readonly ns: number;
  /** Each frame's time, if passes are frames. */
  readonly frameMs?: number[];
  /** Of the last pass, if calls are timed one by one. */
  readonly calls?: CallTimes;
  /** Missing where the host cannot count them. */
  readonly collections?: number;
}

/** A contestant as the runner sees it. */
export interface Remote {
  /** Runs whole passes for at least `ms`. */
  round(ms: number): Promise<Round>;
  close(): Promise<unknown> | unknown;
}

/** Runs `call`, and returns the number of garbage collections meanwhile. */
export type CountCollections = (call: () => void) => number | undefined;

export const uncounted: CountCollections = (call) => void call();

/** Evaluates the text of an ES module. */
export type ImportSource = (source: string) => Promise<RivalModule>;

export type Session = (ms: number) => Round;

async function setUp(
  heat: Heat,
  order: Order,
  importSource: ImportSource,
): Promise<Run | undefined> {
  if (!order.rival || !heat.forRivals)
    return heat.entrants.find(({ name }) => name === order.entrant)?.setUp?.(order);
  const { source, key } = order.rival;
  // Engines share the code of equal texts, and with it the type feedback.
  const copies = Array.from({ length: heat.forRivals.copies }, (_, copy) =>
    importSource(`${source}\n// ${copy}`),
  );
  return heat.forRivals.setUp(await Promise.all(copies), key, order);
}

export async function openSession(
  order: Order,
  countCollections: CountCollections,
  importSource: ImportSource,
): Promise<Session> {
  const heat = HEATS.find(({ id }) => id === order.heat);
  const run = heat && (await setUp(heat, order, importSource));
  if (!run) throw new Error(`there is no ${order.entrant} in ${order.heat}`);
  // Reading the clock is slow and makes garbage, so short passes go several to a reading.
  const passesPerReading = heat?.isFrames || heat?.isSlow ? 1 : Math.ceil(10_000 / run.operations);
  return (ms) => {
    const readings: number[] = [];
    const collections = countCollections(() => {
      readings.push(performance.now());
      do {
        for (let pass = 0; pass < passesPerReading; pass++) run.pass();
        readings.push(performance.now());
      } while (readings[readings.length - 1] - readings[0] < ms);
    });
    const times = readings.slice(1).map((time, at) => time - readings[at]);
    const elapsed = readings[times.length] - readings[0];
    const ns = (elapsed * 1e6) / (times.length * passesPerReading * run.operations);
    const calls = run.callMs && callTimesOf(run.callMs);
    return { ns, collections, calls, frameMs: heat?.isFrames ? times : undefined };
  };
}

export function callTimesOf(callMs: Float64Array): CallTimes {
  const sorted = callMs.toSorted();
  const nsAt = (share: number) => 1e6 * sorted[Math.ceil(share * sorted.length) - 1];
  return { medianNs: nsAt(0.5), p9999Ns: nsAt(0.9999), worstNs: nsAt(1) };
}
