// Long rounds are made of tides. Each call is checked as ever, but the operations that audit the whole
// pool, or empty it, come seldom. So the pool grows old, and is seen both full and empty.
import { step } from "../model/model";

/** A tide turns after it has met a full or an empty pool this often. */
const PATIENCE = 32;

/**
 * Mostly fills the pool, mostly empties it, or does both alike.
 * @param rarity One step in this many is any of the model's operations.
 */
export function tide(model, next, rarity: number): void {
  const { flood, ebb } = model.constructor;
  const floodsInFour = 1 + (next() % 3);
  let patience = PATIENCE;
  for (let left = rarity << (next() % 8); left > 0 && patience > 0; left--) {
    const roll = next();
    const { live } = model;
    const isFlood = (roll & 3) < floodsInFour;
    const operations = isFlood ? flood : ebb;
    const name = operations[(roll >> 2) % operations.length];
    if ((roll >> 12) % rarity === 0) step(model, next(), next(), next());
    else model[name](next(), next());
    if (live === 0 || (name === "alloc" && model.live === live)) patience--;
  }
}
