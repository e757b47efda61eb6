import { show } from "@pool/core/internal";
import type { Runs } from "./runs";

/** Follows one allocation through its moves, on behalf of the views that were made of it. */
interface ArrayRecord {
  start: number;
}

/** Tells which allocation a view was made of, so that `freeArray` never frees another. */
export class Arrays {
  readonly records = new Map<number, ArrayRecord>();

  constructor(private readonly runs: Runs) {}

  /** Ties a new view to its allocation, if `always` or if its offset would not do. */
  follow(view: unknown, offset: number, always: boolean): void {
    const { length } = view as Uint8Array;
    if (always || this.runs.hasMoved || length === 0) {
      const start = this.runs.startOf(offset);
      const record = this.records.get(start) ?? { start };
      this.records.set(start, record);
      this.runs.memory.state.origins.set(view as object, { byteOffset: offset, length, record });
    }
  }

  move(from: number, to: number): void {
    this.runs.hasMoved = true;
    const record = this.records.size > 0 ? this.records.get(from) : undefined;
    if (!record) return;
    this.records.delete(from);
    record.start = to;
    this.records.set(to, record);
  }

  /** Cuts a run's views off from it, and returns the record that they carry. */
  forget(start: number): ArrayRecord | undefined {
    const record = this.records.get(start);
    this.records.delete(start);
    return record;
  }

  /** @param isAlias Whether a buffer that the region never had shows the same bytes. */
  offsetOf(view: ArrayBufferView, isAlias?: (buffer: ArrayBufferLike) => boolean): number {
    const { memory, grid } = this.runs;
    const { buffers, origins } = memory.state;
    const refuse = (why: string) => memory.fail("NOT_ALLOCATED", why);
    if (!ArrayBuffer.isView(view) || !(buffers.has(view.buffer) || isAlias?.(view.buffer))) {
      refuse(`${show(view)} is no view of this pool; pass what allocArray gave`);
    }
    const origin = origins.get(view);
    const record = origin?.record as ArrayRecord | undefined;
    if (record) {
      if (this.records.get(record.start) === record) return grid.offsetOf(record.start);
      refuse(
        "the array was freed already; free each array once, or if another party has compacted a shared pool, use free(offset)",
      );
    }
    if (this.runs.hasMoved || (!origin && view.buffer.byteLength === 0)) {
      refuse("this view may be from before a move; pass what allocArray gave, or use free(offset)");
    }
    // The empty end of one allocation has the offset of the next.
    if ((origin?.length ?? view.byteLength) === 0) {
      refuse("an empty view names no allocation; pass what allocArray gave");
    }
    return (origin ?? view).byteOffset;
  }
}
