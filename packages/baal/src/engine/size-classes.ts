/** Lengths below this have a class each. Above it, each power of two has 32 classes. */
const EXACT_CLASSES = 64;
/** Enough for 2^29 groups, which is 4 GiB of the smallest. */
export const CLASS_COUNT = 832;

/** Enough for any length below 2^32. */
export const RANGE_CLASSES = 896;

/** As in TLSF: the position of the highest bit, and the five bits after it. */
export function classOf(length: number): number {
  if (length < EXACT_CLASSES) return length;
  const shift = 26 - Math.clz32(length);
  return (shift << 5) + (length >>> shift);
}
