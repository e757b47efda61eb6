// A ColumnPool. A new item is all zero, so the slots past the last need no saving.
//
//   figures   | a claim of its capacity | the order of its handles |
//   live      | count | the handle in each slot | each column, up to the last item |
import type { ColumnBooks, ColumnHandles } from "../../books";
import { withLength } from "../../host";
import { powerOfTwoFrom } from "../../numbers";
import { BooksCopy } from "../books-copy";
import { ByteCopy } from "../byte-copy";
import type { Section } from "../format/reader";
import { PER_BYTES, type Sink } from "../format/sinks";
import {
  checkHandles,
  HANDLE_MASK,
  type HandleOrder,
  readHandleOrder,
  startHandles,
  writeHandleOrder,
} from "../handle-order";
import type { Keeper, Plan } from "../keeper";

/** In `byPlace`, where no item is. */
const GONE = -1;
/** What the two tables of handles take for an item, at most. */
const HANDLE_BYTES = 16;

export class ColumnKeeper implements Keeper {
  readonly shape: object;
  readonly liesAnywhere = true;
  private readonly items: ColumnBooks["items"];
  private readonly strides: number[];
  private readonly columns: ByteCopy[];
  private readonly copy: BooksCopy;
  private readonly savedItems: ColumnBooks["items"];
  private readonly savedHandles: ColumnHandles;
  /** What a plan has got ready, if the capacity is to change. */
  private resize: (() => void) | undefined = undefined;

  constructor(private readonly books: ColumnBooks) {
    const { items } = books;
    const { fields } = items.storage;
    this.shape = {
      kind: "columns",
      fields: fields.map(({ name, scalar, length }) => ({ name, type: scalar, length })),
    };
    this.items = items;
    this.strides = fields.map(({ stride }) => stride);
    this.columns = fields.map(() => new ByteCopy());
    this.copy = new BooksCopy(books, [[items, ["end", "peak", "capacity"]]]);
    this.savedItems = this.copy.shadowOf(items);
    this.savedHandles = this.copy.shadowOf(items.handles);
  }

  enter(): void {
    this.items.enter();
  }

  planSave(): boolean {
    const { columns, strides, items } = this;
    let hasRoom = this.copy.reserve();
    for (let at = 0; at < columns.length; at++) {
      hasRoom &&= columns[at].reserve(items.end * strides[at]);
    }
    return hasRoom;
  }

  save(): void {
    const { columns, strides } = this;
    const { memory, storage, end } = this.items;
    memory.state.renewViews();
    this.copy.save();
    for (let at = 0; at < columns.length; at++) {
      columns[at].save(memory.state.buffer, storage.starts[at], 0, end * strides[at]);
    }
  }

  planRestore(): boolean {
    this.planCapacity(this.savedItems.capacity);
    return true;
  }

  restore(): void {
    const { columns, strides } = this;
    this.cutTo(this.savedItems.end);
    this.copy.restore();
    const { memory, storage, end } = this.items;
    for (let at = 0; at < columns.length; at++) {
      columns[at].restore(memory.state.buffer, storage.starts[at], 0, end * strides[at]);
    }
  }

  announce(): void {
    this.items.memory.enterToRead();
  }

  writeFigures(sink: Sink): void {
    const { capacity, peak } = this.savedItems;
    const { entries, indexMask } = this.savedHandles;
    sink.claim(capacity, this.perCapacity);
    writeHandleOrder(
      sink,
      peak,
      this.savedHandles,
      (index) => (entries[index] & ~indexMask) | index,
    );
  }

  writeLive(sink: Sink): void {
    const { columns, strides } = this;
    const { end } = this.savedItems;
    const { byPlace } = this.savedHandles;
    sink.word(end);
    for (let place = 1; place <= end; place++) sink.word(byPlace[place]);
    for (let at = 0; at < columns.length; at++) sink.bytes(columns[at].data, 0, end * strides[at]);
  }

  read({ figures, live }: Section): Plan {
    const { items, books, strides } = this;
    const capacity = figures.claim(this.perCapacity, "the capacity");
    const order = readHandleOrder(figures, books.maxCapacity);
    figures.finish();
    figures.expect(capacity <= books.maxCapacity, "the capacity");
    const count = live.word();
    live.expect(count <= capacity && 4 * count <= live.bytesLeft, "the count of items");
    const handles = new Uint32Array(count).map(() => live.word());
    const columns = live.again();
    for (const stride of strides) live.skip(count * stride);
    live.finish();
    const entries = powerOfTwoFrom(2 * order.peak);
    checkHandles(live, handles, order, entries);
    const most = Math.max(order.peak, capacity);
    if (!books.canHold(most)) {
      figures.refuse(
        `the saved pool had room for ${most} items, more than this one may`,
        "give it a larger region",
      );
    }
    return () => {
      const table = withLength(items.handles.entries, powerOfTwoFrom(2 * most));
      const byPlace = withLength(items.handles.byPlace, most + 1);
      if (!table || !byPlace) return undefined;
      this.planCapacity(capacity);
      return () => {
        this.cutTo(count);
        if (items.handles.entries !== table) items.handles.entries = table;
        if (items.handles.byPlace !== byPlace) items.handles.byPlace = byPlace;
        this.setHandles(handles, order, entries);
        for (const [at, stride] of strides.entries()) {
          columns.copyBytes(count * stride, items.memory.state.data, items.storage.starts[at]);
        }
      };
    };
  }

  /** The items in a mebibyte, with their handles. */
  private get perCapacity(): number {
    return Math.ceil(PER_BYTES / this.strides.reduce((sum, stride) => sum + stride, HANDLE_BYTES));
  }

  private planCapacity(capacity: number): void {
    this.resize = capacity === this.items.capacity ? undefined : this.books.planResize(capacity);
  }

  /** Takes on the planned capacity, with `count` items yet to be filled, and zeros after them. */
  private cutTo(count: number): void {
    const { items, strides, resize } = this;
    this.resize = undefined;
    // Another pool may have grown the same WebAssembly.Memory since this one was entered.
    items.memory.state.renewViews();
    if (resize) {
      items.end = 0;
      resize();
    }
    const { memory, storage, reach } = items;
    for (let at = 0; reach > count && at < strides.length; at++) {
      const start = storage.starts[at];
      memory.state.u8.fill(0, start + count * strides[at], start + reach * strides[at]);
    }
    items.end = items.reach = count;
  }

  private setHandles(live: Uint32Array, order: HandleOrder, size: number): void {
    const { handles } = this.items;
    const { entries, byPlace } = handles;
    // Doubling also gets a large table ready to read ahead.
    while (handles.indexMask + 1 < size) handles.reserve(order.peak);
    startHandles(handles, order, size, (index, next) => {
      entries[index] = (next - handles.stride) & HANDLE_MASK & ~handles.indexMask;
    });
    byPlace.fill(GONE, 0, order.peak + 1);
    for (let slot = 0; slot < live.length; slot++) {
      const handle = live[slot];
      entries[handle & handles.indexMask] = (handle & ~handles.indexMask) | (slot + 1);
      byPlace[slot + 1] = handle;
    }
    this.items.peak = order.peak;
  }
}
