import { numbersFrom } from "../support/random";
import { type Tally, targets } from "./targets";

export const TARGET_COUNT = targets.length;

/** One round, which its seed alone decides. The first for each target is brief, for `npm test`. */
export function fuzzRound(seed: number): Tally & { name: string } {
  const { name, run } = targets[seed % TARGET_COUNT];
  try {
    return { name, ...run(numbersFrom(seed), seed < TARGET_COUNT) };
  } catch (cause) {
    throw new Error(`${name} failed; repeat with: npm run fuzz -- --seed ${seed} --seconds 0`, {
      cause,
    });
  }
}
