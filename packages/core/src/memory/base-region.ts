import type { BufferOf, TypedArrayType } from "../array-types";
import { badOption, checkSize } from "../checks";
import { fail } from "../error";
import { versioned } from "../versioned";
import type { ByteRange } from "./backing";
import type { RegionState } from "./region-state";

export const NAME = "Region";
const STATE: unique symbol = /* @__PURE__ */ Symbol("state");
// Every release knows a region by this name, which must therefore stay.
const STATES = /* @__PURE__ */ versioned<RegionState>("space", NAME);

/** A `Region` without the ways to make one, which a bundle of just a pool can then leave out. */
export class BaseRegion<Shared extends boolean> {
  private readonly [STATE]: RegionState;

  constructor(state: RegionState) {
    this[STATE] = state;
    STATES.attach(this, state);
  }

  /** The buffer that holds the bytes now. It may be longer than the region. */
  get buffer(): BufferOf<Shared> {
    return this[STATE].sync().buffer as never;
  }

  /** Where the region starts in `buffer`. */
  get byteOffset(): number {
    return this[STATE].start;
  }

  get byteLength(): number {
    const state = this[STATE];
    state.refresh();
    return state.end - state.start;
  }

  /** Pages of a `WebAssembly.Memory` that others added, and that growth stepped over. Not ours. */
  get gaps(): readonly ByteRange[] {
    return this[STATE].gaps;
  }

  get u8(): Uint8Array<BufferOf<Shared>> {
    return this[STATE].sync().u8 as never;
  }
  get i8(): Int8Array<BufferOf<Shared>> {
    return this[STATE].sync().i8 as never;
  }
  get u16(): Uint16Array<BufferOf<Shared>> {
    return this[STATE].sync().u16 as never;
  }
  get i16(): Int16Array<BufferOf<Shared>> {
    return this[STATE].sync().i16 as never;
  }
  get u32(): Uint32Array<BufferOf<Shared>> {
    return this[STATE].sync().u32 as never;
  }
  get i32(): Int32Array<BufferOf<Shared>> {
    return this[STATE].sync().i32 as never;
  }
  get f32(): Float32Array<BufferOf<Shared>> {
    return this[STATE].sync().f32 as never;
  }
  get f64(): Float64Array<BufferOf<Shared>> {
    return this[STATE].sync().f64 as never;
  }
  get u64(): BigUint64Array<BufferOf<Shared>> {
    return this[STATE].sync().u64 as never;
  }
  get i64(): BigInt64Array<BufferOf<Shared>> {
    return this[STATE].sync().i64 as never;
  }
  get data(): DataView<BufferOf<Shared>> {
    return this[STATE].sync().data as never;
  }

  /**
   * Grows to at least `byteLength`. Past the reserve, this copies the region.
   * @returns false past the limit, or when the host refuses.
   * @throws `INVALID_SIZE`; `REENTRANT` in a callback of its pool; the error of a listener, after
   * the region has grown.
   */
  grow(byteLength: number): boolean {
    const state = this[STATE];
    if (byteLength !== 0) checkSize(state.owner, byteLength, "bytes");
    state.user?.checkIdle();
    const missing = byteLength - this.byteLength;
    return missing <= 0 || state.growTo(state.nextStart + missing);
  }

  /** Calls `listener` after each growth and each `trim`. Returns the unsubscribe. */
  onResize(listener: (byteLength: number) => void): () => void {
    return this[STATE].resized.add(this[STATE].owner, listener);
  }

  /** Calls `listener` once the bytes are in another buffer. Returns the unsubscribe. */
  onRemap(listener: (buffer: BufferOf<Shared>, previous: BufferOf<Shared>) => void): () => void {
    return this[STATE].remapped.add(this[STATE].owner, listener as never);
  }

  /**
   * The same range of the current buffer: `view` itself if nothing has moved. After a `trim`, what is
   * left of that range.
   * @throws `INVALID_OPTION` for a view of other memory; `DETACHED` for a view that you made
   * yourself, if the growth of a `WebAssembly.Memory` has erased its range.
   */
  rebind<V extends ArrayBufferView>(view: V): V {
    const state = this[STATE].sync();
    if (!ArrayBuffer.isView(view) || !state.buffers.has(view.buffer)) {
      badOption(state.owner, "view", view, "a view of this region");
    }
    if (view.buffer === state.buffer) return view;
    const origin = state.origins.get(view);
    if (!origin && view.buffer.byteLength === 0) {
      fail("DETACHED", state.owner, "growth erased this view's range; make views with pool.view");
    }
    const length = origin?.length ?? (view as { length?: number }).length ?? view.byteLength;
    const type = view.constructor as TypedArrayType<V> & { [Symbol.species]?: TypedArrayType<V> };
    const { byteOffset } = origin ?? view;
    const left = Math.floor((state.buffer.byteLength - byteOffset) / (type.BYTES_PER_ELEMENT ?? 1));
    const [start, count] = left < 0 ? [0, 0] : [byteOffset, Math.min(length, left)];
    return state.view(type[Symbol.species] ?? type, start, count, origin?.record);
  }
}

/** The state behind a caller's region. */
export function stateOf(owner: string, region: BaseRegion<boolean>): RegionState {
  return STATES.of(region) ?? badOption(owner, "region", region, "a Region");
}
