import { SharedMemoryPool } from "@pool/baal";
import { watch } from "@pool/core/debug";
import { freeingTwice, heap, objects, ranges, sharedHeap } from "../makers";

const watched = (make) => () => watch(make());

/** Writes at `byte` of an allocation, unless it heeds the message. `before` and `after` surround that. */
const writing = (byte, before, after) => (heed) => {
  const pool = watch(heap());
  const offset = pool.alloc(8);
  before(pool, offset);
  if (!heed) pool.region.u8[offset + byte] = 1;
  after(pool, offset);
};
const nothing = () => {};
const free = (pool, offset) => pool.free(offset);

// biome-ignore format: one row to a line
export const rows = [
  ["NOT_ALLOCATED", "heap: 8 was freed already; free it once", freeingTwice(watched(heap), (pool) => pool.alloc(8))],
  ["NOT_ALLOCATED", "ranges: … was freed already; free it once", freeingTwice(watched(ranges), (pool) => pool.alloc(8))],
  ["NOT_ALLOCATED", "objects: the object was freed already; free it once", freeingTwice(watched(objects), (pool) => pool.alloc(), (pool, object) => pool.dealloc(object))],
  ["NOT_ALLOCATED", "heap: … was freed already by another party; free it once", (heed) => {
    const pool = watch(sharedHeap());
    const offset = pool.alloc(8);
    if (!heed) watch(SharedMemoryPool.attach(pool.share())).free(offset);
    pool.free(offset);
  }],
  ["NOT_ALLOCATED", "heap: this view may be from before a move; pass what allocArray gave, or use free(offset)", (heed) => {
    const pool = watch(heap());
    const [moving, offset] = [pool.alloc(8), pool.alloc(8)];
    pool.realloc(moving, 256);
    if (heed) pool.free(offset);
    else pool.freeArray(pool.region.u8.subarray(offset, offset + 8));
  }],
  ["CORRUPT", "heap: overrun at byte 8…; allocate more, or write less", writing(8, nothing, free)],
  ["CORRUPT", "heap: write after free at byte 0…; drop your references at free", writing(0, free, (pool) => pool.check())],
  ["CORRUPT", "heap: write after free at byte 0…; drop your references at free", writing(0, free, (pool) => pool.alloc(4096))],
  ["CORRUPT", 'objects: write after free to "x"…; drop your references at dealloc', (heed) => {
    const pool = watch(objects());
    const object = pool.alloc();
    pool.dealloc(object);
    if (!heed) object.x = 1;
    pool.check();
  }],
];
