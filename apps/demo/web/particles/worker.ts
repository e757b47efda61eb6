// Runs one source of particles, a frame for each message, on a heap that it shares with no other.
import { KEEPERS, type KeeperName } from "../../src/replay/frames/keepers";
import { type Body, FILLING_FRAMES, HEIGHT, WIDTH } from "../../src/replay/frames/scene";
import { History } from "./history";

/** The first message. Each later one is a `Step`. */
export interface Start {
  readonly system: KeeperName;
  readonly count: number;
}

export type Step = "forward" | "back";

export interface Frame {
  milliseconds: number;
  /** The opacity of each pixel. */
  readonly picture: Uint8ClampedArray;
}

/** The last frames of the warm-up are drawn too, so that the engine has optimised that. */
const DRAWN_FRAMES = 10;

const frame: Frame = { milliseconds: 0, picture: new Uint8ClampedArray(WIDTH * HEIGHT) };
let run: (step: Step) => void;

function start({ system: name, count }: Start): void {
  const scene = KEEPERS[name](count);
  const ink = Math.round(4500 / Math.sqrt(count));
  // Ink adds up, so the order of the particles does not matter.
  const draw = ({ x, y }: Body) => {
    if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT)
      frame.picture[(y | 0) * WIDTH + (x | 0)] += ink;
  };
  let history: History | undefined;
  run = (step) => {
    if (step === "back") {
      history?.stepBack();
    } else {
      const before = performance.now();
      scene.frame();
      frame.milliseconds = performance.now() - before;
      history?.noteFrame();
    }
    frame.picture.fill(0);
    scene.forEach(draw);
  };
  for (let left = FILLING_FRAMES; left > 0; left--) scene.frame();
  for (let left = DRAWN_FRAMES; left > 0; left--) run("forward");
  if (scene.newBookmark) history = new History(scene, scene.newBookmark, count);
}

// The picture is copied: a transfer would need a new buffer, which is garbage, in each frame.
const answer = () => postMessage(frame);

addEventListener("message", ({ data }: MessageEvent<Start | Step>) => {
  if (typeof data === "string") run(data);
  else start(data);
  // A collection that the engine has queued on this thread runs first, and so within this turn.
  setTimeout(answer);
});
