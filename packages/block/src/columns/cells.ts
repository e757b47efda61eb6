// Clears and moves an item in all columns, whatever their types. It goes through two views of the whole
// buffer, so the engine meets the same two kinds of array in every pool, and no code has to be generated.
// Floats move as integers, which keeps every bit.
import type { Field } from "./fields";

/** From this many bytes of one field, a call of `fill` or `copyWithin` beats a loop. */
const WIDE = 128;

export class Cells {
  /** Two numbers for each word of an item: its index in slot 0, and the step to the next slot. */
  private readonly wordLanes: Int32Array;
  /** The same for each byte of the fields that are no whole number of words. */
  private readonly byteLanes: Uint32Array;
  /** The offset and the stride of each wide column. */
  private readonly wideLanes: Uint32Array;
  /** Whether the lanes of words are all. */
  readonly isAllWords: boolean;

  constructor(fields: readonly Field[], starts: readonly number[]) {
    const [words, bytes, wide]: number[][] = [[], [], []];
    fields.forEach(({ stride }, index) => {
      const start = starts[index];
      const [lanes, unit] = stride % 4 === 0 ? [words, 4] : [bytes, 1];
      if (stride >= WIDE) wide.push(start, stride);
      else for (let at = 0; at < stride; at += unit) lanes.push((start + at) / unit, stride / unit);
    });
    this.wordLanes = Int32Array.from(words);
    this.byteLanes = Uint32Array.from(bytes);
    this.wideLanes = Uint32Array.from(wide);
    this.isAllWords = bytes.length + wide.length === 0;
  }

  zeroWords(words: Int32Array, slot: number): void {
    const lanes = this.wordLanes;
    for (let at = 0, end = lanes.length; at < end; at += 2) {
      words[(lanes[at] + Math.imul(slot, lanes[at + 1])) | 0] = 0;
    }
  }

  moveWords(words: Int32Array, from: number, to: number): void {
    const lanes = this.wordLanes;
    for (let at = 0, end = lanes.length; at < end; at += 2) {
      const first = lanes[at];
      const step = lanes[at + 1];
      words[(first + Math.imul(to, step)) | 0] = words[(first + Math.imul(from, step)) | 0];
    }
  }

  zeroRest(bytes: Uint8Array, slot: number): void {
    const { byteLanes, wideLanes } = this;
    for (let at = 0; at < byteLanes.length; at += 2) {
      bytes[byteLanes[at] + slot * byteLanes[at + 1]] = 0;
    }
    for (let at = 0; at < wideLanes.length; at += 2) {
      const offset = wideLanes[at] + slot * wideLanes[at + 1];
      bytes.fill(0, offset, offset + wideLanes[at + 1]);
    }
  }

  moveRest(bytes: Uint8Array, from: number, to: number): void {
    const { byteLanes, wideLanes } = this;
    for (let at = 0; at < byteLanes.length; at += 2) {
      const first = byteLanes[at];
      const step = byteLanes[at + 1];
      bytes[first + to * step] = bytes[first + from * step];
    }
    for (let at = 0; at < wideLanes.length; at += 2) {
      const first = wideLanes[at];
      const step = wideLanes[at + 1];
      bytes.copyWithin(first + to * step, first + from * step, first + (from + 1) * step);
    }
  }
}
