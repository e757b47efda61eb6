// The one seeded generator of the demo and the benchmarks: a linear congruential one, of 32 bits.

export function nextState(state: number): number {
  return (Math.imul(state, 1664525) + 1013904223) | 0;
}

/** As `Math.random`, but the same seed gives the same numbers. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = nextState(state);
    return (state >>> 0) / 2 ** 32;
  };
}
