import { expect, test } from "vitest";
import { fuzzRound, TARGET_COUNT } from "./fuzz/round";

test.each(Array.from({ length: TARGET_COUNT }, (_, seed) => seed))(
  "fuzz round %i finds no fault",
  (seed) => {
    expect(fuzzRound(seed)).toBeGreaterThanOrEqual(300);
  },
);
