// Lays out a new shared heap. Its planes never move, so they lie where no growth can come:
//
//   memory that is all there   | header | groups ... | map, at its furthest | planes |
//   a region that may grow     | header | planes | groups ... | map |
import type { Region } from "@pool/core";
import { alignUp, checkSharing, SharedHeader, WASM_PAGE_BYTES } from "@pool/core/internal";
import { groupsIn, layoutEnd } from "../engine/run-map";
import { type HeapPlan, type MemoryPoolBaseOptions, planHeap } from "../heap/plan";
import { Runs } from "../heap/runs";
import { type Segment, SHARED_PLANES } from "../heap/sharing";
import { saveEngine } from "./engine-state";
import * as at from "./layout";
import { maximumOf } from "./memory-maximum";
import { addSegment, segmentAt } from "./planes";

type Options = MemoryPoolBaseOptions & {
  size?: number;
  region?: Region<boolean>;
  lockTimeoutMs?: number;
};

/** With no `maxSize`, a pool in a WebAssembly.Memory provides for this much: the rest may be others'. */
const LIKELY_BYTES = 2 ** 24;

interface SharedPlan extends HeapPlan {
  segment: Segment;
  /** Where a WebAssembly.Memory ends at its maximum, or 0 if that is unknown. */
  horizon: number;
  /** The groups that a segment provides for. */
  ahead: number;
}

export function headerEnd(start: number): number {
  return SharedHeader.endOf(start, at.OWN_WORDS);
}

export function createHeader(name: string, options: Options): SharedHeader {
  const plan = planShared(name, options);
  const { memory, base, unit, groups, maxGroups, segment, horizon } = plan;
  const header = new SharedHeader(memory, memory.state.stretchStart, at.OWN_WORDS);
  const { words } = header;
  header.create(at.KIND, options.lockTimeoutMs, () => {
    const runs = new Runs(memory, base, unit, groups, words.subarray(at.INDEX));
    runs.format();
    saveEngine(runs.engine, words);
    words[at.UNIT] = unit;
    words[at.BASE] = base / 4;
    words[at.MAX_GROUPS] = maxGroups;
    words[at.SIZE_GROUPS] = groups;
    words[at.HORIZON] = groupsIn(horizon - base, unit);
    words[at.AHEAD] = horizon > 0 ? plan.ahead : 0;
    words[at.IS_ZEROED] = +memory.isOwn;
    addSegment(words, segment);
  });
  return header;
}

function planShared(name: string, options: Options): SharedPlan {
  const bufferType = checkSharing(name, options);
  for (;;) {
    const plan = planHeap(name, options, { headerEnd, bufferType });
    const { memory, groups, maxGroups } = plan;
    if (memory.isOwn || groups === maxGroups) return withPlanesBehind(plan);
    const { stretchStart } = memory.state;
    const placed = forGrowth(plan, options.maxSize !== undefined);
    // Else another thread has added pages at the last moment, and the pool starts behind those.
    if (memory.state.stretchStart === stretchStart) return placed;
  }
}

function withPlanesBehind(plan: HeapPlan): SharedPlan {
  const start = layoutEnd(plan.base, plan.unit, plan.maxGroups);
  return { ...plan, segment: segmentAt(start, plan.maxGroups), horizon: 0, ahead: 0 };
}

function forGrowth(plan: HeapPlan, hasMaxSize: boolean): SharedPlan {
  const { state } = plan.memory;
  const { memory, limit } = state.refresh();
  const horizon = memory ? Math.min(maximumOf(memory), limit) : limit;
  // If others' pages come next, the planes for what lies behind those can wait until it is needed.
  const reach = state.nextStart > state.end ? 0 : horizon;
  // One word more, so that rounding leaves no group at the horizon without planes.
  const fitting = groupsIn(reach - plan.base, plan.unit, SHARED_PLANES) + 32;
  const ahead = memory && !hasMaxSize ? Math.ceil(LIKELY_BYTES / plan.unit) : plan.maxGroups;
  const covered = Math.max(plan.groups, Math.min(plan.maxGroups, fitting, ahead));
  return (
    withPlanesInFront({ ...plan, horizon, ahead }, covered) ??
    // The host has refused. A memory can still grow by segments, but nothing else can.
    (memory && withPlanesInFront({ ...plan, horizon, ahead: 0 }, plan.groups)) ??
    withPlanesBehind({ ...plan, maxGroups: plan.groups })
  );
}

/** If the planes leave no room for a group, the region grows by their size. */
function withPlanesInFront(
  plan: Omit<SharedPlan, "segment">,
  covered: number,
): SharedPlan | undefined {
  const { unit, horizon } = plan;
  const { state } = plan.memory;
  const segment = segmentAt(headerEnd(state.stretchStart), covered);
  const base = alignUp(segment.end, unit);
  const leastEnd = layoutEnd(base, unit, 1);
  const { memory, limit } = state.refresh();
  if (leastEnd > state.end) {
    const added = segment.end - segment.start;
    const end = Math.min(state.end + added - (memory ? added % WASM_PAGE_BYTES : 0), horizon);
    if (!state.growTo(Math.max(leastEnd, end))) return undefined;
  }
  const maxGroups = Math.min(plan.maxGroups, groupsIn(limit - base, unit));
  const groups = Math.min(groupsIn(state.end - base, unit), maxGroups, covered);
  return { ...plan, base, groups, maxGroups, segment };
}
