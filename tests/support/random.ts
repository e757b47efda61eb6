/** Whole numbers below 2^30, from a Weyl sequence through an integer hash. */
export function numbersFrom(seed: number): () => number {
  let state = Math.imul(seed, 0x85ebca6b);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (again ^ (again >>> 15)) >>> 2;
  };
}

/** The same, as fractions from 0 up to 1. */
export function fractionsFrom(seed: number): () => number {
  const next = numbersFrom(seed);
  return () => next() / 2 ** 30;
}
