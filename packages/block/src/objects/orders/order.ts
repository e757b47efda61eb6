/**
 * Which freed slot a new object takes. A slot that was never used is taken only when none is freed,
 * so there are `peak - live` freed ones. `live` leaves out the object that is taken or put.
 * `hot-source.ts` has the `take` and `put` of the simple orders once more, as text.
 */
export interface Order {
  /** The fields that a snapshot must copy, besides its numbers. */
  readonly tables: readonly string[];
  take(live: number): object;
  /** May exchange the entry with another. The caller then tells both objects of their new slots. */
  put(entry: object, slot: number, live: number, peak: number): void;
  /** What it would hand out. */
  freed(live: number, peak: number): object[];
  /** No slot from this one on is live. */
  bound(live: number, peak: number): number;
  /** Makes room for `capacity` slots. False if the host refuses. */
  reserve?(capacity: number): boolean;
  /**
   * Forgets the freed slots from `end` on. If it does not hand out low slots first, it should now do so
   * with those below `line`.
   */
  trim?(live: number, peak: number, end: number, line: number): void;
  /** Forgets every freed slot, and any `trim`. */
  clear?(): void;
  /** A freed slot has another entry. Takes a step for each slot that was freed after it. */
  replace?(entry: object, successor: object, live: number): void;
}
