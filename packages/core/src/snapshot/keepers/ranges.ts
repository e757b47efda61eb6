// A RangeAllocator.
//
//   figures   | size | the order of its handles |
//   live      | offset | length | alignment | handle |       for each range, by offset
import type { RangeBooks, RangeHandles, RangeVisitor } from "../../books";
import { unlessRefused } from "../../host";
import { powerOfTwoFrom } from "../../numbers";
import { BooksCopy } from "../books-copy";
import type { Reader, Section } from "../format/reader";
import { Counter, type Sink } from "../format/sinks";
import {
  checkHandles,
  HANDLE_MASK,
  type HandleOrder,
  readHandleOrder,
  startHandles,
  writeHandleOrder,
} from "../handle-order";
import type { Keeper, Plan } from "../keeper";

const RANGE_BYTES = 16;

export class RangeKeeper implements Keeper {
  readonly shape = { kind: "ranges" };
  private readonly copy: BooksCopy;
  private readonly savedRecords: object;
  private readonly savedHandles: RangeHandles;
  private sizeBefore = 0;
  /** Where `writeRange` writes, so that a checksum needs no new function. */
  private sink: Sink = new Counter();
  private readonly writeRange: RangeVisitor = (offset, length, alignment, handle) => {
    this.sink.word(offset);
    this.sink.word(length);
    this.sink.word(alignment);
    this.sink.word(handle);
  };

  constructor(private readonly books: RangeBooks) {
    this.copy = new BooksCopy(books);
    this.savedRecords = this.copy.shadowOf(books.pool.records);
    this.savedHandles = this.copy.shadowOf(books.pool.handles);
  }

  enter(): void {
    this.books.pool.enter();
    this.sizeBefore = this.books.pool.size;
  }

  planSave(): boolean {
    return this.copy.reserve();
  }

  save(): void {
    this.copy.save();
  }

  planRestore(): boolean {
    return true;
  }

  restore(): void {
    this.copy.restore();
  }

  announce(): void {
    if (this.books.pool.size !== this.sizeBefore) this.books.pool.announce(this.sizeBefore);
  }

  writeFigures(sink: Sink): void {
    const { size, peak } = this.copy.shadowOf(this.books.pool);
    const { savedHandles: handles } = this;
    const { table, stride, indexMask } = handles;
    const lasts = table.slice(0, indexMask + 1).map((entry) => (~entry - stride) & HANDLE_MASK);
    this.books.eachLive(this.savedRecords, (_offset, _length, _alignment, handle) => {
      lasts[handle & indexMask] = handle;
    });
    sink.word(size);
    writeHandleOrder(sink, peak, handles, (index) => lasts[index]);
  }

  writeLive(sink: Sink): void {
    const idle = this.sink;
    this.sink = sink;
    this.books.eachLive(this.savedRecords, this.writeRange);
    this.sink = idle;
  }

  read({ figures, live }: Section): Plan {
    const { maxSize } = this.books.pool;
    const size = figures.word();
    const order = readHandleOrder(figures, this.books.maxRanges);
    figures.finish();
    const handles = checkRanges(live.again(), size);
    const entries = 2 * powerOfTwoFrom(order.peak + 1);
    checkHandles(live, handles, order, entries);
    // Each range that was live at the peak had a unit.
    const needed = Math.max(size, order.peak);
    if (needed > maxSize) {
      figures.refuse(
        `the saved pool needs a size of ${needed}, and maxSize is ${maxSize}`,
        "raise maxSize",
      );
    }
    return () => this.plan(size, live, order, entries);
  }

  private plan(size: number, live: Reader, order: HandleOrder, entries: number): ReturnType<Plan> {
    const { books } = this;
    const { pool } = books;
    const records = unlessRefused(books.newRecords);
    const table = unlessRefused(() => new Int32Array(entries));
    if (!records || !table) return undefined;
    const count = live.bytesLeft / RANGE_BYTES;
    let used = 0;
    while (!live.isDone) {
      const offset = live.word();
      const length = live.word();
      const alignment = live.word();
      const handle = live.word();
      const record = books.append(records, offset, length, alignment, handle);
      if (record === 0) return undefined;
      table[handle & (entries - 1)] = record;
      used += length;
    }
    return () => {
      const { handles } = pool;
      startHandles(handles, order, entries, (index, next) => {
        table[index] ||= ~(next || handles.stride);
      });
      handles.table = table;
      handles.room = entries / 2;
      pool.startOver(records, size, count, order.peak, used);
      books.compaction.startOver();
    };
  }
}

/** Returns their handles. */
function checkRanges(live: Reader, size: number): Uint32Array {
  const handles = new Uint32Array(Math.floor(live.bytesLeft / RANGE_BYTES));
  for (let at = 0, end = 0; !live.isDone; at++) {
    const offset = live.word();
    live.expect(offset >= end, "an offset");
    end = offset + live.word();
    live.expect(end > offset && end <= size, "the length of a range");
    live.expect(offset % live.word() === 0, "an alignment");
    handles[at] = live.word();
  }
  return handles;
}
