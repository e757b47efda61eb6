import type { Engine } from "../engine/engine";
import { canReach, copy, reshape } from "../engine/reshape";
import { NONE } from "../engine/run-map";

type Allocate = (engine: Engine, length: number, alignGroups: number) => number;

/** Fills a run's new place from its old one, in place of the copy. */
export interface Mover {
  /** The two runs lie apart, and both are LIVE. */
  across(to: number, newLength: number, from: number, length: number): void;
  /** They may overlap. Reads the old run now, and returns what fills the new one later. */
  inPlace(to: number, newLength: number, from: number, length: number): () => void;
}

/**
 * Gives the LIVE run at `start` a new length: where it is, else elsewhere, else by sliding it down.
 * A run that outgrows its place in a page tries elsewhere first. Returns its new start, or NONE.
 */
export function resize(
  engine: Engine,
  start: number,
  newLength: number,
  alignGroups: number,
  allocate: Allocate,
  mover?: Mover,
): number {
  const length = engine.map.lengthOf(start);
  if (newLength === length && !mover) return start;
  const { pages } = engine;
  const pageLength = pages.lengthAt(start);
  if (newLength <= pageLength) {
    const fill = mover?.inPlace(start, newLength, start, length);
    pages.resize(start, length, newLength);
    engine.counts.resize(length, newLength);
    fill?.();
    return start;
  }
  if (pageLength !== 0) {
    const moved = transplant(engine, start, length, newLength, alignGroups, allocate, mover);
    if (moved !== NONE) return moved;
    // The last look may have done so already.
    if (pages.lengthAt(start) !== 0) engine.dissolve(start);
  }
  let target = start;
  if (!canReach(engine, start + length, start + newLength)) {
    const moved = transplant(engine, start, length, newLength, alignGroups, allocate, mover);
    if (moved !== NONE) return moved;
    target = engine.align(engine.space.freeSince(start), alignGroups);
    if (!canReach(engine, start + length, target + newLength)) return NONE;
  }
  const fill = mover?.inPlace(target, newLength, start, length);
  if (newLength !== length) reshape(engine, start, length, target, newLength);
  fill?.();
  return target;
}

function transplant(
  engine: Engine,
  start: number,
  length: number,
  newLength: number,
  alignGroups: number,
  allocate: Allocate,
  mover: Mover | undefined,
): number {
  const { counts } = engine;
  const { peak, peakUsed } = counts;
  const target = allocate(engine, newLength, alignGroups);
  if (target === NONE) return NONE;
  try {
    if (mover) mover.across(target, newLength, start, length);
    else copy(engine, target, start, length);
    engine.free(start);
  } catch (error) {
    engine.free(target);
    throw error;
  } finally {
    // To the user this was one allocation throughout.
    counts.setPeaks(peak, peakUsed);
  }
  return target;
}
