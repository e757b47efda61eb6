// A mark is a counter, whose low bits pick its record in a table that is at most half full. The
// counter skips the records that are open, so a released mark comes round only after 2^28 others.
// The open ones are also chained from the newest to the oldest.
import { keepRaw } from "@pool/core/internal";

/** Every mark has this bit, and none above. So it is never boxed, and a small offset is no mark. */
const MARK_BIT = 2 ** 29;
const CLOSED = 0;
const FIRST_RECORDS = 8;

/** What an arena held when a mark was made. */
class MarkRecord {
  mark = CLOSED;
  outer: MarkRecord | undefined = undefined;
  top = 0;
  live = 0;
  notes = 0;
}

export class Marks {
  /** How many are open. */
  depth = 0;
  private newest: MarkRecord | undefined = undefined;
  private table = newTable(FIRST_RECORDS);
  private last: number;

  /** @param key Sets this arena's marks apart from another's. */
  constructor(key: number) {
    this.last = key & (MARK_BIT - 1);
    keepRaw(this);
  }

  /** Returns a new mark, for an arena that holds this much. */
  open(stack: { readonly top: number; readonly live: number }, notes: number): number {
    if (2 * this.depth === this.table.length) this.widen();
    const { table } = this;
    let mark = this.last;
    do mark = ((mark + 1) & (MARK_BIT - 1)) | MARK_BIT;
    while (table[mark & (table.length - 1)].mark !== CLOSED);
    const record = table[mark & (table.length - 1)];
    record.mark = this.last = mark;
    record.outer = this.newest;
    record.top = stack.top;
    record.live = stack.live;
    record.notes = notes;
    this.newest = record;
    this.depth++;
    return mark;
  }

  /** Undefined for anything but an open mark. */
  find(mark: unknown): MarkRecord | undefined {
    if (typeof mark !== "number" || mark === CLOSED) return undefined;
    const record = this.table[mark & (this.table.length - 1)];
    return record.mark === mark ? record : undefined;
  }

  /** Closes every mark that is newer than `kept`. */
  closeAfter(kept: MarkRecord | undefined): void {
    for (let record = this.newest; record && record !== kept; record = record.outer) {
      record.mark = CLOSED;
      this.depth--;
    }
    this.newest = kept;
  }

  /** Whether the open marks can all be found, and each holds no more than the next, from `base` up to `now`. */
  isSound(now: Pick<MarkRecord, "top" | "live" | "notes">, base: number): boolean {
    let inner = now;
    let left = this.depth;
    for (let record = this.newest; record; record = record.outer) {
      const { mark, top, live, notes } = record;
      if (left-- === 0 || this.find(mark) !== record) return false;
      if (top > inner.top || live > inner.live || notes > inner.notes) return false;
      inner = record;
    }
    return left === 0 && inner.top >= base;
  }

  private widen(): void {
    const table = newTable(2 * this.table.length);
    for (let record = this.newest; record; record = record.outer) {
      table[record.mark & (table.length - 1)] = record;
    }
    this.table = table;
  }
}

function newTable(length: number): MarkRecord[] {
  return Array.from({ length }, () => new MarkRecord());
}
