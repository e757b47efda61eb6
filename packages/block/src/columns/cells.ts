// Clears and moves an item in all columns, whatever their types. It goes through views of the whole
// buffer, so the engine meets the same kinds of array in every pool, and no code has to be generated.
import type { RegionState } from "@pool/core/internal";
import type { Field } from "./fields";

/** From this many bytes of one field, a call of `fill` or `copyWithin` beats a loop. */
const WIDE = 128;

export class Cells {
  /** The index at which each column of lone `f64`s starts. Through a float, other bits might change. */
  private readonly doubles: Int32Array;
  /** The same for the columns with one word for each item. */
  private readonly words: Int32Array;
  /** Undefined if there are no other columns. */
  private readonly lanes: Lanes | undefined;

  constructor(
    private readonly views: RegionState,
    fields: readonly Field[],
    starts: Uint32Array,
  ) {
    const [doubles, words]: number[][] = [[], []];
    const others: Column[] = [];
    fields.forEach(({ scalar, stride }, index) => {
      const start = starts[index];
      if (scalar === "f64" && stride === 8) doubles.push(start / 8);
      else if (stride === 4) words.push(start / 4);
      else others.push({ start, stride });
    });
    this.doubles = Int32Array.from(doubles);
    this.words = Int32Array.from(words);
    this.lanes = others.length > 0 ? new Lanes(others) : undefined;
  }

  zero(slot: number): void {
    const { doubles, words, views } = this;
    const { f64, i32 } = views;
    for (let at = 0; at < doubles.length; at++) f64[doubles[at] + slot] = 0;
    for (let at = 0; at < words.length; at++) i32[words[at] + slot] = 0;
    this.lanes?.zero(views, slot);
  }

  move(from: number, to: number): void {
    const { doubles, words, views } = this;
    const { f64, i32 } = views;
    for (let at = 0; at < doubles.length; at++) f64[doubles[at] + to] = f64[doubles[at] + from];
    for (let at = 0; at < words.length; at++) i32[words[at] + to] = i32[words[at] + from];
    this.lanes?.move(views, from, to);
  }
}

/** In bytes. */
interface Column {
  readonly start: number;
  readonly stride: number;
}

/** A lane is one element of every item, as two numbers: its index in slot 0, and the step to the next slot. */
class Lanes {
  private readonly words: Int32Array;
  /** Of the fields that are no whole number of words. */
  private readonly bytes: Uint32Array;
  private readonly wide: Column[];

  constructor(columns: Column[]) {
    const [words, bytes]: number[][] = [[], []];
    for (const { start, stride } of columns.filter((column) => column.stride < WIDE)) {
      const [lanes, unit] = stride % 4 === 0 ? [words, 4] : [bytes, 1];
      for (let at = 0; at < stride; at += unit) lanes.push((start + at) / unit, stride / unit);
    }
    this.words = Int32Array.from(words);
    this.bytes = Uint32Array.from(bytes);
    this.wide = columns.filter((column) => column.stride >= WIDE);
  }

  zero({ i32, u8 }: RegionState, slot: number): void {
    const { words, bytes, wide } = this;
    for (let at = 0; at < words.length; at += 2) i32[words[at] + slot * words[at + 1]] = 0;
    for (let at = 0; at < bytes.length; at += 2) u8[bytes[at] + slot * bytes[at + 1]] = 0;
    for (let at = 0; at < wide.length; at++) {
      const { start, stride } = wide[at];
      u8.fill(0, start + slot * stride, start + (slot + 1) * stride);
    }
  }

  move({ i32, u8 }: RegionState, from: number, to: number): void {
    const { words, bytes, wide } = this;
    for (let at = 0; at < words.length; at += 2) {
      const first = words[at];
      const step = words[at + 1];
      i32[first + to * step] = i32[first + from * step];
    }
    for (let at = 0; at < bytes.length; at += 2) {
      const first = bytes[at];
      const step = bytes[at + 1];
      u8[first + to * step] = u8[first + from * step];
    }
    for (let at = 0; at < wide.length; at++) {
      const { start, stride } = wide[at];
      u8.copyWithin(start + to * stride, start + from * stride, start + (from + 1) * stride);
    }
  }
}
