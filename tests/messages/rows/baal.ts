import { runsOf } from "../../support/insides";
import { withReplaced, withTablesRefused } from "../host";
import { baal, freeingTwice, given, heap, region } from "../makers";

const ignore = () => {};

/** Damages a pool, and then does `use`: after `clear`, if it heeds the message. */
const damaged = (make, damage, use) => (heed) => {
  const pool = make();
  damage(pool);
  if (heed) pool.clear();
  use(pool);
};

function writeAfterFree(pool) {
  const offset = pool.alloc(8);
  pool.alloc(8);
  pool.free(offset);
  pool.region.u8.fill(0xff, offset, offset + 8);
}

function eraseMap(pool) {
  pool.alloc(8);
  pool.free(pool.alloc(8));
  runsOf(pool).engine.map.pairs.fill(0);
}

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "heap: size does not go with region; give it to the Region, as byteLength", (heed) => heap(heed ? { region: region({ byteLength: 64 }) } : { region: region(), size: 64 })],
  ["INVALID_OPTION", "heap: reserve does not go with region; give it to the Region, as reserve", (heed) => heap(heed ? { region: region({ reserve: 64 }) } : { region: region(), reserve: 64 })],
  ["INVALID_OPTION", "heap: the region has 23 bytes; give it 24 or more", (heed) => heap({ region: region({ byteLength: heed ? 24 : 23 }) })],
  ["INVALID_OPTION", "heap: fill8 does not go with fill32; pass one of them", (heed) => heap().alloc(8, heed ? { fill8: 1 } : { fill8: 1, fill32: 1 })],
  ["INVALID_OPTION", "heap: the layout is too long; raise bytesPerCharacter to 2", (heed) => heap({ size: 2 ** 26 + 8 }).dump(heed ? 2 : 1, 2 ** 26)],
  ["NOT_ALLOCATED", "heap: an object is no view of this pool; pass what allocArray gave", (heed) => given(heap(), (pool) => pool.freeArray(heed ? pool.allocArray(Int8Array, 8) : new Int8Array(8)))],
  ["NOT_ALLOCATED", "heap: the array was freed already; free each array once", freeingTwice(heap, (pool) => pool.allocArray(Int8Array, 8), (pool, array) => pool.freeArray(array))],
  ["NOT_ALLOCATED", "heap: an empty view names no allocation; pass what allocArray gave", (heed) => given(heap(), (pool) => given(pool.allocArray(Int8Array, 8), (array) => pool.freeArray(heed ? array : array.subarray(8))))],
  ["NOT_ALLOCATED", "heap: this view may be from before a move; pass what allocArray gave", (heed) => {
    const pool = heap();
    const [hole, array] = [pool.alloc(8), pool.allocArray(Int8Array, 8)];
    pool.free(hole);
    pool.compact(ignore);
    pool.freeArray(heed ? array : array.subarray());
  }],
  ["CORRUPT", "heap: damage to the free run at 8…; find the write…, or clear the pool", damaged(heap, writeAfterFree, (pool) => pool.alloc(8))],
  ["CORRUPT", "heap: damage to the held runs; find the write…, or clear the pool", damaged(heap, (pool) => runsOf(pool).engine.space.taken++, (pool) => pool.tryAlloc(2 ** 30))],
  ["CORRUPT", "heap: damage to the tail; find the write…, or clear the pool", damaged(heap, eraseMap, (pool) => pool.check())],
  ["CORRUPT", "heap: damage to the map; find the write…, or clear the pool", damaged(heap, eraseMap, (pool) => pool.chunks())],
  ["CORRUPT", "heap: damage to the map; find the write…, or clear the pool", damaged(heap, eraseMap, (pool) => pool.stats())],

  ["OUT_OF_MEMORY", "heap: no room for 8192 bytes…; expandable is false; raise size, or set expandable", (heed) => heap({ expandable: heed }).alloc(8192)],
  ["OUT_OF_MEMORY", "heap: no room…; maxSize defaults to 268435456 where bytes cannot move; raise maxSize", (heed) => heap({ expandable: true, movable: false, alignment: 4096, maxSize: heed ? 2 ** 29 : undefined }).alloc(2 ** 28 + 1)],
  ["OUT_OF_MEMORY", "heap: no room for 16 bytes…; the host refused memory; free memory elsewhere", (heed) => {
    const pool = heap();
    const refusing = new Proxy(Uint8Array, { construct: () => new ArrayBuffer(-1) });
    withReplaced(globalThis, heed ? {} : { Uint8Array: refusing }, () => pool.realloc(pool.alloc(8), 16, { move() {} }));
  }],
  ["OUT_OF_MEMORY", "heap: no room for 8 bytes aligned to 64…; the host refused memory; free memory elsewhere", (heed) => given(heap(), (pool) => withTablesRefused(!heed, () => pool.alloc(8, { alignment: 64 })))],

  ["INVALID_OPTION", "baal: groupCount does not go with region; pass one of them", (heed) => baal({ region: region(), groupCount: heed ? undefined : 1 })],
  ["INVALID_OPTION", "baal: a region of 23 bytes holds no group; give it 24 or more", (heed) => baal({ region: region({ byteLength: heed ? 24 : 23 }) })],
  ["INVALID_OPTION", "baal: 64 groups of 1073741824 bytes pass 4 GiB; lower groupCount", (heed) => baal({ blockLength: 2 ** 30, groupCount: heed ? 1 : 64 })],
  ["INVALID_OPTION", "baal: 1 groups of 4294967296 bytes pass 4 GiB; lower blockLength and lower groupSize", (heed) => baal({ blockLength: heed ? 8 : 2 ** 30, groupSize: heed ? 1 : 4, groupCount: 1 })],
  ["OUT_OF_MEMORY", "baal: no room for 65 blocks…; groupCount is 64; raise groupCount", (heed) => baal({ groupCount: heed ? 65 : 64 }).allocMany(65)],
];
