import { checkInteger } from "./checks";
import { now } from "./host";
import { scramble } from "./numbers";
import { realm } from "./realm";

/** The 32 bits that a pool's handles follow from: by its option `seed`, or else unlike any other pool's. */
export function handleKeyOf(owner: string, seed: unknown): number {
  if (seed !== undefined) return scramble(checkInteger(owner, "seed", seed, 0, 2 ** 32 - 1));
  const shared = realm();
  // The clocks tell threads and processes apart. `Math.random` may be a simulation's own sequence.
  shared.salt ??= scramble(Date.now()) ^ (now() * 1e6);
  return scramble(shared.salt + ++shared.pools);
}
