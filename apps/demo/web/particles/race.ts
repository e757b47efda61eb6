import type { KeeperName } from "../../src/replay";
import type { Frame, Start, Step } from "./worker";

/** The figures are of the latest frames: enough of them to hold a few collections. */
export const HISTORY = 1200;

export interface Lane {
  readonly system: KeeperName;
  /** In milliseconds, oldest first. */
  readonly times: number[];
  /** Missing until the warm-up is over. */
  picture?: Uint8ClampedArray;
}

/** A worker for each source. Only one runs at a time, so none takes a core from another. */
export class Race {
  readonly lanes: Lane[];
  /** Each lane has been timed this often. */
  rounds = 0;
  private readonly workers: Worker[] = [];
  private isEnded = false;

  constructor(
    systems: KeeperName[],
    private readonly count: number,
  ) {
    this.lanes = systems.map((system) => ({ system, times: [] }));
  }

  /** Starts and warms up the workers, one after another. */
  async start(onLaneReady: () => void): Promise<void> {
    for (const lane of this.lanes) {
      if (this.isEnded) return;
      const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      this.workers.push(worker);
      lane.picture = (await ask(worker, { system: lane.system, count: this.count })).picture;
      onLaneReady();
    }
  }

  /** One frame in each lane. The lanes change together, at the end. */
  async runRound(): Promise<void> {
    const frames: Frame[] = [];
    for (let turn = 0; turn < this.lanes.length; turn++) {
      // The first turn competes with the painting of the page, so it goes round.
      const at = (this.rounds + turn) % this.lanes.length;
      frames[at] = await ask(this.workers[at], "forward");
    }
    this.lanes.forEach((lane, at) => {
      lane.picture = frames[at].picture;
      if (lane.times.push(frames[at].milliseconds) > HISTORY) lane.times.shift();
    });
    this.rounds++;
  }

  /** Takes the columns one frame back. The other lanes wait, and nothing is timed. */
  async rewind(): Promise<void> {
    const at = this.lanes.findIndex(({ system }) => system === "columns");
    this.lanes[at].picture = (await ask(this.workers[at], "back")).picture;
  }

  /** A `start` or a round that is under way never settles. */
  end(): void {
    this.isEnded = true;
    for (const worker of this.workers) worker.terminate();
  }
}

function ask(worker: Worker, message: Start | Step): Promise<Frame> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || "its script did not load"));
    };
    worker.postMessage(message);
  });
}
