// A slice of the model suite that is short enough to run for each mutant.
import fc from "fast-check";
import { test } from "vitest";
import { step, subjects } from "../model/subjects";

const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed: 20261220, numRuns: 1500 });

test.each(Object.entries(subjects))("%s agrees with its model", (_name, modelFor) => {
  const model = modelFor(1_234_567);
  for (let at = 0; at < numbers.length; at += 3) {
    step(model, numbers[at], numbers[at + 1], numbers[at + 2]);
  }
  model.finish();
});
