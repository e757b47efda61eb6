// Damages the bytes of a snapshot, mostly with their checksum mended, and loads them into a new pool.
import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { Snapshot } from "@pool/core/snapshot";
import { asIs } from "../model/wrappers";

const EDGES = [
  0,
  1,
  2,
  3,
  4,
  8,
  2 ** 16,
  2 ** 26 - 1,
  2 ** 27,
  2 ** 30 - 1,
  2 ** 30,
  2 ** 31,
  2 ** 32 - 1,
];
/** No pool here starts with a tenth of this, or may grow to it. */
const MOST_BYTES = 2 ** 24;

/** Each takes the words of a file, and returns others. */
const DAMAGES = [
  (words, at, next) => words.with(at, words[at] ^ (1 << (next() % 32))),
  (words, at, next) => words.with(at, EDGES[next() % EDGES.length]),
  (words, at, next) => words.with(at, words[at] + [-8, -4, -1, 1, 4, 8][next() % 6]),
  (words, at, next) => words.with(at, words[next() % words.length]),
  (words, at, next) => words.toSpliced(at, 1 + (next() % 4)),
  (words, at, next) => words.toSpliced(at, 0, ...words.slice(at, at + 1 + (next() % 4))),
  (words, at) => words.slice(0, at),
  (words, at, next) => words.with(at, next() % 20_000),
];

/** Puts the right length and checksum in. */
function mend(words: number[]): number[] {
  if (words.length < 6) return words;
  const mended = Uint32Array.from(words).with(3, 4 * words.length);
  return [...mended.with(-1, crc32(mended.subarray(0, -1)))];
}

/** The bytes of the longest buffer that `call` asks for. */
function largestRequestIn(call: () => void): number {
  let largest = 0;
  const types = ["ArrayBuffer", "Uint8Array", "Int32Array", "Uint32Array"].map(
    (name) => globalThis[name],
  );
  for (const type of types) {
    globalThis[type.name] = new Proxy(type, {
      construct(_type, args) {
        if (typeof args[0] === "number")
          largest = Math.max(largest, args[0] * (type.BYTES_PER_ELEMENT ?? 1));
        return new type(...args);
      },
    });
  }
  try {
    call();
  } finally {
    for (const type of types) globalThis[type.name] = type;
  }
  return largest;
}

/** Each `load` counts as a call, and so does each call that the program makes. */
export function fuzzLoad(programFor, next) {
  const open = programFor(next(), asIs);
  const source = open(1);
  for (let left = 5 + (next() % 60); left > 0; left--)
    source.run(next() % 6, next() % 4096, next());
  const whole = [...new Uint32Array(new Snapshot([source.pool]).toBytes().buffer)];
  // The head, the figures and the first allocations have most of the claims.
  const claims = 6 + whole[5] / 4;
  const places = [() => next() % whole.length, () => claims + (next() % 24), () => next() % 6];

  const program = open(2);
  const snapshot = new Snapshot([program.pool]);
  let loaded = 0;
  const loads = 400;
  for (let left = loads; left > 0; left--) {
    let words = whole;
    for (let damages = 1 + (next() % 8 === 0); damages > 0 && words.length > 0; damages--) {
      const at = places[(next() % 5) >> 1]() % words.length;
      words = DAMAGES[next() % DAMAGES.length](words, at, next);
    }
    const isMended = next() % 8 > 0;
    const bytes = Uint32Array.from(isMended ? mend(words) : words);
    const before = snapshot.checksum();
    const largest = largestRequestIn(() => {
      try {
        snapshot.load(bytes);
      } catch (error) {
        assert.equal(error.code, "BAD_SNAPSHOT", error.stack);
        assert.equal(snapshot.checksum(), before);
        return;
      }
      assert.ok(isMended || bytes.join() === whole.join(), "damage passed the checksum");
      snapshot.restore();
      loaded++;
      program.pool.check();
      assert.equal(new Snapshot([program.pool]).checksum(), snapshot.checksum());
      program.held = [];
      for (const _ of [1, 2, 3]) program.alloc(next(), next());
      program.pool.check();
    });
    assert.ok(largest <= MOST_BYTES, `${largest} bytes were asked for`);
  }
  assert.ok(loaded > 0 && loaded < loads);
  return { calls: loads + source.calls + program.calls, served: loads };
}
