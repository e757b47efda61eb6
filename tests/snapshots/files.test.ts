// The bytes are a promise for good. No file in version-1 may ever change.
import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { SAMPLES } from "./samples";

const read = (name) => readFileSync(new URL(`version-1/${name}`, import.meta.url));
const CONTENTS = JSON.parse(read("contents.json"));

/** Reads a file as docs/snapshots.md describes it, with none of our code. */
function decode(file: Buffer) {
  let at = 8;
  function bytes(length) {
    const start = at;
    at += Math.ceil(length / 4) * 4;
    return file.subarray(start, start + length);
  }
  const word = () => bytes(4).readUInt32LE();
  const words = (length) => Array.from({ length }, word);

  function claim(per) {
    const value = word();
    expect(words(Math.floor(value / per)).filter(Boolean)).toEqual([]);
    return value;
  }
  /** Calls `read` with what reads records up to the end of the part. */
  function part(read) {
    const end = word() + at;
    const all = (record) => (at < end ? [record(), ...all(record)] : []);
    const result = read(all, file.subarray(at, end));
    expect(at).toBe(end);
    return result;
  }
  expect([file.toString("ascii", 0, 8), ...words(3)]).toEqual(["POOLSNAP", 1, file.length, 1]);
  const shape = part((_all, text) => JSON.parse(bytes(text.length)));
  const figures = part((all) => {
    if (shape.kind === "structs") return { capacity: word(), key: word(), tags: all(word) };
    const per = { ranges: Infinity, columns: Math.ceil(2 ** 20 / (9 + 16)) }[shape.kind] ?? 2 ** 20;
    return {
      size: claim(per),
      ...all(() => ({ peak: claim(256), step: word(), next: word() }))[0],
    };
  });
  const run = () => {
    const [offset, length] = words(3);
    return [offset, [...bytes(length)]];
  };
  const LIVE = {
    heap: (all) => all(run),
    baal: (all) => all(run),
    chunks: (all) => all(() => [word(), [...bytes(shape.unit)]]),
    ranges: (all) =>
      all(() => words(4)).map(([offset, length, , handle]) => ({ offset, length, handle })),
    columns() {
      const handles = words(word());
      const [places, lives] = [8, 1].map((stride) => bytes(stride * handles.length));
      return handles.map((handle, slot) => [
        handle,
        [0, 4].map((x) => places.readFloatLE(8 * slot + x)),
        lives[slot],
      ]);
    },
    structs: (all) =>
      all(() => {
        const [slot, index, tag] = words(3);
        const ship = bytes(shape.byteLength);
        const [x, list, gun] = shape.fields;
        const fields = {
          [x.name]: ship.readFloatLE(x.offset),
          [list.name]: Array.from(
            { length: list.length },
            (_, each) => ship[list.offset + each * list.stride],
          ),
          [gun.name]: { [gun.type[0].name]: ship.readDoubleLE(gun.offset + gun.type[0].offset) },
        };
        expect(figures.tags[index]).toBe(tag);
        return [slot, 2 ** 52 + tag * 2 ** 26 + index, fields];
      }),
  };
  const [live, checksum] = part((all, whole) => [
    LIVE[shape.kind](all),
    crc32(whole, crc32(Buffer.alloc(4))),
  ]);
  expect([word(), at]).toEqual([crc32(file.subarray(0, -4)), file.length]);
  return { live, checksum };
}

describe.each(Object.entries(SAMPLES))("the %s of version 1", (name, { open, look, isLive }) => {
  const { live, stale, checksum } = CONTENTS[name];
  const file = read(`${name}.snapshot`);

  function load() {
    const pool = open();
    const snapshot = new Snapshot([pool]);
    snapshot.load(file);
    snapshot.restore();
    return { pool, snapshot };
  }

  test("open, whole", () => {
    const { pool, snapshot } = load();
    pool.check();
    expect([look(pool), snapshot.checksum(), new Snapshot([pool]).checksum()]).toEqual([
      live,
      checksum,
      checksum,
    ]);
  });

  test("are laid out as the manual says, and so are today's", () => {
    const today = Buffer.from(new Snapshot([load().pool]).toBytes());
    for (const decoded of [file, today].map(decode)) {
      expect(decoded).toMatchObject({
        checksum,
        live: live.filter(({ handle }) => handle !== null),
      });
    }
  });

  if (!isLive) return;
  test("never give out a handle that was stale, or has been since", () => {
    const { pool } = load();
    const seen = new Set([
      ...stale,
      ...live.map((item) => (Array.isArray(item) ? item.find((each) => each > 9) : item.handle)),
    ]);
    pool.clear();
    let repeats = 0;
    for (let left = 50_000; left > 0; left--) {
      const item = pool.alloc(pool.ranges && 1);
      const handle = pool.handleOf?.(item) ?? item;
      repeats += seen.has(handle) + stale.some((old) => isLive(pool, old));
      seen.add(handle);
      if (left % 3 === 0) pool.clear();
    }
    expect(repeats).toBe(0);
  });
});
