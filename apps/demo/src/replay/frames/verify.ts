import { LIVE_OBJECTS, MAX_LIFE, Nozzle, type Scene } from "./scene";

/**
 * Runs a new scene for `frames`, and checks its particles against a model that only counts them.
 * @throws If one was lost, or moved twice or not at all.
 */
export function verifyScene(scene: Scene, frames: number, wanted: number = LIVE_OBJECTS): void {
  const nozzle = new Nozzle(wanted);
  const withLifeLeft = new Int32Array(MAX_LIFE + 1);
  for (let frame = 0, live = 0; frame < frames; frame++) {
    scene.frame();
    const born = nozzle.births(live);
    for (let left = born; left > 0; left--) withLifeLeft[nozzle.aim().life]++;
    withLifeLeft.copyWithin(0, 1).fill(0, MAX_LIFE);
    live += born - withLifeLeft[0];
  }
  withLifeLeft[0] = 0;
  scene.forEach(({ life }) => {
    withLifeLeft[life]--;
  });
  if (withLifeLeft.some((count) => count !== 0)) {
    throw new Error(`after ${frames} frames, the live objects are not the expected ones`);
  }
}
