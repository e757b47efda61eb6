// The engine keeps its counters in fields, which is fastest. A shared pool copies them from the
// shared words when it takes the lock, and back before it lets go.
import type { Engine } from "../engine/engine";

export function saveEngine(engine: Engine, words: Int32Array, at: number): void {
  const { counts, map } = engine;
  words[at] = counts.live;
  words[at + 1] = counts.peak;
  words[at + 2] = counts.used;
  words[at + 3] = counts.peakUsed;
  words[at + 4] = engine.space.openStart;
  words[at + 5] = engine.space.openEnd;
  words[at + 6] = map.tail;
  words[at + 7] = map.prepared;
  words[at + 8] = engine.capacity;
  words[at + 9] = engine.fenced;
  words[at + 10] = map.at;
  words[at + 11] = map.room;
  words[at + 12] = map.dirty;
}

export function loadEngine(engine: Engine, words: Int32Array, at: number): void {
  const { map } = engine;
  engine.counts.set(words[at], words[at + 2], words[at + 1], words[at + 3]);
  engine.restore(words[at + 9], words[at + 4], words[at + 5]);
  engine.setCapacity(words[at + 8]);
  map.tail = words[at + 6];
  map.prepared = words[at + 7];
  map.at = words[at + 10];
  map.room = words[at + 11];
  map.dirty = words[at + 12];
}
