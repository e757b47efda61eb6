// Others may add pages to a WebAssembly.Memory at any moment, and a region that grows steps over those:
//
//   | start: stretch | gap | stretch | gap | last stretch ... end | others' pages | nextStart
//
// Whatever a pool puts there in one piece, such as a block or its columns, must lie within one stretch.
import type { RegionState } from "./region-state";

/** Where a piece would end if it began at `position`, or as soon after that as it may. */
type EndOf = (position: number) => number;

/** Where the stretch ends that `position` lies in. */
export function stretchEnd(state: RegionState, position: number): number {
  return state.gaps.find(({ end }) => end > position)?.start ?? state.end;
}

/** Where others' pages stop the stretch that `position` lies in. Undefined if it can still grow. */
export function foreignPagesAfter(state: RegionState, position: number): number | undefined {
  const end = stretchEnd(state, position);
  return end < state.nextStart ? end : undefined;
}

/** How far the stretch that `position` lies in could ever reach. */
export function furthestEnd(state: RegionState, position: number): number {
  return foreignPagesAfter(state, position) ?? state.refresh().limit;
}

/** Where a piece would go: at `position` if it fits there, or else in the last stretch, once that has grown. */
export function positionFor(state: RegionState, position: number, endOf: EndOf): number {
  if (endOf(position) <= stretchEnd(state, position)) return position;
  const inLast = Math.max(position, state.stretchStart);
  return Math.max(inLast, state.stretchStartFor(endOf(inLast)));
}

/**
 * Grows the region until the piece fits, and returns `positionFor` it. Undefined if it cannot grow.
 * @param isAllowed May refuse a position, before any page is added for it.
 */
export function growFor(
  state: RegionState,
  position: number,
  endOf: EndOf,
  isAllowed?: (position: number) => boolean,
): number | undefined {
  // Another thread may add pages at the last moment, so look again after growing.
  for (;;) {
    const found = positionFor(state, position, endOf);
    if (isAllowed && !isAllowed(found)) return undefined;
    if (endOf(found) <= state.end) return found;
    if (!state.growTo(endOf(found))) return undefined;
  }
}
