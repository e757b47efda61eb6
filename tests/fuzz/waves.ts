// The model's own steps keep a heap full of short runs. Waves fill it and drain it, so that runs
// are parked up to the bound, use up the sheets for notes, and share the stacks for long lengths.
import { step } from "../model/model";

/** Each gives a source of lengths, in groups. */
const PALETTES = [
  (next) => () => 1 + (next() % 3),
  (next) => () => 1 + (next() % 200),
  (next) => () => 760 + (next() % 400),
  (next) => () => [1, 2, 63, 64, 767, 768, 769][next() % 7],
];

/** Which block a wave frees next: the oldest, the newest or any. */
const VICTIMS = [() => 0, (count) => count - 1, (count, next) => next() % count];

/** Fills a heap and drains most of it. */
export function wave(model, next): void {
  const { subject } = model;
  const nextLength = PALETTES[next() % PALETTES.length](next);
  const victim = VICTIMS[next() % VICTIMS.length];
  let count = 0;
  const stir = () => ++count % 16 === 0 && step(model, next(), next(), next());

  for (let left = 1 + (next() % 600); left > 0; left--) {
    if (!model.take(subject.alignment * nextLength())) break;
    stir();
  }
  for (const kept = next() % 16; model.live > kept; stir()) {
    model.free(victim(model.live, next));
  }
  model.pool.check();
}
