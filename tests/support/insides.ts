/** The runs of a Baal or a heap, with their engine and grid. */
export const runsOf = (pool) => pool.$runs ?? (pool.$heap ?? pool.$party.heap).runs;

/** Merges the parked runs of a Baal or a heap. A shared one does so in `stats`. */
export function settle(pool) {
  if (pool.$runs ?? pool.$heap) runsOf(pool).engine.settle();
  else pool.stats();
}
