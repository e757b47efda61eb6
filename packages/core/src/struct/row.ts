import type { TypedArrayType } from "../array-types";
import { checkArrayType, MAX_BYTES } from "../checks";
import { ownBacking } from "../memory/own-backing";
import { PoolMemory } from "../memory/pool-memory";
import type { Region } from "../memory/region";
import { RegionState } from "../memory/region-state";
import { furthestEnd, stretchEnd } from "../memory/stretches";
import type { StructRow, StructRuntime } from "./runtime";
import { selfOf, withSelf } from "./state";

/** Slot 0 starts here or at the struct's alignment: no offset is 0, and 16 suits a view of any type. */
const FIRST_OFFSET = 16;

const TAKING_CALLS = ["alloc", "tryAlloc", "insert", "tryInsert"];

export function rowOf(
  runtime: StructRuntime,
  pool: { readonly name: string },
  region?: Region<boolean>,
): StructRow {
  const { type, byteLength, alignment, fill, move } = runtime;
  const memory =
    region === undefined
      ? ownMemory(pool, Math.max(FIRST_OFFSET, alignment))
      : PoolMemory.borrow(pool.name, region);
  const { state } = memory;
  const offsetOf = (slot: number) => state.start + slot * byteLength;
  const slotsBefore = (end: number) => Math.floor((end - state.start) / byteLength);
  // Slots lie one after another, so they end where someone else's pages begin.
  const fitting = () => slotsBefore(stretchEnd(state, state.start));
  const limit = () => slotsBefore(furthestEnd(state, state.start));
  const checkAligned = (width: number) =>
    state.start % width === 0 ||
    memory.fail(
      "INVALID_OPTION",
      `the region starts at ${state.start}; start it at a multiple of ${width}`,
    );
  checkAligned(alignment);
  if (limit() === 0) {
    memory.fail(
      "INVALID_OPTION",
      `the region has ${state.end - state.start} bytes; give it ${byteLength} or more`,
    );
  }
  const views = new Map<unknown, Uint8Array>();
  memory.claim(pool, () => views.clear());

  return {
    identity: type,
    layout: runtime.layout,
    fields: runtime.fields,
    memory,
    byteLength,
    offsetOf,
    move,
    init: fill,
    copy: fill,
    create: (slot) => withSelf(new type(state, offsetOf(slot))),
    unwrap: selfOf,
    place: (object, slot) => runtime.place(object, offsetOf(slot)),
    liesAt: (object, slot) => runtime.offsetOf(object) === offsetOf(slot),
    reserve(needed, wanted) {
      const most = Math.min(wanted, limit());
      // A WebAssembly.Memory does not tell its maximum, so a short block may fit where a whole one does not.
      if (most >= needed && !state.growTo(offsetOf(most)) && !memory.isOwn) {
        state.growTo(offsetOf(needed));
      }
      return Math.min(wanted, fitting());
    },
    trim(count) {
      const end = offsetOf(count);
      if (memory.isWorthTrimming(fitting(), count)) state.shrinkTo(end, { start: end, end });
    },
    view<A>(viewType: TypedArrayType<A>, count: number): A {
      const width = checkArrayType(pool.name, viewType);
      const length = Math.floor((count * byteLength) / width);
      checkAligned(width);
      if (views.get(viewType)?.length !== length) {
        views.set(viewType, state.view(viewType, state.start, length) as Uint8Array);
      }
      return views.get(viewType) as A;
    },
    guard(calls, isFull) {
      if (!state.backing?.detaches) return calls;
      const guarded = TAKING_CALLS.map((name) => {
        const call = Reflect.get(calls, name) as (value: unknown) => unknown;
        return [name, (value: unknown) => call(isFull() ? runtime.withArraysCopied(value) : value)];
      });
      return { ...calls, ...Object.fromEntries(guarded) };
    },
  };
}

function ownMemory(pool: { readonly name: string }, start: number): PoolMemory {
  const backing = ownBacking(pool.name, { end: start, limit: MAX_BYTES });
  return new PoolMemory(pool, new RegionState(pool.name, backing, start, start), true);
}
