import { lowestBit } from "./numbers";

/**
 * Cells of `stride` bytes from `base` on, and the way between an offset and a cell's index.
 *
 * Division is slow, so `indexOf` multiplies instead (Granlund and Montgomery, 1994). With
 * stride = odd * 2^shift, multiply by the inverse of `odd` modulo 2^32 and rotate right by `shift`.
 * That permutes the 32-bit numbers and takes k * stride to k, so every number that is not a
 * multiple of the stride lands beyond the last cell that 4 GiB can hold.
 */
export class Grid {
  private readonly base32: number;
  private readonly shift: number;
  private readonly inverse: number;

  constructor(
    readonly base: number,
    readonly stride: number,
  ) {
    this.base32 = base | 0;
    this.shift = lowestBit(stride);
    const odd = stride >>> this.shift;
    // Newton's method: each step doubles the correct bits, of which `odd` itself has three.
    let inverse = odd | 0;
    for (let step = 0; step < 4; step++) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
    this.inverse = inverse;
  }

  /** The cell that starts at `offset`, if it is one of the first `count`; else -1. */
  indexOf(offset: unknown, count: number): number {
    if (typeof offset !== "number" || offset >>> 0 !== offset) return -1;
    const { shift } = this;
    const product = Math.imul(offset - this.base32, this.inverse);
    const index = (product >>> shift) | (product << (32 - shift));
    return index >>> 0 < count >>> 0 ? index : -1;
  }

  /**
   * The arithmetic of `indexOf` alone, which is short enough for Firefox to inline. Takes an unsigned
   * 32-bit integer. If no cell starts there, the result is negative or past the last cell.
   */
  uncheckedIndexOf(offset: number): number {
    const product = Math.imul(offset - this.base32, this.inverse);
    return (product >>> this.shift) | (product << -this.shift);
  }

  offsetOf(index: number): number {
    return (this.base32 + Math.imul(index, this.stride)) >>> 0;
  }
}
