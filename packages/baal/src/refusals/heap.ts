// Finds the limits that kept a heap from serving a request, and the remedies that would work.
import { HOST_LIMIT, hiddenLimit, type Limit, MAX_BYTES, regionLimit } from "@pool/core/internal";
import { groupsIn, NONE } from "../engine/run-map";
import type { Alignments } from "../heap/alignments";
import type { Needs } from "../heap/expansion";
import type { Growth } from "../heap/growth";
import type { Runs } from "../heap/runs";
import { BOUNDS } from "./bounds";
import { fitsCompacted } from "./compacted";
import { addressLimit, fitsAlone, refuseRun } from "./runs";

const LARGER_REGION = "give it a larger region";
/** A pool that starts larger spreads its runs further, so a limit that is near is in the way too. */
const MARGIN = 2;

interface HeapParts {
  readonly runs: Runs;
  readonly alignments: Alignments;
  readonly growth: Growth;
  readonly lacksScratch: boolean;
}

/** @param resized The offset of the allocation that was to be resized, if any. */
export function refuseBytes(
  heap: HeapParts,
  bytes: number,
  alignment: number | undefined,
  resized: number | undefined,
): never {
  const { runs, alignments, growth } = heap;
  const { engine, grid, memory } = runs;
  engine.settle();
  const start = resized === undefined ? NONE : runs.find(resized);
  const alignGroups =
    start === NONE ? Math.ceil((alignment ?? 1) / grid.stride) : alignments.get(start);
  const text = `${bytes} bytes${alignment ? ` aligned to ${alignment}` : ""}`;
  const request = { text, length: Math.ceil(bytes / grid.stride), alignGroups, start };
  const lacksTable = alignGroups > 1 && !alignments.reserve(engine.capacity);
  if (lacksTable || (start !== NONE && heap.lacksScratch)) {
    refuseRun(runs, request, [HOST_LIMIT], []);
  }

  const needs = growth.expansion.needsOf(start, request.length, alignGroups);
  const isAddressable = needs.end <= MAX_BYTES;
  const limits = isAddressable
    ? knownLimits(heap, needs)
    : [addressLimit(runs, request, (groups) => growth.expansion.leastEnd(groups))];
  const reach = limits.length > 0 ? reachOf(heap) : engine.capacity;
  const bounds = BOUNDS.get(memory);
  const isSizeAlone = memory.isOwn && bounds && !bounds.expandable && !bounds.hasMaxSize;
  return refuseRun(runs, request, limits.length > 0 ? limits : [hiddenLimit(memory)], [
    fitsAlone(runs, request, reach) && "free some",
    fitsCompacted(runs, alignments, request, reach) && "compact",
    isAddressable && isSizeAlone === true && "raise size",
  ]);
}

function knownLimits({ runs: { memory }, growth }: HeapParts, { size, end }: Needs): Limit[] {
  const bounds = BOUNDS.get(memory);
  if (!bounds) {
    const most = growth.size + growth.allowance;
    const cause = `its creator's size, maxSize or region limits it to ${most} bytes`;
    return size > most ? [[cause, "have its creator allow more"]] : [];
  }
  const { expandable, maxSize, hasMaxSize, isCutToMaxSize } = bounds;
  const { state } = memory;
  const ofRegion = regionLimit(memory, end);
  const mustStartLarger = isCutToMaxSize || (!expandable && ofRegion !== undefined);
  // Planes that cover more push group 0 further out, so aligned runs may need more padding.
  const isLimited = !expandable || ofRegion !== undefined || size > maxSize;
  const mayShift = growth.isShared && !memory.isOwn && isLimited;
  const margin = mustStartLarger || mayShift || ofRegion?.[1] === LARGER_REGION ? MARGIN : 1;
  const safeEnd = Math.min(end + (margin - 1) * size, MAX_BYTES);
  const limits: (Limit | false | undefined)[] =
    mustStartLarger && !expandable
      ? [safeEnd > state.end && [`the region has ${state.end - state.start} bytes`, LARGER_REGION]]
      : [!expandable && ["expandable is false", "set expandable"], regionLimit(memory, safeEnd)];
  if (hasMaxSize ? margin * size > maxSize : size > maxSize) {
    const cause = hasMaxSize ? `is ${maxSize}` : `defaults to ${maxSize} where bytes cannot move`;
    limits.push([`maxSize ${cause}`, "raise maxSize"]);
  }
  return limits.filter(Boolean) as Limit[];
}

/** The group up to which the pool may expand. Others may take a WebAssembly.Memory's next pages. */
function reachOf({ runs: { engine, grid, memory }, growth }: HeapParts): number {
  const backing = memory.state.refresh();
  if (backing.kind === "wasm") return engine.capacity;
  const fitting = groupsIn(backing.limit - grid.base, grid.stride);
  return Math.min(engine.capacity + growth.allowance / grid.stride, fitting);
}
