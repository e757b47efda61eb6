import { plainPrograms, rollbackSubjects } from "../model/rollback-subjects";
import {
  awkwardObjectSubjects,
  borrowingSubjects,
  observedSubjects,
  pagedSubjects,
  step,
  subjects,
} from "../model/subjects";
import { hostileOperations } from "./hostile";
import { fuzzLoad } from "./snapshot-bytes";
import { scribble } from "./stray-writes";
import { fuzzTrace } from "./traces";
import { wave } from "./waves";

interface Tally {
  operations: number;
  /** The allocations that the pool granted, the calls that the parser read, or the bytes that `load` judged. */
  served: number;
}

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

function fuzzPool(modelFor, steps, next): Tally {
  const model = modelFor(next());
  const hasBytes = "blocks" in model;
  let operations = steps;
  for (let left = steps; left > 0; left--) {
    const roll = hasBytes ? next() % 4096 : 4095;
    if (roll === 0) operations += scribble(model, next);
    else if (roll < 48) hostileOperations[roll % hostileOperations.length](model, next(), next());
    else step(model, next(), next(), next());
  }
  const { served } = model;
  model.finish();
  return { operations, served };
}

/** Runs `phase` again and again on one heap. */
function fuzzPhases(modelFor, phase, next): Tally {
  const model = modelFor(next());
  let operations = 0;
  while (operations < 6000) {
    model.subject.disturb?.();
    operations += 1 + phase(model, next);
  }
  const { served } = model;
  model.finish();
  return { operations, served };
}

function fuzzTraces(next): Tally {
  const served = Array.from({ length: 50 }, () => fuzzTrace(next)).reduce((a, b) => a + b);
  return { operations: 2 * served, served };
}

const poolTargets = (group, steps) =>
  Object.entries(group).map(([name, modelFor]) => [
    name,
    (next) => fuzzPool(modelFor, steps, next),
  ]);

const heapTargets = (what, phase) =>
  Object.entries({ ...subjects, ...pagedSubjects })
    .filter(([name]) => name.includes("MemoryPool"))
    .map(([name, modelFor]) => [`${name}, ${what},`, (next) => fuzzPhases(modelFor, phase, next)]);

const targets = [
  ...poolTargets(subjects, 10_000),
  ...poolTargets(pagedSubjects, 4000),
  ...poolTargets(borrowingSubjects, 3000),
  ...poolTargets(observedSubjects, 600),
  ...poolTargets(awkwardObjectSubjects, 1500),
  ...poolTargets(rollbackSubjects, 600),
  ...heapTargets("in waves", wave),
  ...heapTargets("with stray writes", scribble),
  ["parseTrace", fuzzTraces],
  ...Object.entries(plainPrograms).map(([name, open]) => [
    `Snapshot.load, for ${name},`,
    (next) => fuzzLoad(open, next),
  ]),
];

export const TARGET_COUNT = targets.length;

/** One round, which its seed alone decides. */
export function fuzzRound(seed: number): Tally {
  const [name, run] = targets[seed % targets.length];
  try {
    return run(numbersFrom(seed));
  } catch (cause) {
    throw new Error(`${name} failed; repeat with: npm run fuzz -- --seed ${seed} --seconds 0`, {
      cause,
    });
  }
}
