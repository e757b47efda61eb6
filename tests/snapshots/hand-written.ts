// Writes snapshot files from the layout in docs/snapshots.md, with none of our code.
import { crc32 } from "node:zlib";
import { Snapshot } from "@pool/core/snapshot";

export function wordsOf(text: string): number[] {
  const bytes = Buffer.from(text.padEnd(Math.ceil(text.length / 4) * 4));
  return [...new Uint32Array(Uint8Array.from(bytes).buffer)];
}

/** A head and a checksum round `body`, which starts with the count of pools. */
export function sealed(body: number[], version = 1): Uint32Array {
  const length = 4 * (body.length + 5);
  const words = Uint32Array.from([...wordsOf("POOLSNAP"), version, length, ...body, 0]);
  return words.with(-1, crc32(words.subarray(0, -1)));
}

export const part = (words: number[]) => [4 * words.length, ...words];

/** The file of one pool. */
export function fileOf(shape: string, figures: number[], live: number[]): Uint32Array {
  return sealed([1, ...[wordsOf(shape), figures, live].flatMap(part)]);
}

export const claim = (value, per) => [value, ...Array(Math.floor(value / per)).fill(0)];

export function load(pool, file) {
  const snapshot = new Snapshot([pool]);
  snapshot.load(file);
  snapshot.restore();
  return pool;
}
