import type { Region } from "@pool/core";
import {
  alignUp,
  checkAlignment,
  checkFlag,
  checkInteger,
  checkMoving,
  fail,
  growFor,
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

type Options = MemoryPoolBaseOptions & {
  size?: number;
  reserve?: number;
  trimmable?: boolean;
  region?: Region<boolean>;
};

export function planHeap(name: string, options: Options, sharing?: SharedStart): HeapPlan {
  const planner = new Planner(name, options, sharing);
  return options.region === undefined ? planner.inOwnMemory() : planner.inRegion(options.region);
}

class Planner {
  private readonly unit: number;
  private readonly planes: number;
  private readonly expandable: boolean;
  private readonly moving: { movable: boolean; trimmable: boolean };

  constructor(
    private readonly name: string,
    private readonly options: Options,
    private readonly sharing: SharedStart | undefined,
  ) {
    const { alignment = MIN_UNIT, expandable = false } = options;
    this.unit = Math.max(checkAlignment(name, alignment, 1), MIN_UNIT);
    this.planes = sharing ? SHARED_PLANES : 0;
    this.expandable = checkFlag(name, "expandable", expandable);
    this.moving = checkMoving(name, options);
  }

  inOwnMemory(): HeapPlan {
    const { name, unit, expandable, sharing } = this;
    const { size, reserve = 0, maxSize } = this.options;
    const base = this.baseAfter(0);
    const bytes = checkInteger(name, "size", size, 1, this.groupsUpTo(base, MAX_BYTES) * unit);
    const hasMaxSize = maxSize !== undefined;
    if (hasMaxSize) checkInteger(name, "maxSize", maxSize, bytes);
    checkInteger(name, "reserve", reserve, 0, maxSize);
    const staysPut = sharing !== undefined || !this.moving.movable;
    const limit =
      maxSize ?? (staysPut ? Math.max(PoolMemory.defaultLimit(bytes), reserve) : MAX_BYTES);
    const groups = Math.ceil(bytes / unit);
    const maxGroups = Math.max(groups, expandable ? this.groupsUpTo(base, limit) : 0);
    const endFor = (room: number) => layoutEnd(base, unit, Math.min(room, maxGroups), this.planes);
    const reservedEnd = endFor(staysPut ? maxGroups : Math.ceil(reserve / unit));
    const waysToAskLess = [
      reservedEnd <= endFor(groups) && groups > 1 && "lower size",
      staysPut && maxGroups > 1 && expandable && "lower maxSize",
      reserve > 0 && "lower reserve",
    ];
    const request = {
      end: layoutEnd(base, unit, groups),
      reserve: reservedEnd,
      limit: endFor(maxGroups),
      type: sharing?.bufferType,
      smaller: waysToAskLess.filter(Boolean).join(" and "),
    };
    const memory = this.moving.trimmable
      ? PoolMemory.resizable(name, request)
      : PoolMemory.own(name, request);
    BOUNDS.set(memory, { expandable, maxSize: limit, hasMaxSize, isCutToMaxSize: false });
    if (reserve > 0) memory.state.noteReserve();
    return { memory, base, unit, groups, maxGroups };
  }

  inRegion(region: Region<boolean>): HeapPlan {
    const { name, unit, planes, expandable } = this;
    const { size, reserve, maxSize } = this.options;
    if (size !== undefined || reserve !== undefined) {
      const [key, regionKey] = size === undefined ? ["reserve", "reserve"] : ["size", "byteLength"];
      const remedy = `give it to the Region, as ${regionKey}`;
      fail("INVALID_OPTION", name, `${key} does not go with region; ${remedy}`);
    }
    const hasMaxSize = maxSize !== undefined;
    const limit = hasMaxSize ? checkInteger(name, "maxSize", maxSize, unit) : MAX_BYTES;
    const memory = PoolMemory.borrow(name, region, this.moving.movable);
    const { state } = memory;
    const endOfOneGroup = (start: number) => layoutEnd(this.baseAfter(start), unit, 1, planes);
    if (expandable) growFor(state, state.stretchStart, endOfOneGroup);
    const { stretchStart, end } = state;
    const base = this.baseAfter(stretchStart);
    const fitting = groupsIn(end - base, unit, planes);
    const allowed = this.groupsUpTo(base, limit);
    const groups = Math.min(fitting, allowed);
    if (groups === 0) {
      const remedy = `give it ${endOfOneGroup(stretchStart) - stretchStart} or more`;
      fail("INVALID_OPTION", name, `the region has ${end - stretchStart} bytes; ${remedy}`);
    }
    // Other parties may have mapped more than the creator, so a shared pool holds its own limit.
    const mapped = this.sharing ? groupsIn(state.refresh().limit - base, unit, planes) : Infinity;
    const maxGroups = expandable ? Math.min(allowed, mapped) : groups;
    const isCutToMaxSize = hasMaxSize && groups < fitting;
    BOUNDS.set(memory, { expandable, maxSize: limit, hasMaxSize, isCutToMaxSize });
    return { memory, base, unit, groups, maxGroups };
  }

  /** Where group 0 lies, in memory that starts at `start`. */
  private baseAfter(start: number): number {
    return alignUp(Math.max(this.sharing?.headerEnd(start) ?? start, 1), this.unit);
  }

  /** The groups in `bytes`, or as many as 4 GiB can hold. */
  private groupsUpTo(base: number, bytes: number): number {
    const { unit, planes } = this;
    return Math.min(Math.floor(bytes / unit), groupsIn(MAX_BYTES - base, unit, planes));
  }
}
