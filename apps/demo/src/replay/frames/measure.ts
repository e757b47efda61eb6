import type { MeasureOptions } from "../measure";
import type { FrameOutcome, Pauses } from "../results";
import { WARM_UP_SHARE } from "../timing";
import type { SceneContestant } from "./contestants";
import { FILLING_FRAMES } from "./scene";
import { verifyScene } from "./verify";

const MIN_FRAMES = FILLING_FRAMES;
/** More than any machine manages. The times go into an array made beforehand, to make no garbage. */
const MAX_FRAMES_PER_MS = 50;

/** Verifies one contestant, and times each of its frames. Call it once in a process or a worker. */
export function measureFrames(
  contestant: SceneContestant,
  { host, timeMs }: MeasureOptions,
): FrameOutcome {
  try {
    const times = new Float64Array(MIN_FRAMES + timeMs * MAX_FRAMES_PER_MS);
    const scene = contestant.create();
    const runFor = (ms: number, leastFrames: number): Float64Array => {
      let count = 0;
      let last = host.now();
      for (const end = last + ms; count < times.length && (count < leastFrames || last < end); ) {
        scene.frame();
        const now = host.now();
        times[count++] = now - last;
        last = now;
      }
      return times.subarray(0, count);
    };

    verifyScene(scene, MIN_FRAMES);
    // What the set-up left behind is no frame's garbage.
    host.collect?.();
    runFor(timeMs * WARM_UP_SHARE, 1);
    const stopWatching = host.watchCollector?.();
    const frames = runFor(timeMs * (1 - WARM_UP_SHARE), MIN_FRAMES);
    const pauses = stopWatching?.();

    return {
      status: "measured",
      frames: frames.length,
      meanFrameMs: frames.reduce((sum, ms) => sum + ms) / frames.length,
      worstFrameMs: frames.reduce((worst, ms) => Math.max(worst, ms)),
      pauses: pauses ? summaryOf(pauses) : null,
    };
  } catch (error) {
    return { status: "failed", reason: error instanceof Error ? error.message : String(error) };
  }
}

function summaryOf(pauses: number[]): Pauses {
  return {
    count: pauses.length,
    totalMs: pauses.reduce((sum, ms) => sum + ms, 0),
    longestMs: pauses.reduce((longest, ms) => Math.max(longest, ms), 0),
  };
}
