export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

/** The least that is `count` or more. */
export function powerOfTwoFrom(count: number): number {
  return count <= 1 ? 1 : 2 << (31 - Math.clz32(count - 1));
}

/** The position of the lowest set bit, or -1. */
export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & (~bits + 1));
}

/** A permutation of the 32-bit numbers, in which each bit of the result depends on all of `value`. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}
