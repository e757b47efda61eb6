import { expect, test } from "vitest";
import { thinned } from "../support/effort";
import { fuzzRound, TARGET_COUNT } from "./round";

const seeds = Array.from({ length: TARGET_COUNT }, (_, seed) => seed);

test.each(thinned(seeds, 47))("fuzz round %i finds no fault", (seed) => {
  // A quarter of the operations free something, so even a full pool has room that often.
  const { calls, served } = fuzzRound(seed);
  expect(served).toBeGreaterThan(calls / 10);
});
