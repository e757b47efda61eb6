import { ITEM_FIELDS, type Item } from "./item";

/** A larger allocation is sampled evenly, so that a request of gigabytes stays quick. */
const MAX_STAMPED_BYTES = 65_536;

/** Fills an allocation of `size` bytes with a pattern that depends on `seed` and on position. */
export function stamp(contents: Uint8Array | Item, size: number, seed: number): void {
  if (!(contents instanceof Uint8Array)) {
    for (const [at, field] of ITEM_FIELDS.entries()) contents[field] = fieldValue(at, seed);
    return;
  }
  const step = stepFor(size);
  for (let at = 0; at < size; at += step) contents[at] = patternAt(at, seed);
  contents[size - 1] = patternAt(size - 1, seed);
}

/** Whether the first `kept` bytes still hold what `stamp` wrote, given the same size and seed. */
export function hasStamp(
  contents: Uint8Array | Item,
  size: number,
  seed: number,
  kept: number,
): boolean {
  if (!(contents instanceof Uint8Array)) {
    return ITEM_FIELDS.every((field, at) => contents[field] === fieldValue(at, seed));
  }
  const step = stepFor(size);
  for (let at = 0; at < kept; at += step) if (contents[at] !== patternAt(at, seed)) return false;
  return kept < size || contents[size - 1] === patternAt(size - 1, seed);
}

function stepFor(size: number): number {
  return Math.ceil(size / MAX_STAMPED_BYTES);
}

/** Never 0, so that fresh memory cannot pass for a copy. */
function patternAt(at: number, seed: number): number {
  return Math.imul(at ^ Math.imul(seed + 1, 0x85ebca6b), 0x9e3779b1) >>> 24 || 1;
}

/** A small integer: a double would change how V8 lays out every item, in the timed passes too. */
function fieldValue(at: number, seed: number): number {
  return seed * ITEM_FIELDS.length + at + 1;
}
