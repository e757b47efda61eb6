// What the fuzzer tries, in which ways, and for how long.
import { step } from "../model/model";
import { plainPrograms, rollbackSubjects } from "../model/rollback-subjects";
import {
  awkwardObjectSubjects,
  borrowingSubjects,
  largeSubjects,
  observedSubjects,
  pagedSubjects,
  subjects,
} from "../model/subjects";
import { hostileOperations } from "./hostile";
import { fuzzLoad } from "./snapshot-bytes";
import { scribble } from "./stray-writes";
import { tide } from "./tides";
import { fuzzTraces } from "./traces";
import { wave } from "./waves";

export interface Tally {
  /** The calls that changed a pool or tried to. */
  calls: number;
  /** The allocations that the pool granted, the calls that the parser read, or the bytes that `load` judged. */
  served: number;
}

interface Target {
  name: string;
  /** @param isBrief Whether to cut a long round short. */
  run(next: () => number, isBrief: boolean): Tally;
}

/** The calls in a round of waves or stray writes, and in a long one that is cut short. */
const PHASED_ROUND = 6000;
/** The calls in a long round. A column's freed handle may come round after a million allocations. */
const LONG_ROUNDS = [50_000, 100_000, 200_000, 600_000];
/** A call under `watch` takes ten times as long. */
const WATCHED_ROUNDS = [6000, 20_000];

/** Any of the model's operations. A byte pool also meets some that are hostile. */
function anyStep(model, next): void {
  const roll = model.blocks ? next() % 4096 : 4095;
  if (roll === 0) scribble(model, next);
  else if (roll < 48) hostileOperations[roll % hostileOperations.length](model, next(), next());
  else step(model, next(), next(), next());
}

function finish(model): Tally {
  model.finish();
  return { calls: model.calls, served: model.served };
}

const targetsOf = (group, suffix: string, run): Target[] =>
  Object.entries(group).map(([name, subject]) => ({
    name: suffix ? `${name.replace(/,$/, "")}, ${suffix},` : name,
    run: (next, isBrief) => run(subject, next, isBrief),
  }));

const inSteps = (group, steps: number) =>
  targetsOf(group, "", (modelFor, next) => {
    const model = modelFor(next());
    for (let left = steps; left > 0; left--) anyStep(model, next);
    return finish(model);
  });

/** Runs `phase` again and again on one pool. */
const inPhases = (group, suffix: string, phase, lengths = [PHASED_ROUND]) =>
  targetsOf(group, suffix, (modelFor, next, isBrief) => {
    const model = modelFor(next());
    const calls = isBrief ? PHASED_ROUND : lengths[next() % lengths.length];
    while (model.calls < calls) {
      model.subject.disturb?.();
      phase(model, next);
    }
    return finish(model);
  });

const inTides = (group, suffix: string, rarity: number, lengths = LONG_ROUNDS) =>
  inPhases(group, suffix, (model, next) => tide(model, next, rarity), lengths);

const heaps = Object.fromEntries(
  Object.entries({ ...subjects, ...pagedSubjects }).filter(([name]) => name.includes("MemoryPool")),
);

export const targets: Target[] = [
  ...inSteps(subjects, 10_000),
  ...inSteps(pagedSubjects, 4000),
  ...inSteps(borrowingSubjects, 3000),
  ...inSteps(observedSubjects, 600),
  ...inSteps(awkwardObjectSubjects, 1500),
  ...inSteps(rollbackSubjects, 600),
  ...inPhases(heaps, "in waves", wave),
  ...inPhases(heaps, "with stray writes", scribble),
  ...inTides({ ...subjects, ...pagedSubjects }, "in tides", 32),
  ...inTides(largeSubjects, "large, in tides", 256),
  ...inTides(observedSubjects, "in tides", 32, WATCHED_ROUNDS),
  ...targetsOf(plainPrograms, "loading damaged bytes", fuzzLoad),
  { name: "parseTrace", run: fuzzTraces },
];
