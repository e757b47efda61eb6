import { keepRaw } from "@pool/core/internal";
import type { RangePool } from "./range-pool";

type OnMove = (handle: number, from: number, to: number, length: number) => void;

/** Slides ranges down, a few at a time or all at once. */
export class Compaction {
  /** The handle of the range that moved last. */
  private lastMoved = 0;

  constructor(private readonly pool: RangePool) {
    keepRaw(this);
  }

  /** A slice goes on where the last one stopped, so that it does not pass the same ranges each frame. */
  run(onMove: OnMove, maxLength: number): number {
    const { pool } = this;
    const { records } = pool;
    pool.parking.mergeAll();
    const { packed } = records;
    const last = pool.find(this.lastMoved);
    const goesOn = maxLength < Infinity && records.offsetOf(last) > records.offsetOf(packed);
    // Ranges may have been freed behind that place.
    return (
      (goesOn && this.slideAfter(last, onMove, maxLength)) ||
      this.slideAfter(packed, onMove, maxLength)
    );
  }

  startOver(): void {
    this.lastMoved = 0;
  }

  private slideAfter(before: number, onMove: OnMove, maxLength: number): number {
    const { records, placement } = this.pool;
    let moved = 0;
    while (moved < maxLength) {
      const next = records.after(before);
      const record = records.isFree(next) ? records.after(next) : next;
      if (record === 0) break;
      const to =
        records.endOf(before) + placement.paddingAfter(before, records.alignmentOf(record));
      if (to !== records.offsetOf(record)) {
        if (!records.reserve()) break;
        this.slide(record, to, onMove);
        moved += records.lengthOf(record);
      }
      if (before === records.packed) records.notePacked(record);
      before = record;
    }
    return moved;
  }

  /** If `onMove` throws, the move is undone. */
  private slide(record: number, to: number, onMove: OnMove): void {
    const { records, placement } = this.pool;
    const from = records.offsetOf(record);
    this.lastMoved = records.handleOf(record);
    placement.move(record, to);
    try {
      this.pool.runCallback(() => onMove(this.lastMoved, from, to, records.lengthOf(record)));
    } catch (error) {
      placement.move(record, from);
      throw error;
    }
  }
}
