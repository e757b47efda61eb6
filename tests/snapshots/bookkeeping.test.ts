// A rollback takes back the tables that a heap keeps outside its memory, not just its bytes.
import { MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { Snapshot } from "@pool/core/snapshot";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";
import { hurryPages } from "../support/insides";
import { load } from "./hand-written";

const PAGE = 65536;
const times = (length, make) => Array.from({ length }, (_, at) => make(at));

test("freeArray takes the arrays that were live at the save, and no later one", () => {
  const pool = new MemoryPool({ size: 1024 });
  const arrays = times(3, () => pool.allocArray(Uint8Array, 8));
  const snapshot = new Snapshot([pool]);
  for (const replaced of arrays) {
    pool.freeArray(replaced);
    const later = pool.allocArray(Uint8Array, 8);
    snapshot.restore();
    refusal("NOT_ALLOCATED", () => pool.freeArray(later));
    for (const array of arrays) pool.freeArray(array);
    expect(pool.stats().live).toBe(0);
    snapshot.restore();
  }
});

test("freeArray finds an array where it was at the save, though it has moved since", () => {
  const pool = new MemoryPool({ size: 1024 });
  const [first, array] = [pool.alloc(8), pool.allocArray(Uint8Array, 8)];
  const snapshot = new Snapshot([pool]);
  pool.free(first);
  pool.compact(() => {});
  snapshot.restore();
  pool.freeArray(array);
  expect([pool.owns(first), pool.stats().live]).toEqual([true, 1]);
});

test("a heap that loads bytes forgets its own arrays, alignments and moves", () => {
  const saved = new MemoryPool({ size: 1024 });
  const [first, second] = [saved.alloc(248), saved.alloc(8), saved.alloc(8, { alignment: 512 })];
  saved.free(first);
  const pool = new MemoryPool({ size: 1024 });
  const filler = pool.alloc(300);
  pool.alloc(8, { alignment: 256 });
  pool.free(filler);
  pool.compact(() => {});
  const array = pool.allocArray(Uint8Array, 8);
  load(pool, new Snapshot([saved]).toBytes());
  expect(new Snapshot([pool]).checksum()).toBe(new Snapshot([saved]).checksum());
  refusal("NOT_ALLOCATED", () => pool.freeArray(array));
  pool.freeArray(pool.region.u8.subarray(second, second + 8));
  expect(pool.owns(second)).toBe(false);
});

test("pages that waited at the save are taken in the same order again", () => {
  const pool = new MemoryPool({ size: 1 << 20 });
  hurryPages(pool);
  const offsets = times(64, () => pool.alloc(512));
  for (const at of [1, 25, 9, 41]) pool.free(offsets[at]);
  const snapshot = new Snapshot([pool]);
  const play = () => times(5, () => pool.alloc(512));
  const first = play();
  snapshot.restore();
  pool.check();
  expect(play()).toEqual(first);
});

test("a heap forgets a gap that it stepped over after the save, and steps over it again", () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 8 });
  const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
  const snapshot = new Snapshot([pool]);
  memory.grow(1);
  const play = () => times(3, () => pool.alloc(PAGE / 2));
  const first = play();
  expect(pool.region.gaps).toHaveLength(1);
  snapshot.restore();
  expect(pool.region.gaps).toEqual([]);
  expect(play()).toEqual(first);
  pool.check();
});

test("maxBlocks holds for loaded bytes, however large the region", () => {
  const open = (maxBlocks) =>
    new ChunkPool({
      chunkSize: 8,
      chunkCount: 2,
      maxBlocks,
      region: new Region({ byteLength: 1024 }),
    });
  const saved = open(3);
  times(5, () => saved.alloc());
  const bytes = new Snapshot([saved]).toBytes();
  expect(refusal("BAD_SNAPSHOT", () => new Snapshot([open(2)]).load(bytes))).toContain(
    "had 6 chunks",
  );
  expect(() => new Snapshot([open(3)]).load(bytes)).not.toThrow();
});
