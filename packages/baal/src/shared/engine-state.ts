// The engine keeps its counters in fields, which is fastest. A shared pool copies them from the
// shared words when it takes the lock, and back before it lets go.

import type { Engine } from "../engine/engine";
import { ENGINE_STATE } from "./layout";

const LIVE = ENGINE_STATE;
const PEAK = ENGINE_STATE + 1;
const USED = ENGINE_STATE + 2;
const PEAK_USED = ENGINE_STATE + 3;
const OPEN_START = ENGINE_STATE + 4;
const OPEN_END = ENGINE_STATE + 5;
const TAIL = ENGINE_STATE + 6;
const MAP_PREPARED = ENGINE_STATE + 7;
const CAPACITY = ENGINE_STATE + 8;
const FENCED = ENGINE_STATE + 9;
const MAP_AT = ENGINE_STATE + 10;
const MAP_ROOM = ENGINE_STATE + 11;
const MAP_DIRTY = ENGINE_STATE + 12;

export function saveEngine(engine: Engine, words: Int32Array): void {
  const { counts, map } = engine;
  words[LIVE] = counts.live;
  words[PEAK] = counts.peak;
  words[USED] = counts.used;
  words[PEAK_USED] = counts.peakUsed;
  words[OPEN_START] = engine.space.openStart;
  words[OPEN_END] = engine.space.openEnd;
  words[TAIL] = map.tail;
  words[MAP_PREPARED] = map.prepared;
  words[CAPACITY] = engine.capacity;
  words[FENCED] = engine.fenced;
  words[MAP_AT] = map.at;
  words[MAP_ROOM] = map.room;
  words[MAP_DIRTY] = map.dirty;
}

export function loadEngine(engine: Engine, words: Int32Array): void {
  engine.counts.set(words[LIVE], words[USED], words[PEAK], words[PEAK_USED]);
  engine.restore(words[FENCED], words[OPEN_START], words[OPEN_END]);
  engine.setCapacity(words[CAPACITY]);
  engine.map.restore(
    words[MAP_AT],
    words[MAP_ROOM],
    words[TAIL],
    words[MAP_PREPARED],
    words[MAP_DIRTY],
  );
}
