import fc from "fast-check";
import { expect, test } from "vitest";
import { byEffort, isExhaustive } from "../support/effort";
import { ByteModel } from "./byte-model";
import { step } from "./model";
import { PagedModel } from "./paged-model";
import { rollbackSubjects } from "./rollback-subjects";
import {
  awkwardObjectSubjects,
  borrowingSubjects,
  observedSubjects,
  pagedSubjects,
  subjects,
} from "./subjects";

const number = fc.noBias(fc.nat(2 ** 30));
const steps = fc.array(fc.tuple(number, number, number), { maxLength: 1000, size: "max" });

const cases = [
  ...Object.entries(subjects).map((entry) => [...entry, 60]),
  ...Object.entries(borrowingSubjects).map((entry) => [...entry, 12]),
  ...Object.entries(observedSubjects)
    // Even one run of that takes seconds.
    .filter(([name]) => isExhaustive || !name.startsWith("MemoryPool with pages"))
    .map((entry) => [...entry, 15]),
  ...Object.entries(rollbackSubjects).map((entry) => [...entry, 8]),
  ...Object.entries(awkwardObjectSubjects).map((entry) => [...entry, 15]),
];

/** Of the runs that each case asks for. */
const SHARE = byEffort({ quick: 1 / 15, exhaustive: 1 });

function expectAgreement(modelFor, runs: number) {
  const agrees = fc.property(number, steps, (seed, operations) => {
    const model = modelFor(seed);
    for (const [choice, a, b] of operations) step(model, choice, a, b);
    model.finish();
  });
  fc.assert(agrees, { seed: 20261220, numRuns: Math.ceil(SHARE * runs), endOnFailure: true });
}

test.each(cases)("%s agrees with its model", (_name, modelFor, runs) => {
  expectAgreement(modelFor, runs);
});

test
  .runIf(isExhaustive)
  .each(
    Object.entries({ ...subjects, ...observedSubjects }).filter(([name]) =>
      /trimmable|cannot move/.test(name),
    ),
  )("the model of %s meets trims that give something back", (_name, modelFor) => {
  ByteModel.trims = 0;
  expectAgreement(modelFor, 12);
  expect(ByteModel.trims).toBeGreaterThan(2);
});

test.each(Object.entries(pagedSubjects))("%s agrees with its model", (_name, modelFor) => {
  const { reached } = PagedModel;
  reached.add = reached.dissolve = 0;
  expectAgreement(modelFor, 35);
  expect(Math.min(reached.add, reached.dissolve)).toBeGreaterThan(SHARE * 500);
});
