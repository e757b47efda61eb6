import { observedSubjects, step, subjects } from "../model/subjects";
import { hostileOperations, scribbleUntilCorrupt } from "./hostile";
import { fuzzTrace } from "./traces";

/** Whole numbers below 2^30, from a Weyl sequence through an integer hash. */
function numbersFrom(seed: number) {
  let state = Math.imul(seed, 0x85ebca6b);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 2;
  };
}

function fuzzPool(modelFor, steps, next): number {
  const model = modelFor(next());
  const hasBytes = "blocks" in model;
  let count = steps;
  for (let left = steps; left > 0; left--) {
    const roll = hasBytes ? next() % 4096 : 4095;
    if (roll === 0) count += scribbleUntilCorrupt(model, next);
    else if (roll < 48) hostileOperations[roll % hostileOperations.length](model, next(), next());
    else step(model, next(), next(), next());
  }
  model.finish();
  return count;
}

const targets = [
  ...Object.entries(subjects).map(([name, modelFor]) => [
    name,
    (next) => fuzzPool(modelFor, 10_000, next),
  ]),
  ...Object.entries(observedSubjects).map(([name, modelFor]) => [
    name,
    (next) => fuzzPool(modelFor, 300, next),
  ]),
  [
    "parseTrace",
    (next) => Array.from({ length: 50 }, () => fuzzTrace(next)).reduce((a, b) => a + b),
  ],
];

export const TARGET_COUNT = targets.length;

/** One round, which its seed alone decides. Returns the number of operations. */
export function fuzzRound(seed: number): number {
  const [name, run] = targets[seed % targets.length];
  try {
    return run(numbersFrom(seed));
  } catch (cause) {
    throw new Error(`${name} failed; repeat with: npm run fuzz -- --seed ${seed} --seconds 0`, {
      cause,
    });
  }
}
