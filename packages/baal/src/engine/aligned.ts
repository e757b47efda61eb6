// Runs that start at a multiple of several groups. They are rare, so they are never served from the
// idle runs or the open run, but for the last look.
import type { Engine } from "./engine";
import { WITHHELD } from "./free-lists";
import { NONE } from "./run-map";
import { classOf } from "./size-classes";

/** As `Engine.allocate`, at an address that is a multiple of `alignGroups`, a power of two. */
export function allocateAligned(engine: Engine, length: number, alignGroups: number): number {
  if (alignGroups === 1) return engine.allocate(length);
  let start = takeListed(engine, length, alignGroups);
  while (start === NONE && engine.raiseLine()) start = takeListed(engine, length, alignGroups);
  if (start === NONE) start = takeTail(engine, length, alignGroups);
  if (start === NONE) start = lastLook(engine, length, alignGroups);
  if (start !== NONE) engine.counts.add(length);
  return start;
}

/** Tries a run of the request's own class, and one that is long enough wherever it starts. */
function takeListed(engine: Engine, length: number, alignGroups: number): number {
  const { lists } = engine;
  const roomy = lists.classAbove(classOf(Math.min(length + alignGroups - 2, engine.capacity)));
  const start = takeFrom(engine, lists.head(classOf(length)), length, alignGroups);
  if (start !== NONE || roomy === NONE) return start;
  return takeFrom(engine, lists.head(roomy), length, alignGroups);
}

/** Takes from a listed run, if it is long enough. */
function takeFrom(engine: Engine, run: number, length: number, alignGroups: number): number {
  return run === NONE ? NONE : engine.space.takeWithin(run, engine.align(run, alignGroups), length);
}

function takeTail(engine: Engine, length: number, alignGroups: number): number {
  const start = engine.align(engine.map.tail, alignGroups);
  return length > engine.capacity - start ? NONE : engine.space.takeTail(start, length);
}

/** Before a refusal, tries every run that might be long enough. */
function lastLook(engine: Engine, length: number, alignGroups: number): number {
  while (engine.mergeIdle(engine.mayStayIdle));
  engine.space.listOpenRun();
  const { lists } = engine;
  for (let size = classOf(length); size !== NONE; size = lists.classAbove(size)) {
    const start = takeFromAny(engine, size, length, alignGroups);
    if (start !== NONE) return start;
  }
  const start = takeFromAny(engine, WITHHELD, length, alignGroups);
  return start === NONE ? takeTail(engine, length, alignGroups) : start;
}

function takeFromAny(
  engine: Engine,
  sizeClass: number,
  length: number,
  alignGroups: number,
): number {
  const { lists } = engine;
  for (let run = lists.first(sizeClass); run !== NONE; run = lists.next(run)) {
    const start = takeFrom(engine, run, length, alignGroups);
    if (start !== NONE) return start;
  }
  return NONE;
}
