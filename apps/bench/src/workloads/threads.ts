import { SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import type { SharedPoolMessage } from "@pool/core";
import { work } from "./tools";
import type { Heat, Input, Run } from "./types";

export const SHARED_POOLS = { SharedMemoryPool, SharedChunkPool };
/** The least that anything shared can do: one atomic addition for each call. */
const COUNTER = "a bare counter";
export type SharedKind = keyof typeof SHARED_POOLS | typeof COUNTER;

export interface ThreadJob {
  readonly kind: SharedKind;
  readonly message: SharedPoolMessage;
  readonly workSteps: number;
  /** The passes that were ordered, and those that the second thread has finished. */
  readonly signals: Int32Array;
}

export const ORDERED = 0;
export const FINISHED = 1;
const COUNT = 2;
const PAIRS = 20_000;
const LIVE = 64;

/** A pass of one thread: calls, with some work after each. */
export function passOf({ kind, message, workSteps, signals }: ThreadJob): () => void {
  const count = () => Atomics.add(signals, COUNT, 1) & 0;
  const pool =
    kind === COUNTER ? { alloc: count, free: count } : SHARED_POOLS[kind].attach(message);
  const offsets = Int32Array.from({ length: LIVE }, () => pool.alloc(64));
  let noise = 1;
  return () => {
    for (let pair = 0; pair < PAIRS; pair++) {
      pool.free(offsets[pair % LIVE]);
      noise = work(workSteps, noise + pair);
      offsets[pair % LIVE] = pool.alloc(16 + (noise & 0x7f));
      noise = work(workSteps, noise);
    }
  };
}

/** Set by a host that has threads. */
export const threadHost: { start?: (job: ThreadJob) => void } = {};

function inThreads(kind: SharedKind, threads: number, { workSteps }: Input): Run {
  const pool =
    kind === "SharedMemoryPool"
      ? new SharedMemoryPool({ size: 2 ** 20 })
      : new SharedChunkPool({ chunkSize: 64, chunkCount: 1024 });
  const signals = new Int32Array(new SharedArrayBuffer(12));
  const job = { kind, message: pool.share(), workSteps, signals };
  const ownPass = passOf(job);
  if (threads === 1) return { operations: 2 * PAIRS, pass: ownPass };
  threadHost.start?.(job);
  const pass = () => {
    const finished = Atomics.add(signals, ORDERED, 1);
    Atomics.notify(signals, ORDERED);
    ownPass();
    Atomics.wait(signals, FINISHED, finished);
  };
  return { operations: 4 * PAIRS, pass };
}

export const threadHeats: Heat[] = ([...Object.keys(SHARED_POOLS), COUNTER] as SharedKind[]).map(
  (kind) => ({
    id: `threads/${kind}`,
    unit: "call and its work",
    entrants: [
      {
        name: "one thread",
        role: "ours",
        needsNode: true,
        setUp: (input) => inThreads(kind, 1, input),
      },
      {
        name: "two threads",
        role: "ours",
        needsNode: true,
        setUp: (input) => inThreads(kind, 2, input),
      },
    ],
  }),
);
