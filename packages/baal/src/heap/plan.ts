import type { Region } from "@pool/core";
import {
  alignUp,
  checkAlignment,
  checkFlag,
  checkInteger,
  checkMoving,
  fail,
  MAX_BYTES,
  PoolMemory,
} from "@pool/core/internal";
import { groupsIn, layoutEnd } from "../engine/run-map";
import { BOUNDS } from "../refusals/bounds";
import { SHARED_PLANES } from "./sharing";

export interface MemoryPoolBaseOptions {
  name?: string;
  /** A power of two that divides every offset. Sizes are rounded up to it. Default: 8. */
  alignment?: number;
  /** Whether the pool grows when it has no room for a request. Default: false. */
  expandable?: boolean;
  /** The most that `size` may become by expanding. */
  maxSize?: number;
  /**
   * False reserves all of `maxSize` at once, so that no view ever goes stale, as asynchronous I/O
   * needs. `maxSize` then defaults to 256 MiB, or to four times `size`. Default: true.
   */
  movable?: boolean;
}

/** The memory of a byte heap and its place there, as its options ask. */
export interface HeapPlan {
  memory: PoolMemory;
  base: number;
  unit: number;
  groups: number;
  maxGroups: number;
}

export const HEAP_KEYS: readonly string[] = [
  "size",
  "region",
  "alignment",
  "expandable",
  "maxSize",
  "movable",
];
const MIN_UNIT = 8;

/** What a shared pool needs beyond a plain one. */
interface SharedStart {
  /** Where the header ends, if the region starts at `start`. */
  headerEnd(start: number): number;
  bufferType: SharedArrayBufferConstructor | undefined;
}

export function planHeap(
  name: string,
  options: MemoryPoolBaseOptions & {
    size?: number;
    reserve?: number;
    trimmable?: boolean;
    region?: Region<boolean>;
  },
  sharing?: SharedStart,
): HeapPlan {
  const { alignment = MIN_UNIT, expandable = false, size, reserve, region, maxSize } = options;
  const unit = Math.max(checkAlignment(name, alignment, 1), MIN_UNIT);
  const hasMaxSize = maxSize !== undefined;
  const planes = sharing ? SHARED_PLANES : 0;
  checkFlag(name, "expandable", expandable);
  const { movable, trimmable } = checkMoving(name, options);
  const baseAfter = (start: number) =>
    alignUp(Math.max(sharing?.headerEnd(start) ?? start, 1), unit);
  const groupsUpTo = (base: number, bytes: number) =>
    Math.min(Math.floor(bytes / unit), groupsIn(MAX_BYTES - base, unit, planes));

  if (region !== undefined) {
    if (size !== undefined || reserve !== undefined) {
      const [key, regionKey] = size === undefined ? ["reserve", "reserve"] : ["size", "byteLength"];
      const remedy = `give it to the Region, as ${regionKey}`;
      fail("INVALID_OPTION", name, `${key} does not go with region; ${remedy}`);
    }
    const limit = maxSize === undefined ? MAX_BYTES : checkInteger(name, "maxSize", maxSize, unit);
    const memory = PoolMemory.borrow(name, region, movable);
    const { state } = memory;
    const leastEnd = (start = state.stretchStart) => layoutEnd(baseAfter(start), unit, 1, planes);
    const grow = () => state.growTo(leastEnd(state.stretchStartFor(leastEnd())));
    while (expandable && state.end < leastEnd() && grow());
    const { stretchStart, end } = state;
    const base = baseAfter(stretchStart);
    const groups = Math.min(groupsIn(end - base, unit, planes), groupsUpTo(base, limit));
    if (groups === 0) {
      const least = leastEnd() - stretchStart;
      fail(
        "INVALID_OPTION",
        name,
        `the region has ${end - stretchStart} bytes; give it ${least} or more`,
      );
    }
    // Other parties may have mapped more than the creator, so a shared pool holds its own limit.
    const fitting = sharing ? groupsIn(state.refresh().limit - base, unit, planes) : Infinity;
    const maxGroups = expandable ? Math.min(groupsUpTo(base, limit), fitting) : groups;
    const isCutToMaxSize = hasMaxSize && groups < groupsIn(end - base, unit, planes);
    BOUNDS.set(memory, { expandable, maxSize: limit, hasMaxSize, isCutToMaxSize });
    return { memory, base, unit, groups, maxGroups };
  }

  const base = baseAfter(0);
  const bytes = checkInteger(name, "size", size, 1, groupsUpTo(base, MAX_BYTES) * unit);
  if (maxSize !== undefined) checkInteger(name, "maxSize", maxSize, bytes);
  const reserved = reserve === undefined ? 0 : checkInteger(name, "reserve", reserve, 0, maxSize);
  const staysPut = sharing || !movable;
  const limit =
    maxSize ?? (staysPut ? Math.max(PoolMemory.defaultLimit(bytes), reserved) : MAX_BYTES);
  const groups = Math.ceil(bytes / unit);
  const maxGroups = Math.max(groups, expandable ? groupsUpTo(base, limit) : 0);
  const endFor = (room: number) => layoutEnd(base, unit, Math.min(room, maxGroups), planes);
  const capacity = endFor(staysPut ? maxGroups : Math.ceil(reserved / unit));
  const smaller = [
    capacity <= endFor(groups) && groups > 1 && "lower size",
    staysPut && maxGroups > 1 && expandable && "lower maxSize",
    reserved > 0 && "lower reserve",
  ];
  const advice = smaller.filter(Boolean).join(" and ");
  const end = layoutEnd(base, unit, groups);
  const memory = trimmable
    ? PoolMemory.resizable(name, end, endFor(maxGroups), advice)
    : PoolMemory.own(name, end, capacity, endFor(maxGroups), sharing?.bufferType, advice);
  BOUNDS.set(memory, { expandable, maxSize: limit, hasMaxSize, isCutToMaxSize: false });
  if (reserved > 0) memory.state.reserve = memory.state.buffer.byteLength;
  return { memory, base, unit, groups, maxGroups };
}
