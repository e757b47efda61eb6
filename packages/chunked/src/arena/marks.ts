// A mark is a counter, whose low bits pick its record in a table that is at most half full. The
// counter skips the records that are open, so a released mark comes round only after 2^28 others.
// The open ones are also chained from the newest to the oldest.

/** Every mark has this bit, and none above. So it is never boxed, and a small offset is no mark. */
const MARK_BIT = 2 ** 29;
const CLOSED = 0;
const FIRST_RECORDS = 8;

/** What an arena held when a mark was made. */
export class MarkRecord {
  mark = CLOSED;
  outer: MarkRecord | undefined = undefined;
  top = 0;
  live = 0;
  notes = 0;
}

export class Marks {
  /** How many are open. */
  depth = 0;
  newest: MarkRecord | undefined = undefined;
  private table = newTable(FIRST_RECORDS);
  private last: number;

  /** @param key Sets this arena's marks apart from another's. */
  constructor(key: number) {
    this.last = key & (MARK_BIT - 1);
    Object.preventExtensions(this);
  }

  /** The caller fills in the rest of the record. */
  open(): MarkRecord {
    if (2 * this.depth === this.table.length) this.widen();
    const { table } = this;
    let mark = this.last;
    do mark = ((mark + 1) & (MARK_BIT - 1)) | MARK_BIT;
    while (table[mark & (table.length - 1)].mark !== CLOSED);
    const record = table[mark & (table.length - 1)];
    record.mark = this.last = mark;
    record.outer = this.newest;
    this.newest = record;
    this.depth++;
    return record;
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
