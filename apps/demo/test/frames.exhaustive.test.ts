import { PerformanceObserver } from "node:perf_hooks";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { SCENE_CONTESTANTS } from "../src/replay/frames/contestants";
import { measureFrames } from "../src/replay/frames/measure";
import { verifyScene } from "../src/replay/frames/verify";
import { nodeHost } from "../src/terminal/node-host";

const [plain] = SCENE_CONTESTANTS;

test.each(SCENE_CONTESTANTS)("$name keeps the objects that the model expects", ({ create }) => {
  expect(() => verifyScene(create(), 120)).not.toThrow();
});

test("a scene that skips a frame fails before it is timed", () => {
  const scene = plain.create();
  let frames = 0;
  const create = () => ({ ...scene, frame: () => ++frames === 50 || scene.frame() });
  expect(measureFrames({ ...plain, create }, { host: performance, timeMs: 0 })).toEqual({
    status: "failed",
    reason: "after 100 frames, the live objects are not the expected ones",
  });
});

test("the time sets the count of frames, and the warm-up's frames and pauses are left out", () => {
  const scene = plain.create();
  // 100 frames verify. The warm-up is one frame of 100 ms, and the timed part lasts 200 ms.
  const slowFrames = { 101: 100, 150: 41 };
  let [frames, clock] = [0, 0];
  const frame = () => {
    if (++frames <= 100) scene.frame();
    clock += slowFrames[frames] ?? 1;
  };
  const watchCollector = () => {
    expect(frames).toBe(101);
    return () => [2, 40, 3];
  };
  const host = { now: () => clock, watchCollector };
  const contestant = { ...plain, create: () => ({ ...scene, frame }) };
  expect(measureFrames(contestant, { host, timeMs: 299 })).toEqual({
    status: "measured",
    frames: 160,
    meanFrameMs: 1.25,
    worstFrameMs: 41,
    pauses: { count: 3, totalMs: 45, longestMs: 40 },
  });
});

test("Node's pauses are real collections, in the unit that perf_hooks gives", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const observed = new Promise((resolve) => {
    new PerformanceObserver((list, observer) => {
      observer.disconnect();
      resolve(Math.max(...list.getEntries().map(({ duration }) => duration)));
    }).observe({ entryTypes: ["gc"] });
  });
  const stop = nodeHost.watchCollector();
  collect();
  collect();
  const pauses = stop();
  expect(pauses.length).toBeGreaterThanOrEqual(2);
  // A wrong unit would be out by a factor of 1,000.
  expect(Math.abs(Math.log10(Math.max(...pauses) / (await observed)))).toBeLessThan(1.5);
});
