import { Region } from "@pool/core";
import { watch } from "@pool/core/debug";
import { transferAway } from "../../support/host";
import { arena, freeingTwice, given, region } from "../makers";

const releasingTwice = (make) =>
  freeingTwice(
    make,
    (pool) => pool.mark(),
    (pool, mark) => pool.release(mark),
  );

/** Writes to what `take` gave, before its release if it heeds the message, and else after. Then uses it again. */
const writingLate = (take, write, use) => (heed) => {
  const pool = watch(arena());
  const next = take(pool);
  const taken = next();
  if (heed) write(taken);
  pool.clear();
  if (!heed) write(taken);
  use(pool, next);
};
const bytes = (pool) => () => pool.array(Uint8Array, 4);
const points = (pool) => pool.temporaries(() => ({ x: 0 }));
const fill = (array) => array.fill(1, 2);
const move = (point) => point.x++;

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "arena: size does not go with region; give it to the Region, as byteLength", (heed) => arena({ region: region(), ...(heed ? {} : { size: 8 }) })],
  ["INVALID_OPTION", "arena: the region has 3 bytes; give it 8 or more", (heed) => arena({ region: Region.wrap(new ArrayBuffer(heed ? 8 : 3)) })],
  ["INVALID_SIZE", "arena: cannot allocate -1 bytes; pass a whole number from 0", (heed) => arena().alloc(heed ? 0 : -1)],
  ["INVALID_SIZE", "arena: cannot allocate 1.5 elements; pass a whole number from 0", (heed) => arena().array(Int8Array, heed ? 1 : 1.5)],
  ["INVALID_OPTION", "arena: source is an object; pass a typed array or a DataView", (heed) => arena().copy(heed ? Int8Array.of(1) : [1])],
  ["INVALID_OPTION", "arena: text is 5; pass a string", (heed) => arena().utf8(heed ? "5" : 5)],
  ["DETACHED", "arena: the source's buffer was transferred or has grown; make a new view", (heed) => {
    const source = new Float32Array(4);
    transferAway(source.buffer);
    arena().copy(heed ? new Float32Array(4) : source);
  }],
  ["OUT_OF_MEMORY", "arena: no room for 65 bytes (0 of 64 bytes in use); size is 64; raise size", (heed) => arena({ size: heed ? 65 : 64 }).utf8("a".repeat(64))],
  ["OUT_OF_MEMORY", "arena: no room for 64 bytes aligned to 64 (8 of 64 bytes in use); size is 64; release a mark, or raise size", (heed) => given(arena(), (pool) => {
    const mark = pool.mark();
    pool.alloc(8);
    if (heed) pool.release(mark);
    pool.alloc(64, 64);
  })],
  ["OUT_OF_MEMORY", "arena: no room for 8192 bytes…; the region has 8192 bytes; give it a larger region", (heed) => arena({ region: region(heed && { byteLength: 9000 }) }).alloc(8192)],
  ["OUT_OF_MEMORY", "arena: no room for 4294967296 bytes…; an arena ends at 4 GiB; ask for less", (heed) => arena().alloc(heed ? 8 : 2 ** 32)],
  ["NOT_ALLOCATED", "arena: … is not an open mark; release each mark once, before any earlier one", releasingTwice(arena)],
  ["OUT_OF_MEMORY", "arena: no room for 60 bytes aligned to 8 (0 of 63 bytes in use); the region has 64 bytes; give it a larger region", (heed) => arena({ region: region({ byteLength: heed ? 68 : 64 }) }).alloc(60)],
  ["NOT_ALLOCATED", "arena: run released its own scope, with clear or an earlier mark; do that after the scope", (heed) => arena().scope((pool) => heed || pool.clear())],
  ["INVALID_OPTION", "arena: create is a class; pass () => new Map()", (heed) => arena().temporaries(heed ? () => new Map() : Map)],
  ["INVALID_OPTION", "arena: create returned undefined; return a new object", (heed) => arena().temporaries(() => (heed ? {} : undefined))()],
  ["INVALID_OPTION", "arena: type is a function; pass a class that takes a buffer, an offset and a length", (heed) => arena().array(class extends Float32Array { constructor(...args) { super(...(heed ? args : [3])); } }, 2)],
  ["UNSUPPORTED", "arena: run returned a promise, but a scope ends when run returns; await outside the scope", (heed) => arena().scope(heed ? () => {} : async () => {})],
  ["CORRUPT", "arena: the marks do not agree with what is in use; clear the arena", (heed) => {
    const pool = arena();
    pool.mark();
    pool.$marks.newest.top++;
    if (heed) pool.clear();
    pool.check();
  }],

  ["NOT_ALLOCATED", "arena: … was released already; release it once, before any earlier mark", releasingTwice(() => watch(arena()))],
  ...[(pool) => pool.check(), (_pool, next) => next()].flatMap((use) => [
    ["CORRUPT", "arena: write after release at byte 2 of the 4 bytes at 256; drop your references at release", writingLate(bytes, fill, use)],
    ["CORRUPT", 'arena: write after release to "x" of a temporary; copy what must outlive the release', writingLate(points, move, use)],
  ]),
];
