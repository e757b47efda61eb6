// The whole message, on each side of a limit. `room.test.ts` shows that a remedy which is named helps;
// this shows that none is left out, and that the figures are right.
import { Baal, SharedMemoryPool } from "@pool/baal";
import { pooled, SharedChunkPool } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { describe, expect, test } from "vitest";
import { withHostLimit } from "./host";
import {
  arena,
  baal,
  chunks,
  columns,
  given,
  heap,
  objects,
  ranges,
  region,
  sharedChunks,
  sharedHeap,
  wasm,
} from "./makers";

const GIB = 2 ** 30;
const Wide = struct({ x: ["u8", 1024] });
const wrapped = (bytes) => Region.wrap(new ArrayBuffer(bytes));
const shared = (byteLength) => region({ byteLength, shared: true });
const refusing = (call) => () => withHostLimit(1000, call);

function fill(pool, ...args) {
  for (;;) pool.alloc(...args);
}

function afterAlloc(pool, ...args) {
  pool.alloc(...args);
  return pool;
}

/** Allocates each size, and frees those that are negative. */
function laidOut(pool, ...sizes) {
  const items = sizes.map((size) => (pool.allocMany ?? pool.alloc).call(pool, Math.abs(size)));
  for (const [at, size] of sizes.entries()) if (size < 0) pool.free(items[at]);
  return pool;
}

const small = (options?) => heap({ size: 64, ...options });
const joined = (pool) => SharedMemoryPool.attach(pool.share());
const FIXED = "expandable is false";
const inUse = (used, size, largest) =>
  `(${used} of ${size} bytes in use, largest free run ${largest})`;
const inRanges = (used, live, largest) =>
  `(${used} of 64 units in ${live} ranges, largest free ${largest})`;

/** A pool in a WebAssembly.Memory, behind which someone else has added a page. */
function hemmedIn(make) {
  const memory = wasm();
  const pool = make(Region.wrap(memory));
  memory.grow(1);
  return pool;
}

// biome-ignore format: one row to a line
const ROWS = {
  heap: [
    [() => small().alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; ${FIXED}; raise size, or set expandable`],
    [() => laidOut(small(), 8).alloc(64), `no room for 64 bytes ${inUse(8, 64, 56)}; ${FIXED}; free some, or raise size, or set expandable`],
    [() => laidOut(small(), -8, 8, -8, 8).alloc(48), `no room for 48 bytes ${inUse(16, 64, 32)}; ${FIXED}; free some, or compact, or raise size, or set expandable`],
    [() => laidOut(small(), -8, 8, -8, 8).alloc(49), `no room for 49 bytes ${inUse(16, 64, 32)}; ${FIXED}; free some, or raise size, or set expandable`],
    [() => laidOut(small(), -8, 8, -16, 8).alloc(40, { alignment: 32 }), `no room for 40 bytes aligned to 32 ${inUse(16, 64, 24)}; ${FIXED}; free some, or compact, or raise size, or set expandable`],
    [() => laidOut(small(), -8, 8, -16, 8).alloc(41, { alignment: 32 }), `no room for 41 bytes aligned to 32 ${inUse(16, 64, 24)}; ${FIXED}; raise size, or set expandable`],
    [() => afterAlloc(laidOut(small(), -8, 8), 8, { alignment: 32 }).alloc(40), `no room for 40 bytes ${inUse(16, 64, 32)}; ${FIXED}; free some, or raise size, or set expandable`],
    [() => laidOut(small(), -8, 8, -8, 16).realloc(32, 56), `no room for 56 bytes ${inUse(24, 64, 24)}; ${FIXED}; free some, or compact, or raise size, or set expandable`],
    [() => laidOut(small(), -8, 8, -8, 16).realloc(32, 57), `no room for 57 bytes ${inUse(24, 64, 24)}; ${FIXED}; free some, or raise size, or set expandable`],
    [() => laidOut(small(), 16, 8, -8, 8).realloc(8, 32), `no room for 32 bytes ${inUse(32, 64, 24)}; ${FIXED}; free some, or compact, or raise size, or set expandable`],
    [() => laidOut(small(), 16, 8, -8, 8).realloc(8, 40), `no room for 40 bytes ${inUse(32, 64, 24)}; ${FIXED}; free some, or raise size, or set expandable`],
    [() => small().allocArray(Float64Array, 9), `no room for 72 bytes ${inUse(0, 64, 64)}; ${FIXED}; raise size, or set expandable`],
    [() => small({ maxSize: 72 }).alloc(72), `no room for 72 bytes ${inUse(0, 64, 64)}; ${FIXED}; set expandable`],
    [() => small({ maxSize: 72 }).alloc(73), `no room for 73 bytes ${inUse(0, 64, 64)}; ${FIXED} and maxSize is 72; set expandable and raise maxSize`],
    [() => laidOut(small({ expandable: true, maxSize: 128 }), 8).alloc(128), `no room for 128 bytes ${inUse(8, 64, 56)}; maxSize is 128; free some, or raise maxSize`],
    [() => laidOut(small({ expandable: true, maxSize: 128 }), -8, 8).alloc(120), `no room for 120 bytes ${inUse(8, 64, 48)}; maxSize is 128; free some, or compact, or raise maxSize`],
    [() => heap({ region: wrapped(80) }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; the region has 80 bytes; give it a larger region`],
    [() => heap({ region: Region.wrap(new ArrayBuffer(96), { byteOffset: 24 }) }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; the region has 72 bytes; give it a larger region`],
    [() => heap({ region: wrapped(80), maxSize: 143 }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; the region has 80 bytes and maxSize is 143; give it a larger region and raise maxSize`],
    [() => heap({ region: wrapped(80), maxSize: 144 }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; the region has 80 bytes; give it a larger region`],
    [() => heap({ region: wrapped(4096), maxSize: 64 }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; maxSize is 64; raise maxSize`],
    [() => heap({ region: wrapped(100), maxSize: 64 }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; the region has 100 bytes and maxSize is 64; give it a larger region and raise maxSize`],
    [() => heap({ region: region({ byteLength: 80, maxByteLength: 88 }) }).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; ${FIXED}; set expandable`],
    [() => laidOut(heap({ region: region({ byteLength: 80, maxByteLength: 88 }), expandable: true }), 8).alloc(72), `no room for 72 bytes ${inUse(8, 64, 56)}; the region's maxByteLength is 88; free some, or raise the region's maxByteLength`],
    [() => given(small({ expandable: true }), (pool) => withHostLimit(99, () => laidOut(pool, 8).alloc(200))), `no room for 200 bytes ${inUse(8, 64, 56)}; the host refused memory; free memory elsewhere`],
    [() => laidOut(hemmedIn((region) => heap({ region, expandable: true })), 8).alloc(2 ** 20), `no room for 1048576 bytes ${inUse(8, 63536, 63528)}; the WebAssembly.Memory cannot grow; raise the memory's maximum`],
    [() => small().alloc(4 * GIB), `no room for 4294967296 bytes ${inUse(0, 64, 64)}; a pool ends at 4 GiB; ask for less`],
    [() => laidOut(small(), 64).alloc(4 * GIB), `no room for 4294967296 bytes ${inUse(64, 64, 0)}; a pool ends at 4 GiB; free some and ask for less`],
    [() => laidOut(small(), 64).realloc(8, 4 * GIB), `no room for 4294967296 bytes ${inUse(64, 64, 0)}; a pool ends at 4 GiB; ask for less`],
    [() => small().alloc(3 * GIB, { alignment: GIB }), `no room for 3221225472 bytes aligned to 1073741824 ${inUse(0, 64, 64)}; a pool ends at 4 GiB; ask for less and drop the alignment`],
    [() => small().alloc(4_164_816_760), `no room for 4164816760 bytes ${inUse(0, 64, 64)}; ${FIXED}; raise size, or set expandable`],
    [() => laidOut(small(), 8).alloc(4_164_816_760), `no room for 4164816760 bytes ${inUse(8, 64, 56)}; a pool ends at 4 GiB; use another pool`],
    [() => sharedHeap({ size: 64 }).alloc(4e9), `no room for 4000000000 bytes ${inUse(0, 64, 64)}; a pool ends at 4 GiB; ask for less`],
    [() => joined(sharedHeap({ size: 64 })).alloc(65), `no room for 65 bytes ${inUse(0, 64, 64)}; its creator's size, maxSize or region limits it to 64 bytes; have its creator allow more`],
    [() => laidOut(joined(sharedHeap({ size: 64, expandable: true, maxSize: 128 })), 64).alloc(72), `no room for 72 bytes ${inUse(64, 64, 0)}; its creator's size, maxSize or region limits it to 128 bytes; free some, or have its creator allow more`],
    [() => sharedHeap({ size: 64 }).allocArray(Uint16Array, 33), `no room for 66 bytes ${inUse(0, 64, 64)}; ${FIXED}; raise size, or set expandable`],
    [() => sharedHeap({ size: 64 }).alloc(64, { alignment: 2 ** 20 }), `no room for 64 bytes aligned to 1048576 ${inUse(0, 64, 64)}; ${FIXED}; raise size, or set expandable`],
    [() => heap({ region: wrapped(23) }), "the region has 23 bytes; give it 24 or more"],
    [() => heap({ region: Region.wrap(new ArrayBuffer(31), { byteOffset: 9 }) }), "the region has 22 bytes; give it 23 or more"],
    [() => heap({ region: wrapped(80), size: 8 }), "size does not go with region; give it to the Region, as byteLength"],
    [() => heap({ region: wrapped(80), reserve: 8 }), "reserve does not go with region; give it to the Region, as reserve"],
    [() => heap({ region: wrapped(80), maxSize: 7 }), "maxSize is 7; pass a whole number from 8 to 4294967296"],
    [() => small({ size: 0 }), "size is 0; pass a whole number from 1 to 4164816760"],
    [() => small({ maxSize: 63 }), "maxSize is 63; pass a whole number from 64 to 4294967296"],
    [() => small({ maxSize: 99, reserve: 100 }), "reserve is 100; pass a whole number from 0 to 99"],
    [refusing(() => heap({ size: 1024 })), "the host refused 1072 bytes; lower size, or free memory elsewhere"],
    [refusing(() => heap({ size: 1024, reserve: 8, expandable: true })), "the host refused 1072 bytes; lower size and lower reserve, or free memory elsewhere"],
    [refusing(() => small({ reserve: 1024, expandable: true })), "the host refused 1072 bytes; lower reserve, or free memory elsewhere"],
    [refusing(() => small({ maxSize: 1024, expandable: true, movable: false })), "the host refused 1072 bytes; lower maxSize, or free memory elsewhere"],
    [refusing(() => heap({ size: 1024, movable: false })), "the host refused 1072 bytes; lower size, or free memory elsewhere"],
    [refusing(() => heap({ size: 8, alignment: 512, maxSize: 8, expandable: true, movable: false })), "the host refused 1032 bytes; free memory elsewhere"],
    [() => small().alloc(8, { fill8: 256 }), "fill8 is 256; pass a whole number from 0 to 255"],
    [() => small().alloc(8, { fill32: 2 ** 32 }), "fill32 is 4294967296; pass a whole number from -2147483648 to 4294967295"],
    [() => small().alloc(0), "cannot allocate 0 bytes; pass a whole number from 1"],
    [() => small().allocArray(Uint8Array, 0), "cannot allocate 0 elements; pass a whole number from 1"],
    [() => laidOut(small(), 8).realloc(8, 8, { move: 1 }), "move is 1; pass a function"],
    [() => small().compact(1), "onMove is 1; pass a function"],
    [() => sharedHeap().compact(1), "onMove is 1; pass a function"],
    [() => small().compact(() => {}, { maxBytes: 0 }), "maxBytes is 0; pass a whole number from 1 to 9007199254740991"],
    [() => small().dump(0, 1), "bytesPerCharacter is 0; pass a whole number from 1 to 4294967296"],
    [() => small().dump(1, 0), "charactersPerLine is 0; pass a whole number from 1 to 4294967296"],
    [() => heap({ size: 2 ** 27 + 8 }).dump(2, 80), "the layout is too long; raise bytesPerCharacter to 3"],
  ],
  baal: [
    [() => laidOut(baal(), 1).allocMany(64), `no room for 64 blocks ${inUse(8, 512, 504)}; groupCount is 64; free some, or raise groupCount`],
    [() => baal().allocMany(65), `no room for 65 blocks ${inUse(0, 512, 512)}; groupCount is 64; raise groupCount`],
    [() => fill(baal({ groupSize: 3, region: wrapped(64) })), `no room for 3 blocks ${inUse(48, 48, 0)}; the region holds 2 groups; free some, or give it a larger region`],
    [() => baal({ groupSize: 3, groupCount: 2 }).allocMany(7), `no room for 7 blocks ${inUse(0, 48, 48)}; groupCount is 2; raise groupCount`],
    [() => baal().allocMany(520_602_095), `no room for 520602095 blocks ${inUse(0, 512, 512)}; groupCount is 64; raise groupCount`],
    [() => laidOut(baal(), 1).allocMany(520_602_095), `no room for 520602095 blocks ${inUse(8, 512, 504)}; a pool ends at 4 GiB; use another pool`],
    [() => baal().allocMany(520_602_096), `no room for 520602096 blocks ${inUse(0, 512, 512)}; a pool ends at 4 GiB; ask for less`],
    [() => laidOut(baal(), 64).realloc(8, GIB), `no room for 1073741824 blocks ${inUse(512, 512, 0)}; a pool ends at 4 GiB; ask for less`],
    [() => baal().allocMany(0), "cannot allocate 0 blocks; pass a whole number from 1"],
    [() => baal({ region: Region.wrap(new ArrayBuffer(31), { byteOffset: 8 }) }), "a region of 23 bytes holds no group; give it 24 or more"],
    [() => Baal.requiredBytes({ name: "baal", blockLength: 4 * GIB - 16, groupCount: 2 }), "2 groups of 4294967280 bytes pass 4 GiB; lower groupCount"],
    [() => baal({ blockLength: 4 * GIB - 8, groupCount: 1 }), "1 groups of 4294967288 bytes pass 4 GiB; lower blockLength and lower groupSize"],
    [refusing(() => baal({ groupCount: 128 })), "the host refused 1072 bytes; lower groupCount, or free memory elsewhere"],
    [refusing(() => baal({ blockLength: 1024, groupCount: 1 })), "the host refused 1040 bytes; lower blockLength and lower groupSize, or free memory elsewhere"],
  ],
  ranges: [
    [() => ranges().alloc(65), `no room for 65 units aligned to 1 ${inRanges(0, 0, 64)}; ${FIXED}; resize, or set expandable`],
    [() => laidOut(ranges(), 1).alloc(64), `no room for 64 units aligned to 1 ${inRanges(1, 1, 63)}; ${FIXED}; free some, or resize, or set expandable`],
    [() => laidOut(ranges(), 1).alloc(65), `no room for 65 units aligned to 1 ${inRanges(1, 1, 63)}; ${FIXED}; resize, or set expandable`],
    [() => laidOut(ranges(), -1, 1).alloc(63), `no room for 63 units aligned to 1 ${inRanges(1, 1, 62)}; ${FIXED}; free some, or compact, or resize, or set expandable`],
    [() => laidOut(ranges(), -3, 1).alloc(61, 3), `no room for 61 units aligned to 3 ${inRanges(1, 1, 60)}; ${FIXED}; free some, or compact, or resize, or set expandable`],
    [() => laidOut(ranges(), -3, 1).alloc(62, 3), `no room for 62 units aligned to 3 ${inRanges(1, 1, 60)}; ${FIXED}; free some, or resize, or set expandable`],
    [() => afterAlloc(laidOut(ranges(), 1), 1, 9).alloc(55), `no room for 55 units aligned to 1 ${inRanges(2, 2, 54)}; ${FIXED}; free some, or resize, or set expandable`],
    [() => ranges({ maxSize: 65 }).alloc(65), `no room for 65 units aligned to 1 ${inRanges(0, 0, 64)}; ${FIXED}; resize, or set expandable`],
    [() => ranges({ maxSize: 65 }).alloc(66), `no room for 66 units aligned to 1 ${inRanges(0, 0, 64)}; ${FIXED} and maxSize is 65; set expandable and raise maxSize`],
    [() => laidOut(ranges({ maxSize: 99, expandable: true }), 1).alloc(99), `no room for 99 units aligned to 1 ${inRanges(1, 1, 63)}; maxSize is 99; free some, or raise maxSize`],
    [() => ranges().alloc(4 * GIB - 1), `no room for 4294967295 units aligned to 1 ${inRanges(0, 0, 64)}; ${FIXED}; resize, or set expandable`],
    [() => laidOut(ranges(), 1).alloc(4 * GIB - 1), `no room for 4294967295 units aligned to 1 ${inRanges(1, 1, 63)}; a pool ends at 4294967295; use another pool`],
    [() => ranges().alloc(4 * GIB), `no room for 4294967296 units aligned to 1 ${inRanges(0, 0, 64)}; a pool ends at 4294967295; ask for less`],
    [() => ranges().alloc(0), "cannot allocate 0 units; pass a whole number from 1"],
    [() => ranges().alloc(1, 0), "alignment is 0; pass a whole number from 1"],
    [() => ranges({ maxSize: 63 }), "maxSize is 63; pass a whole number from 64 to 4294967295"],
    [() => ranges().compact(1), "onMove is 1; pass a function"],
    [() => ranges().compact(() => {}, { maxLength: 0 }), "maxLength is 0; pass a whole number from 1"],
  ],
  arena: [
    [() => arena().alloc(65), "no room for 65 bytes (0 of 64 bytes in use); size is 64; raise size"],
    [() => afterAlloc(arena(), 1).alloc(64), "no room for 64 bytes (1 of 64 bytes in use); size is 64; release a mark, or raise size"],
    [() => afterAlloc(arena(), 1).alloc(63), "no room for 63 bytes aligned to 8 (1 of 64 bytes in use); size is 64; release a mark, or raise size"],
    [() => arena().alloc(65, 16), "no room for 65 bytes aligned to 16 (0 of 64 bytes in use); size is 64; raise size"],
    [() => arena().alloc(1, 512), "no room for 1 bytes aligned to 512 (0 of 64 bytes in use); size is 64; raise size"],
    [() => arena().utf8("é".repeat(32)), "no room for 65 bytes (0 of 64 bytes in use); size is 64; raise size"],
    [() => arena({ region: Region.wrap(new ArrayBuffer(64), { byteOffset: 16 }) }).alloc(49), "no room for 49 bytes (0 of 48 bytes in use); the region has 48 bytes; give it a larger region"],
    [() => arena().alloc(4 * GIB - 512), "no room for 4294966784 bytes (0 of 64 bytes in use); size is 64; raise size"],
    [() => arena().alloc(4 * GIB - 511), "no room for 4294966785 bytes (0 of 64 bytes in use); an arena ends at 4 GiB; ask for less"],
    [() => afterAlloc(arena(), 8).alloc(4 * GIB - 512), "no room for 4294966784 bytes (8 of 64 bytes in use); an arena ends at 4 GiB; use another"],
    [() => arena({ region: Region.wrap(new ArrayBuffer(64), { byteOffset: 9, byteLength: 6 }) }), "the region has 6 bytes; give it 8 or more"],
    [() => arena().alloc(-1), "cannot allocate -1 bytes; pass a whole number from 0"],
    [() => arena().array(Uint8Array, 0.5), "cannot allocate 0.5 elements; pass a whole number from 0"],
    [() => arena().scope(1), "run is 1; pass a function"],
    [() => arena().temporaries(1), "create is 1; pass a function"],
    [refusing(() => arena({ size: 1000 })), "the host refused 1256 bytes; lower size, or free memory elsewhere"],
  ],
  chunks: [
    [() => fill(chunks({ chunkSize: 2 ** 26, chunkCount: 1, movable: false })), "all 4 chunks are in use; maxBlocks defaults to 256 MiB or four blocks where bytes cannot move, and Infinity is that default; free some, or raise chunkCount, or raise maxBlocks"],
    [() => chunks({ chunkSize: 4 * GIB - 8, chunkCount: 2 }), "2 chunks of 4294967288 bytes pass 4 GiB; lower chunkCount"],
    [() => chunks({ chunkSize: 4 * GIB - 7, chunkCount: 2 }), "2 chunks of 4294967296 bytes pass 4 GiB; lower chunkSize and lower chunkCount"],
    [() => chunks({ chunkSize: 4 * GIB - 8, chunkCount: 1, region: wrapped(64) }), "no room for 1 chunks of 4294967288 bytes; the region has 64 bytes; give it a larger region"],
    [() => chunks({ chunkSize: 4 * GIB - 8, chunkCount: 1, region: Region.wrap(new ArrayBuffer(64), { byteOffset: 16 }) }), "no room for 1 chunks of 4294967288 bytes; a pool ends at 4 GiB; lower chunkSize"],
    [() => chunks({ chunkSize: 2 * GIB - 8, chunkCount: 2, region: Region.wrap(new ArrayBuffer(64), { byteOffset: 24 }) }), "no room for 2 chunks of 2147483640 bytes; a pool ends at 4 GiB; lower chunkCount"],
    [() => chunks({ region: wrapped(72) }), "no room for 4 chunks of 64 bytes; the region has 72 bytes; lower chunkCount, or give it a larger region"],
    [() => chunks({ region: wrapped(71) }), "no room for 4 chunks of 64 bytes; the region has 71 bytes; give it a larger region"],
    [() => chunks({ chunkSize: 65536, chunkCount: 8, region: Region.wrap(wasm({ initial: 2 })) }), "no room for 8 chunks of 65536 bytes; the WebAssembly.Memory cannot grow; lower chunkCount, or raise the memory's maximum"],
    [() => fill(chunks({ region: wrapped(519) })), "all 4 chunks are in use; the region has 519 bytes; free some, or give it a larger region"],
    [() => fill(chunks({ region: wrapped(520), maxBlocks: 1 })), "all 4 chunks are in use; maxBlocks is 1; free some, or raise maxBlocks"],
    [() => fill(chunks({ allowResize: false })), "all 4 chunks are in use; allowResize is false; free some, or raise chunkCount, or set allowResize"],
    [() => fill(chunks({ chunkSize: 2 * GIB, chunkCount: 1 })), "all 1 chunks are in use; a pool ends at 4 GiB; free some, or use another pool"],
    [() => fill(chunks({ chunkSize: 2 * GIB - 4, chunkCount: 1, alignment: 1, reserve: 0, allowResize: false })), "all 1 chunks are in use; allowResize is false; free some, or raise chunkCount, or set allowResize"],
    [() => given(chunks(), (pool) => withHostLimit(300, () => fill(pool))), "all 4 chunks are in use; the host refused memory; free some, or free memory elsewhere"],
    [refusing(() => chunks({ chunkCount: 16 })), "the host refused 1032 bytes; lower chunkCount, or free memory elsewhere"],
    [refusing(() => chunks({ chunkSize: 1024, chunkCount: 1 })), "the host refused 1032 bytes; lower chunkSize, or free memory elsewhere"],
    [refusing(() => chunks({ reserve: 1024 })), "the host refused 1032 bytes; lower reserve, or free memory elsewhere"],
    [refusing(() => chunks({ reserve: 4096, maxBlocks: 4 })), "the host refused 1032 bytes; lower reserve, or free memory elsewhere"],
    [refusing(() => chunks({ chunkCount: 16, reserve: 1024 })), "the host refused 1032 bytes; lower chunkCount, or free memory elsewhere"],
    [refusing(() => chunks({ movable: false, maxBlocks: 4 })), "the host refused 1032 bytes; lower maxBlocks, or free memory elsewhere"],
    [refusing(() => chunks({ movable: false })), "the host refused 268435464 bytes; lower maxBlocks, or free memory elsewhere"],
    [refusing(() => chunks({ movable: false, reserve: GIB })), "the host refused 1073741832 bytes; lower maxBlocks, or free memory elsewhere"],
    [refusing(() => chunks({ movable: false, chunkSize: 2 ** 25 })), "the host refused 536870920 bytes; lower maxBlocks, or free memory elsewhere"],
    [refusing(() => sharedChunks({ maxBlocks: 2 })), "the host refused 1768 bytes; lower maxBlocks, or free memory elsewhere"],
    [refusing(() => sharedChunks({ maxBlocks: 1 })), "the host refused 1496 bytes; lower chunkCount, or free memory elsewhere"],
    [() => sharedChunks({ region: shared(1296) }), "no room for 4 chunks of 64 bytes; the region's maxByteLength is 1296; lower chunkCount, or raise the region's maxByteLength"],
    [() => sharedChunks({ region: shared(1295) }), "no room for 4 chunks of 64 bytes; the region's maxByteLength is 1295; raise the region's maxByteLength"],
    [() => sharedChunks({ region: shared(64) }), "no room for 4 chunks of 64 bytes; the region's maxByteLength is 64; raise the region's maxByteLength"],
    [() => fill(sharedChunks({ region: shared(1496) })), "all 4 chunks are in use; the region's maxByteLength is 1496; free some, or raise the region's maxByteLength"],
    [() => fill(sharedChunks({ region: shared(1768), allowResize: false })), "all 4 chunks are in use; allowResize is false; free some, or set allowResize"],
    [() => fill(sharedChunks({ maxBlocks: 2 })), "all 8 chunks are in use; maxBlocks is 2; free some, or raise chunkCount, or raise maxBlocks"],
    [() => fill(SharedChunkPool.attach(sharedChunks({ region: shared(1767) }).share())), "all 4 chunks are in use; its creator's maxBlocks or region allows no more; free some, or have its creator allow more"],
    [() => fill(SharedChunkPool.attach(sharedChunks({ region: shared(1768), allowResize: false }).share())), "all 4 chunks are in use; allowResize is false; free some, or set allowResize"],
    [() => fill(sharedChunks({ chunkSize: 9000, region: Region.wrap(wasm({ shared: true, maximum: 1 })) })), "all 4 chunks are in use; the WebAssembly.Memory cannot grow; free some, or raise the memory's maximum"],
    [() => given(pooled(Wide, { name: "chunks", chunkCount: 1, maxBlocks: 1 }), (Row) => [Row.create(), Row.create()]), "all 1 chunks are in use; maxBlocks is 1; free some, or raise chunkCount, or raise maxBlocks"],
  ],
  objects: [
    [() => fill(objects({ blockSize: 2, maxBlocks: 3 })), "all 3 blocks of 2 are in use; maxBlocks is 3; raise maxBlocks"],
    [() => objects({ blockSize: 2, maxBlocks: 1 }).reserve(2 ** 26), "no room for 67108864 objects in blocks of 2; maxBlocks is 1; raise maxBlocks"],
    [() => objects({ blockSize: 2, maxBlocks: Infinity }).reserve(2 ** 26 + 1), "no room for 67108865 objects in blocks of 2; a pool has at most 67108864 slots; use another pool"],
    [() => objects().reserve(-1), "cannot allocate -1 objects; pass a whole number from 1"],
    [() => objects().forEach(1), "visit is 1; pass a function"],
    [() => objects({ order: "dense" }).sort(1), "compare is 1; pass a function"],
    [() => objects({}, null), "the first argument is null; pass a class, a struct or { create }"],
    [() => objects({}, { create: () => 7 }), "create returned 7; make a new object each time"],
    [() => fill(objects({ blockSize: 2, region: wrapped(3072) }, Wide)), "all 3 slots are in use; the region has 3072 bytes; give it a larger region"],
    [() => fill(objects({ blockSize: 2, maxBlocks: 1, region: wrapped(3071) }, Wide)), "all 1 blocks of 2 are in use; maxBlocks is 1 and the region has 3071 bytes; raise maxBlocks and give it a larger region"],
    [() => fill(objects({ blockSize: 2, maxBlocks: 1, region: wrapped(3072) }, Wide)), "all 1 blocks of 2 are in use; maxBlocks is 1; raise maxBlocks"],
    [() => objects({ region: wrapped(1024) }, Wide).reserve(2 ** 22), "no room for 4194304 objects in blocks of 32; the region has 1024 bytes; give it a larger region"],
    [() => objects({ region: wrapped(1024) }, Wide).reserve(2 ** 22 + 1), "no room for 4194305 objects in blocks of 32; a pool ends at 4 GiB; use another pool"],
    [() => fill(hemmedIn((region) => objects({ region }, Wide))), "all 2 blocks of 32 are in use; others' pages follow the region; give it a larger region"],
    [() => given(hemmedIn((region) => objects({ region }, Wide)), (pool) => fill(pool, void pool.region.grow(70_000))), "all 2 blocks of 32 are in use; others' pages follow the region; give it a larger region"],
    [() => hemmedIn((region) => objects({ region, maxBlocks: 1 }, Wide)).reserve(64), "no room for 64 objects in blocks of 32; maxBlocks is 1; raise maxBlocks"],
    [() => fill(objects({ region: Region.wrap(wasm({ maximum: 1 })) }, Wide)), "all 2 blocks of 32 are in use; the WebAssembly.Memory cannot grow; raise the memory's maximum"],
    [() => given(objects({}, Wide), (pool) => withHostLimit(1000, () => fill(pool))), "all 1 blocks of 32 are in use; the host refused memory; free memory elsewhere"],
    [() => objects({ region: Region.wrap(new ArrayBuffer(1030), { byteOffset: 7 }) }, Wide), "the region has 1023 bytes; give it 1024 or more"],
  ],
  columns: [
    [() => fill(columns()), "all 4 slots are in use; call resize, or free an item"],
    [() => columns({ capacity: 0 }).allocSlot(), "all 0 slots are in use; call resize"],
    [() => columns({ capacity: 3 }, { x: ["u8", GIB] }).resize(4), "cannot resize to 4; pass a whole number from 0 to 3"],
    [() => afterAlloc(columns()).resize(0), "cannot resize to 0; pass a whole number from 1 to 134217728"],
    [() => columns({ region: wrapped(47) }), "a capacity of 4 needs up to 63 bytes; the region has 47 bytes; lower the capacity, or give it a larger region"],
    [() => columns({ capacity: 65537, region: Region.wrap(wasm({ maximum: 1 })) }, { x: "u8" }), "a capacity of 65537 needs up to 65552 bytes; the WebAssembly.Memory cannot grow; lower the capacity, or raise the memory's maximum"],
    [refusing(() => columns({ capacity: 100 })), "the host refused 1200 bytes; lower the capacity, or free memory elsewhere"],
    [() => afterAlloc(columns()).sort([]), "there are 0 keys for 1 items; pass one for each slot: from 1 to 4 of them, and read columns again if the memory has grown"],
    [() => afterAlloc(columns({ capacity: 1 })).sort([1, 2]), "there are 2 keys for 1 items; pass one for each slot: 1 of them"],
    [() => columns().sort(null), "keys is null; pass an array of numbers"],
    [() => columns().sort("ab"), 'keys is "ab"; pass an array of numbers'],
    [() => columns().sort([], { descending: 1 }), "descending is 1; pass true or false"],
    [() => columns().freeSlot(0), "slot 0 is not live; allocate an item first"],
    [() => afterAlloc(columns()).handleAt(1), "slot 1 is not live; pass a slot from 0 to 0"],
    [() => afterAlloc(columns()).free(0), "0 is not allocated; pass a live handle of this pool, not a slot"],
    [() => columns().free(0), "0 is not allocated; pass a live handle of this pool"],
    [() => columns().alloc(null), "values is null; pass an object with some of x, at"],
    [() => columns().alloc({ y: 1 }), 'there is no field "y"; use x, at'],
    [() => columns().alloc({ x: [1] }), 'the field "x" is an object; pass a number'],
    [() => columns().alloc({ at: null }), 'the field "at" is null; pass an array'],
    [() => columns().alloc({ at: "ab" }), 'the field "at" is "ab"; pass an array'],
    [() => columns().alloc({ at: { length: -1 } }), 'the field "at" is an object; pass an array'],
    [() => columns().alloc({ at: { length: 2, 0: 1, 1: "2" } }), 'element 1 of "at" is "2"; pass a number'],
    [() => columns().alloc({ at: [1, 2, 3] }), 'there are 3 elements for "at"; pass 2 or fewer'],
    [() => columns({}, { m: "mat2x2f" }).alloc({ m: [1, 2, 3] }), 'there are 3 elements for "m"; pass 4'],
    [() => columns({}, { x: ["u8", 0] }), 'the length of "x" is 0; pass a whole number from 1 to 4294967296'],
  ],
  Region: [
    [refusing(() => region({ byteLength: 1001 })), "the host refused 1001 bytes; lower byteLength, or free memory elsewhere"],
    [refusing(() => region({ byteLength: 8, maxByteLength: 2000, reserve: 1001 })), "the host refused 1001 bytes; lower reserve, or free memory elsewhere"],
    [refusing(() => region({ byteLength: 8, maxByteLength: 2000, shared: true })), "the host refused 2000 bytes; lower maxByteLength, or free memory elsewhere"],
    [() => region().grow(-1), "cannot allocate -1 bytes; pass a whole number from 1"],
    [() => region().onResize(1), "listener is 1; pass a function"],
    [() => region().rebind(new Uint8Array(1)), "view is an object; pass a view of this region"],
  ],
};

function messageOf(call): string {
  try {
    call();
  } catch (error) {
    return error.name === "PoolError" ? error.message : error.stack;
  }
  return "nothing was thrown";
}

describe.each(Object.entries(ROWS))("%s", (owner, rows) => {
  test.each(rows.map(([call, message]) => [message, call]))("%s", (message, call) => {
    expect(messageOf(call)).toBe(`${owner}: ${message}`);
  });
});
