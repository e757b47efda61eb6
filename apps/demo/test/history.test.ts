import { expect, test } from "vitest";
import { KEEPERS } from "../src/replay/frames/keepers";
import { History } from "../web/particles/history";

test("the fountain steps back through every frame that it has kept, and goes on as it did", () => {
  const scene = KEEPERS.columns(500);
  // As if it had so many particles that three snapshots are all that it can afford.
  const history = new History(scene, scene.newBookmark, 1e6);
  const look = () => {
    let sum = 0;
    scene.forEach(({ x, y }) => {
      sum += x * y;
    });
    return sum;
  };
  const forward = (length) =>
    Array.from({ length }, () => {
      scene.frame();
      history.noteFrame();
      return look();
    });
  const back = (length) => Array.from({ length }, () => look(history.stepBack()));

  const frames = [look(), ...forward(100)];
  expect(back(20)).toEqual(frames.slice(80, 100).reverse());
  expect(forward(5)).toEqual(frames.slice(81, 86));
  expect(back(23)).toEqual([...frames.slice(64, 85).reverse(), frames[64], frames[64]]);
  expect(forward(36)).toEqual(frames.slice(65));
});
