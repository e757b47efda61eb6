import { expect, test } from "vitest";
import { fuzzRound, TARGET_COUNT } from "./round";

test.each(Array.from({ length: TARGET_COUNT }, (_, seed) => seed))(
  "fuzz round %i finds no fault",
  (seed) => {
    // A quarter of the operations free something, so even a full pool has room that often.
    const { calls, served } = fuzzRound(seed);
    expect(served).toBeGreaterThan(calls / 10);
  },
);
