import { checkInteger } from "./checks";
import { now } from "./host";
import { realm } from "./realm";

/** A permutation of the 32-bit numbers, in which each bit of the result depends on all of `value`. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** The 32 bits that a pool's handles follow from: by its option `seed`, or else unlike any other pool's. */
export function handleKeyOf(owner: string, seed: unknown): number {
  if (seed !== undefined) return scramble(checkInteger(owner, "seed", seed, 0, 2 ** 32 - 1));
  const shared = realm();
  // The clocks tell threads and processes apart. `Math.random` may be a simulation's own sequence.
  shared.salt ??= scramble(Date.now()) ^ (now() * 1e6);
  return scramble(shared.salt + ++shared.pools);
}
