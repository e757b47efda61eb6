import { crc32 } from "node:zlib";
import { Region, struct } from "@pool/core";
import { Snapshot } from "@pool/core/snapshot";
import { transferAway, withHostRefusing, withRequestRefused } from "../../support/host";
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
  wasm,
} from "../makers";

const Point = struct({ x: "f32" });
const structs = (options?) => objects(options, Point);
const bytesOf = (...pools) => new Snapshot(pools).toBytes();

function load(bytes, ...pools) {
  const snapshot = new Snapshot(pools);
  snapshot.load(bytes);
  return snapshot;
}

/** Loads a heap's bytes, after `damage` unless it heeds the message. */
const damaged = (damage) => (heed) =>
  given(bytesOf(heap()), (bytes) => load(heed ? bytes : damage(bytes), heap()));

/** Sets a word, and mends the checksum. */
const withWord = (at, value) => (bytes) => {
  const words = new Uint32Array(bytes.buffer).with(at, value);
  return words.with(-1, crc32(words.subarray(0, -1)));
};

/** Has the heap grow a WebAssembly.Memory of its own to two pages. */
function inWasm(memory = wasm()) {
  return heap({ region: Region.wrap(memory), expandable: true });
}
const grownInWasm = () => given(inWasm(), (pool) => pool.alloc(70_000) && bytesOf(pool));

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "Snapshot: pools is an object; pass an array of pools", (heed) => new Snapshot(heed ? [heap()] : heap())],
  ["INVALID_OPTION", "Snapshot: pools[1] is an object; pass an allocator", (heed) => new Snapshot([heap(), heed ? baal() : region()])],
  ["INVALID_OPTION", "heap: it is in the snapshot twice; list each pool once", (heed) => given(heap(), (pool) => new Snapshot(heed ? [pool] : [pool, pool]))],
  ["UNSUPPORTED", "arena: a snapshot cannot hold this kind of pool; keep the state in a MemoryPool", (heed) => new Snapshot([heed ? heap() : arena()])],
  ["UNSUPPORTED", "chunks: a snapshot cannot undo reinit; save again after it", (heed) => {
    const pool = chunks();
    const snapshot = new Snapshot([pool]);
    pool.reinit({ chunkSize: 8, chunkCount: 1 });
    if (heed) snapshot.save();
    snapshot.restore();
  }],
  ["REENTRANT", "objects: a loop, a sort or a listener of the pool is running; wait until it ends", (heed) => {
    const pool = structs();
    const snapshot = new Snapshot([pool]);
    pool.alloc();
    pool.forEach(() => void (heed || snapshot.restore()));
    snapshot.restore();
  }],
  ["OUT_OF_MEMORY", "heap: no room for a snapshot's state; the host refused memory; free memory elsewhere", (heed) => {
    const pool = heap({ expandable: true });
    const snapshot = new Snapshot([pool]);
    pool.alloc(9999);
    withHostRefusing(() => snapshot.restore(), heed ? Infinity : 0);
  }],
  ...["toBytes", "load"].map((call) =>
    ["OUT_OF_MEMORY", "Snapshot: no room for a snapshot's state; the host refused memory; free memory elsewhere", (heed) => {
      const [snapshot, bytes] = [new Snapshot([heap()]), bytesOf(heap())];
      withRequestRefused(heed ? -1 : 0, () => snapshot[call](bytes));
    }]),
  ["OUT_OF_MEMORY", "heap: no room for the loaded state; the WebAssembly.Memory cannot grow; raise the memory's maximum", (heed) => load(grownInWasm(), inWasm(wasm({ maximum: heed ? 8 : 1 }))).restore()],
  ["OUT_OF_MEMORY", "Snapshot: … bytes pass 4 GiB; give each pool a snapshot of its own", (heed) => {
    const snapshot = new Snapshot([heap()]);
    // As if the pool had that much.
    if (!heed) snapshot.$members[0].saved.writeLive = (sink) => sink.bytes(undefined, 0, 2 ** 32);
    snapshot.toBytes();
  }],
  ["INVALID_OPTION", 'Snapshot: bytes is "save.bin"; pass a Uint8Array or an ArrayBuffer', (heed) => load(heed ? bytesOf() : "save.bin")],
  ["DETACHED", "Snapshot: the bytes were transferred away; load them before that", damaged((bytes) => transferAway(bytes.buffer) ?? bytes)],

  ["BAD_SNAPSHOT", "Snapshot: these bytes are no snapshot: they do not start with POOLSNAP; load the whole result of toBytes, unchanged", damaged((bytes) => Buffer.from(JSON.stringify(bytes)))],
  ["BAD_SNAPSHOT", "Snapshot: the bytes are cut short, at 9; load the whole", damaged((bytes) => bytes.subarray(0, 9))],
  ["BAD_SNAPSHOT", "Snapshot: the bytes are cut short, at 40 of 76; load the whole", damaged((bytes) => bytes.subarray(0, 40))],
  ["BAD_SNAPSHOT", "Snapshot: there are 77 bytes, and the snapshot has only 76; load the whole", damaged((bytes) => Uint8Array.of(...bytes, 10))],
  ["BAD_SNAPSHOT", "Snapshot: the bytes have version 2, and this release reads up to 1; upgrade @pool/core", damaged(withWord(2, 2))],
  ["BAD_SNAPSHOT", "Snapshot: the bytes are damaged: their checksum does not match; load the whole", damaged((bytes) => bytes.with(30, 0))],
  ["BAD_SNAPSHOT", "heap: the size is damaged, near byte 68; load the whole", damaged(withWord(16, 2 ** 29))],
  ["BAD_SNAPSHOT", "Snapshot: the bytes hold 2 pools, and this snapshot 1; list the same pools as where they were saved", (heed) => load(bytesOf(heap(), baal()), heap(), ...(heed ? [baal()] : []))],
  ["BAD_SNAPSHOT", 'columns: the bytes are for a pool of …"type":"f32"…, and this is one of …"type":"f64"…; make the pools as they were made for the save', (heed) => load(bytesOf(columns({}, { x: "f32" })), columns({}, { x: heed ? "f32" : "f64" }))],
  ["BAD_SNAPSHOT", 'columns: the bytes are for a pool of …"last"…, and this is one of …"other"…; make the pools', (heed) => {
    const many = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`field${at}`, "u8"]));
    load(bytesOf(columns({}, { ...many, last: "u8" })), columns({}, { ...many, [heed ? "last" : "other"]: "u8" }));
  }],
  ["BAD_SNAPSHOT", "heap: the saved pool had 8192 bytes, more than this one may; set expandable, and raise any maxSize", (heed) => load(bytesOf(heap({ size: 8192 })), heap({ expandable: heed }))],
  ["BAD_SNAPSHOT", "baal: the saved pool had 800 bytes, more than this one may; raise groupCount", (heed) => load(bytesOf(baal({ groupCount: 100 })), baal({ groupCount: heed ? 100 : 99 }))],
  ["BAD_SNAPSHOT", "chunks: the saved pool had 9 chunks, more than this one may; raise maxBlocks", (heed) => load(bytesOf(chunks({ chunkCount: 9 })), chunks({ maxBlocks: heed ? 3 : 2 }))],
  ["BAD_SNAPSHOT", "ranges: the saved pool needs a size of 99, and maxSize is 64; raise maxSize", (heed) => load(bytesOf(ranges({ size: 99 })), ranges({ maxSize: heed ? 99 : 64 }))],
  ["BAD_SNAPSHOT", "columns: the saved pool had room for 999 items, more than this one may; give it a larger region", (heed) => load(bytesOf(columns({ capacity: 999 })), columns({ region: region(heed && { byteLength: 20_000 }) }))],
  ["BAD_SNAPSHOT", "objects: the saved pool had 200 slots, more than this one may; raise maxBlocks", (heed) => load(bytesOf(structs({ blockSize: 200 })), structs({ maxBlocks: heed ? 7 : 6 }))],
  ["BAD_SNAPSHOT", "heap: the module or another pool has pages of the WebAssembly.Memory where the saved pool lay; give the pool a region that is large enough from the start", (heed) => {
    const memory = wasm({ initial: heed ? 3 : 1 });
    const pool = inWasm(memory);
    memory.grow(1);
    load(grownInWasm(), pool).restore();
  }],
];
