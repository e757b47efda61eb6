import assert from "node:assert/strict";

interface Span {
  offset: number;
  length: number;
}

/** From a start up to an end. */
type Stretch = [number, number];

export const alignUp = (value: number, unit: number) => Math.ceil(value / unit) * unit;
const endOf = (span: Span) => span.offset + span.length;

/** Where the live allocations lie. It refuses two that overlap. */
export class Layout {
  /** By offset. */
  readonly spans = [];
  used = 0;

  get end(): number {
    return this.spans.length > 0 ? endOf(this.spans[this.spans.length - 1]) : 0;
  }

  add(span: Span): void {
    assert.ok(!this.overlaps(span.offset, endOf(span)), "two allocations overlap");
    this.spans.splice(this.indexFrom(span.offset), 0, span);
    this.used += span.length;
  }

  remove(span: Span): void {
    this.spans.splice(this.indexFrom(span.offset), 1);
    this.used -= span.length;
  }

  clear(): void {
    this.spans.length = this.used = 0;
  }

  /** Moves the span at `from` down into the gap before it, and returns it. */
  slide(from: number, to: number) {
    const index = this.indexFrom(from);
    const span = this.spans[index];
    assert.equal(span?.offset, from);
    assert.ok(to < from && to >= this.endBefore(index), "it did not move into the gap before it");
    span.offset = to;
    return span;
  }

  overlaps(from: number, to: number): boolean {
    return this.endBefore(this.indexFrom(to)) > from;
  }

  /** The offset of the first span from `offset` on. */
  nextFrom(offset: number): number {
    return this.spans[this.indexFrom(offset)]?.offset ?? Infinity;
  }

  /** What the spans leave of a stretch. */
  gapsIn([start, end]: Stretch): Stretch[] {
    const gaps = [];
    this.someGap(start, end, 1, (from, to) => void gaps.push([from, to]));
    return gaps;
  }

  hasRoomIn([start, end]: Stretch, length: number, alignment: number): boolean {
    return this.someGap(start, end, length, (from, to) => alignUp(from, alignment) + length <= to);
  }

  /** Whether a gap that is at least this long passes the test. */
  private someGap(start: number, end: number, least: number, test): boolean {
    const { spans } = this;
    let from = start;
    for (let index = this.indexFrom(start), stop = this.indexFrom(end); index < stop; index++) {
      const { offset, length } = spans[index];
      if (offset - from >= least && test(from, offset)) return true;
      from = offset + length;
    }
    return end - from >= least && Boolean(test(from, end));
  }

  private endBefore(index: number): number {
    return index > 0 ? endOf(this.spans[index - 1]) : 0;
  }

  /** The index of the first span from `offset` on. */
  private indexFrom(offset: number): number {
    let low = 0;
    for (let high = this.spans.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.spans[middle].offset < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
