// A fence covers pages of a WebAssembly.Memory that belong to someone else.
import type { Engine } from "./engine";
import { HELD } from "./run-map";
import { walkMap } from "./survey";

/** Sets `[start, end)` aside for good. It lies at or past the tail. */
export function addFence(engine: Engine, start: number, end: number): void {
  fenceIn(engine, engine.map.tail, engine.map.tail, start, end);
}

/** The start and end of each fence. Follows no link, so it works on damaged free lists too. */
export function fencesOf(engine: Engine, onDamage: (what: string) => never): [number, number][] {
  const fences: [number, number][] = [];
  const visit = (start: number, length: number, state: number) =>
    state === HELD && engine.isFence(start) && fences.push([start, start + length]);
  if (engine.fenced > 0) walkMap(engine, visit, onDamage);
  return fences;
}

/** Takes back an expansion whose groups are all free. `fenced` is the figure from before it. */
export function retract(engine: Engine, capacity: number, fenced: number): void {
  const { map } = engine;
  if (map.tail > capacity) engine.settle();
  engine.setCapacity(Math.max(capacity, map.tail));
  // The map has moved behind a new fence, which must stay. So it takes in what was added before it.
  const fenceStart = engine.capacity - (engine.fenced - fenced);
  if (fenceStart <= capacity) return;
  const from = engine.space.freeSince(fenceStart);
  engine.lists.remove(from, engine.lists.inspect(from));
  fenceIn(engine, from, fenceStart, capacity, fenceStart);
}

function fenceIn(engine: Engine, from: number, to: number, start: number, end: number): void {
  engine.space.place(from, to, start, end - start, false);
  engine.fenceOff(start, end - start);
}
