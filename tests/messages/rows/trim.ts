import { struct } from "@pool/core";
import { withHostRefusing } from "../../support/host";
import { chunks, given, heap, objects, region, sharedChunks } from "../makers";

function withNoResize(call) {
  const { resize } = ArrayBuffer.prototype;
  ArrayBuffer.prototype.resize = undefined;
  try {
    call();
  } finally {
    ArrayBuffer.prototype.resize = resize;
  }
}

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "heap: trimmable does not go with movable: true; pass one of them", (heed) => heap({ trimmable: true, movable: heed ? undefined : true })],
  ["INVALID_OPTION", "chunks: trimmable does not go with region; pass one of them", (heed) => chunks({ trimmable: !heed, region: region() })],
  ["INVALID_OPTION", "chunks: trimmable is true; pass false, since shared memory cannot shrink", (heed) => sharedChunks({ trimmable: !heed })],
  ["UNSUPPORTED", "heap: trimmable needs a resizable ArrayBuffer, and this host has none; pass movable: false instead", (heed) => withNoResize(() => heap(heed ? { movable: false } : { trimmable: true }))],
  ["OUT_OF_MEMORY", "chunks: the host refused … bytes; lower maxBlocks, or free memory elsewhere", (heed) => withHostRefusing(() => chunks({ trimmable: true, maxBlocks: heed ? 2 : 1000 }), 10_000)],
  ["REENTRANT", "objects: the pool is in forEach, clear, sort or growth; trim before or after it", (heed) => given(objects(), (pool) => {
    pool.alloc();
    pool.forEach(() => void (heed || pool.trim()));
    pool.trim();
  })],
  ["NOT_ALLOCATED", "objects: trim took this struct's bytes; drop your references when you free it", (heed) => {
    const pool = objects({ blockSize: 1 }, struct({ path: ["f32", 2] }));
    const [first, last] = [pool.alloc(), pool.alloc()];
    pool.dealloc(last);
    pool.trim();
    return (heed ? first : last).path;
  }],
];
