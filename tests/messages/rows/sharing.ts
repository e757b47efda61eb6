import { SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { withReplaced } from "../host";
import { given, heap, region, sharedChunks, sharedHeap, wasm } from "../makers";

const attach = (source, options?) => SharedMemoryPool.attach(source, options);
const attachChunks = (source) => SharedChunkPool.attach(source);
const [VERSION, KIND, END, OWN_WORDS] = [1, 2, 3, 17];
const HEAP_UNIT = OWN_WORDS + 14;

/** Attaches to a pool with a word of its header changed; if it heeds the message, to a sound one. */
const withHeader = (make, join, word, value) => (heed) => {
  const pool = make();
  if (!heed) pool.region.i32[word] = value;
  join(pool.share());
};

/** Has a party that may not grow the memory `use` a pool whose creator may. */
const attachedWithoutGrowth = (make, use) => (heed) => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 100, shared: true });
  const pool = make(Region.wrap(memory));
  const source = heed ? pool.share() : Region.wrap(memory, { growable: false });
  use(pool.constructor.attach(source, { name: pool.name }));
};

const lockOf = (pool) => (pool.$party?.header ?? pool.$header).lock;

/** Does `use` once another party has taken the lock. `remedy` comes between, if it is heeded. */
const whileHeld = (make, remedy, use) => (heed) => {
  const pool = make();
  const holder = pool.constructor.attach(pool.share());
  lockOf(holder).acquire(holder);
  if (heed) remedy(pool, holder);
  use(pool);
};
const waitForRelease = (_pool, holder) => lockOf(holder).release();
const neverWaiting = (make) => () => make({ lockTimeoutMs: 0 });
const addBlock = (pool) => Array.from({ length: 5 }, () => pool.alloc());

/** The holder lets go as soon as the other party sleeps. */
const outwaiting = (make, use) => (heed) => {
  const pool = make({ lockTimeoutMs: heed ? Infinity : 0 });
  const holder = pool.constructor.attach(pool.share());
  lockOf(holder).acquire(holder);
  withReplaced(Atomics, { wait: () => lockOf(holder).release() }, () => use(pool));
};

/** Erases the ownership bits of a live allocation, as a stray write could. */
const disowned = (use) => (heed) => {
  const pool = sharedHeap();
  const [hole, offset] = [pool.alloc(8), pool.alloc(8)];
  pool.free(hole);
  const { ownership, heap } = pool.$party.holdings;
  const start = heap.runs.find(offset);
  ownership.swap(start, ownership.stateOf(start), 0);
  if (heed) pool.clear();
  use(pool);
};

// biome-ignore format: one row to a line
export const rows = [
  ["OUT_OF_MEMORY", "heap: no room…; this party attached to a region with growable: false; attach to what share() returned", attachedWithoutGrowth((region) => new SharedMemoryPool({ name: "heap", region, expandable: true }), (pool) => pool.alloc(200_000))],
  ["OUT_OF_MEMORY", "chunks: all 1 chunks are in use; this party attached to a region with growable: false; free some, or attach to what share() returned", attachedWithoutGrowth((region) => new SharedChunkPool({ name: "chunks", region, chunkSize: 40_000, chunkCount: 1 }), (pool) => [pool.alloc(), pool.alloc()])],
  ["UNSUPPORTED", "heap: this host has no Atomics; use MemoryPool or ChunkPool", (heed) => withReplaced(globalThis, { Atomics: undefined }, heed ? heap : sharedHeap)],
  ["INVALID_OPTION", "heap: the region is not shared memory; give the Region shared: true", (heed) => sharedHeap({ region: region({ shared: heed }) })],
  ["INVALID_OPTION", "heap: the region is not shared memory; give…, or use a shared WebAssembly.Memory", (heed) => sharedHeap({ region: Region.wrap(wasm({ shared: heed })) })],
  ["INVALID_OPTION", "SharedMemoryPool: the source is 1; pass what share() returned", (heed) => attach(heed ? sharedHeap().share() : 1)],
  ["INVALID_OPTION", "heap: the source is an object; pass what share() returned", (heed) => given(sharedHeap().share(), (message) => attach(heed ? message : JSON.parse(JSON.stringify(message))))],
  ["INVALID_OPTION", "SharedMemoryPool: these bytes are not a pool; pass…the pool's region", (heed) => attach(heed ? sharedHeap().region : region({ shared: true }))],
  ["INVALID_OPTION", "chunks: these bytes are a SharedChunkPool; attach with that class", (heed) => (heed ? attachChunks : attach)(sharedChunks().share())],
  ["INVALID_OPTION", "heap: these bytes are a pool of no known kind; pass what share() returned", withHeader(sharedHeap, attach, KIND, 9)],
  ["UNSUPPORTED", "heap: the pool has layout version 1…; use one release in every party", withHeader(sharedHeap, attach, VERSION, 1)],
  ["CORRUPT", "heap: the pool claims to end at 1…; make a new one", withHeader(sharedHeap, attach, END, 0)],
  ["CORRUPT", "heap: the pool's header is damaged; make a new pool", withHeader(sharedHeap, attach, HEAP_UNIT, 3)],
  ["CORRUPT", "chunks: the pool's header is damaged; make a new pool", withHeader(sharedChunks, attachChunks, OWN_WORDS, 0)],
  ["CORRUPT", "heap: damage to the ownership bits; find…, or clear the pool", disowned((pool) => pool.check())],
  ["CORRUPT", "heap: damage to the ownership bits; find…, or clear the pool", disowned((pool) => pool.compact(() => {}))],
  ["CORRUPT", "chunks: the links are damaged; look for a write…, and clear the pool", (heed) => {
    const pool = sharedChunks({ chunkCount: 1 });
    const [first, second] = [pool.alloc(), pool.alloc()];
    pool.region.u8.fill(0x7f, first, second);
    if (heed) pool.clear();
    pool.check();
  }],

  ["LOCK_TIMEOUT", "heap: the lock was held for 1 ms; if its holder died, call recover", whileHeld(() => sharedHeap({ lockTimeoutMs: 1 }), (pool) => pool.recover(), (pool) => pool.stats())],
  ["LOCK_TIMEOUT", "heap: the lock was held for 1 ms; if…; else try again", whileHeld(() => sharedHeap({ lockTimeoutMs: 1 }), waitForRelease, (pool) => pool.stats())],
  ["LOCK_TIMEOUT", "heap: another party holds the lock…; try again later", whileHeld(neverWaiting(sharedHeap), waitForRelease, (pool) => pool.stats())],
  ["LOCK_TIMEOUT", "heap: another party holds the lock…; try again later", whileHeld(neverWaiting(sharedHeap), waitForRelease, (pool) => pool.alloc(8))],
  ["LOCK_TIMEOUT", "chunks: another party holds the lock…; try again later", whileHeld(neverWaiting(sharedChunks), waitForRelease, addBlock)],
  ["LOCK_TIMEOUT", "heap: another party holds the lock…; try again later, or raise lockTimeoutMs", outwaiting(sharedHeap, (pool) => pool.alloc(8))],
  ["LOCK_TIMEOUT", "chunks: another party holds the lock…; try again later, or raise lockTimeoutMs", outwaiting(sharedChunks, addBlock)],

  ["OUT_OF_MEMORY", "chunks: no room for 2 chunks of 2147483640 bytes; a pool ends at 4 GiB; lower chunkCount", (heed) => sharedChunks({ chunkSize: 2 ** 31 - 8, chunkCount: heed ? 1 : 2 })],
  ["OUT_OF_MEMORY", "chunks: all 64 chunks are in use; others' pages have cut it into 64 stretches…; free some, or raise chunkCount", (heed) => {
    const memory = wasm({ maximum: 400, shared: true });
    const pool = sharedChunks({ region: Region.wrap(memory), chunkSize: 60_000, chunkCount: heed ? 2 : 1 });
    for (let count = 0; count < 65; count++) {
      pool.alloc();
      memory.grow(1);
    }
  }],
];
