/** The runs of a Baal or a heap, with their engine and grid. */
export const runsOf = (pool) => pool.$runs ?? (pool.$heap ?? pool.$party.heap).runs;

/** Merges the idle runs of a Baal or a heap. A shared one does so in `stats`. */
export function settle(pool) {
  if (pool.$runs ?? pool.$heap) runsOf(pool).engine.settle();
  else pool.stats();
}

/**
 * Each length gets a page at its next request, as if all had been freed often. Pages may fill the pool,
 * as they do one that runs out of memory long before its `maxSize`, unless it `knowsItsLimit`.
 */
export function hurryPages(pool, knowsItsLimit = false) {
  const { engine } = runsOf(pool);
  engine.demand.waits.fill(0);
  engine.demand.lone = -1;
  if (!knowsItsLimit) engine.limit = 2 ** 30;
}
