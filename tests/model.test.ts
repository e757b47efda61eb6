import fc from "fast-check";
import { test } from "vitest";
import { step, subjects } from "./model/subjects";

const number = fc.noBias(fc.nat(2 ** 30));
const steps = fc.array(fc.tuple(number, number, number), { maxLength: 1000, size: "max" });

test.each(Object.keys(subjects))("%s agrees with its model", (name) => {
  const agrees = fc.property(number, steps, (seed, operations) => {
    const model = subjects[name](seed);
    for (const [choice, a, b] of operations) step(model, choice, a, b);
    model.finish();
  });
  fc.assert(agrees, { seed: 20261220, numRuns: 60 });
});
