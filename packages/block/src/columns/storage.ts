// Where the columns lie for one capacity: in a buffer of the pool's own, or in a caller's region.
import type { TypedArrayType } from "@pool/core";
import {
  alignUp,
  failForRoom,
  growFor,
  hiddenLimit,
  PoolMemory,
  positionFor,
  regionLimit,
} from "@pool/core/internal";
import { Cells } from "./cells";
import { boundsOf, bytesOf, COLUMN_ALIGNMENT, type Field } from "./fields";

type AnyColumns = Readonly<Record<string, ArrayBufferView>>;

export class Storage {
  /** Where each column starts in the buffer. */
  readonly starts: Uint32Array;
  readonly cells: Cells;
  private views: AnyColumns;
  private viewedBuffer: ArrayBufferLike;

  private constructor(
    readonly memory: PoolMemory,
    readonly fields: readonly Field[],
    readonly capacity: number,
    start: number,
  ) {
    this.starts = Uint32Array.from(boundsOf(fields, capacity, start).slice(0, -1));
    this.cells = new Cells(memory.state, fields, this.starts);
    this.views = this.makeViews();
    this.viewedBuffer = memory.state.buffer;
  }

  /** @throws `OUT_OF_MEMORY` */
  static own(name: string, fields: readonly Field[], capacity: number): Storage {
    const end = bytesOf(fields, capacity);
    const memory = PoolMemory.own(name, { end, smaller: "lower the capacity" });
    return new Storage(memory, fields, capacity, 0);
  }

  /**
   * At `from` or past any gap, in a caller's region, which grows if it must.
   * @throws `OUT_OF_MEMORY`; the error of the region's listener.
   */
  static borrowed(
    memory: PoolMemory,
    fields: readonly Field[],
    capacity: number,
    from: number = memory.state.start,
  ): Storage {
    const { state } = memory;
    const bytes = bytesOf(fields, capacity);
    const endOf = (position: number) => alignUp(position, COLUMN_ALIGNMENT) + bytes;
    state.refresh();
    const position =
      growFor(state, from, endOf) ??
      refuse(memory, capacity, bytes, endOf(positionFor(state, from, endOf)));
    return new Storage(memory, fields, capacity, position);
  }

  /** The same object until the buffer is another. */
  get columns(): AnyColumns {
    const { state } = this.memory;
    if (state.sync().buffer !== this.viewedBuffer) {
      this.views = this.makeViews();
      this.viewedBuffer = state.buffer;
    }
    return this.views;
  }

  /** Lets go of the memory, but for a caller's region. */
  release(): void {
    this.memory.release();
    this.views = {};
    this.viewedBuffer = this.memory.state.buffer;
  }

  private makeViews(): AnyColumns {
    const { state } = this.memory;
    const entries = this.fields.map(({ name, scalar, length }, index) => {
      const type = state[scalar === "bool" ? "u8" : scalar].constructor as TypedArrayType<object>;
      return [name, state.view(type, this.starts[index], this.capacity * length)];
    });
    return Object.freeze(Object.fromEntries(entries));
  }

  /**
   * Storage for another capacity, with no items yet.
   * @throws As `own` and `borrowed`.
   */
  resized(capacity: number): Storage {
    const { memory, fields, starts } = this;
    return memory.isOwn
      ? Storage.own(memory.name, fields, capacity)
      : Storage.borrowed(memory, fields, capacity, starts[0]);
  }

  /** Moves the first `count` items. Within a region, it leaves zeros where the first `reach` slots were. */
  moveTo(next: Storage, count: number, reach: number): void {
    const { memory, fields, starts } = this;
    const [from, to] = [memory.state.u8, next.memory.state.u8];
    const indexes = Array.from(fields.keys());
    // Within a region all columns move the same way, so one order overwrites none that has yet to move.
    if (next.capacity > this.capacity) indexes.reverse();
    for (const index of indexes) {
      const [start, target, { stride }] = [starts[index], next.starts[index], fields[index]];
      to.set(from.subarray(start, start + count * stride), target);
      if (from !== to) continue;
      const end = start + reach * stride;
      to.fill(0, start, Math.min(end, target));
      to.fill(0, Math.max(start, target + count * stride), end);
    }
  }
}

function refuse(memory: PoolMemory, capacity: number, bytes: number, end: number): never {
  const problem = `a capacity of ${capacity} needs up to ${bytes + COLUMN_ALIGNMENT - 1} bytes`;
  const limit = regionLimit(memory, end) ?? hiddenLimit(memory);
  return failForRoom(memory.name, problem, [limit], ["lower the capacity"]);
}
