// Where a keeper writes what it has saved: first to count the bytes, then into them, or into a checksum.
// All is in little-endian words of 32 bits, and bytes are filled up to a whole word with zeros.

import { alignUp } from "../../numbers";
import { copyOnce } from "../byte-copy";

export abstract class Sink {
  abstract word(value: number): void;
  abstract bytes(source: DataView, start: number, length: number): void;

  /** A number that asks for memory, and a zero for each `per` of it. So a short file cannot ask for much. */
  claim(value: number, per: number): void {
    this.word(value);
    for (let left = Math.floor(value / per); left > 0; left--) this.word(0);
  }
}

/** The `per` of a claim of bytes. */
export const PER_BYTES: number = 2 ** 20;

function lastWordOf(source: DataView, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < end; at++) word |= source.getUint8(at) << (8 * (at - start));
  return word;
}

export function wholeWords(bytes: number): number {
  return alignUp(bytes, 4);
}

export class Counter extends Sink {
  length = 0;

  word(): void {
    this.length += 4;
  }

  bytes(_source: DataView, _start: number, length: number): void {
    this.length += wholeWords(length);
  }
}

export class Writer extends Sink {
  length = 0;

  /** @param data All zeros. */
  constructor(readonly data: DataView) {
    super();
  }

  word(value: number): void {
    this.data.setInt32(this.length, value, true);
    this.length += 4;
  }

  bytes(source: DataView, start: number, length: number): void {
    copyOnce(this.data, this.length, source, start, length);
    this.length += wholeWords(length);
  }
}

const POLYNOMIAL = 0xedb88320;
let crcTables: Int32Array | undefined;

/** Four tables in a row. The entry of a byte in table `n` is its remainder when `n` zeros follow it. */
function makeCrcTables(): Int32Array {
  const tables = new Int32Array(1024);
  for (let at = 0; at < tables.length; at++) {
    let remainder = at < 256 ? at : tables[at - 256];
    for (let bit = 0; bit < 8; bit++) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    }
    tables[at] = remainder;
  }
  return tables;
}

/** The CRC-32 of zlib and PNG, a word at a time. */
export class Checksum extends Sink {
  /** In an array, since a field would box it. */
  private readonly state = Int32Array.of(-1);
  private readonly tables: Int32Array;

  constructor() {
    super();
    crcTables ??= makeCrcTables();
    this.tables = crcTables;
  }

  start(): void {
    this.state[0] = -1;
  }

  word(value: number): void {
    this.state[0] = advance(this.tables, this.state[0] ^ value);
  }

  bytes(source: DataView, start: number, length: number): void {
    const { tables } = this;
    const end = start + length;
    let state = this.state[0];
    let at = start;
    for (; at + 4 <= end; at += 4) state = advance(tables, state ^ source.getInt32(at, true));
    this.state[0] = at < end ? advance(tables, state ^ lastWordOf(source, at, end)) : state;
  }

  result(): number {
    return ~this.state[0] >>> 0;
  }
}

function advance(tables: Int32Array, word: number): number {
  return (
    tables[768 + (word & 0xff)] ^
    tables[512 + ((word >>> 8) & 0xff)] ^
    tables[256 + ((word >>> 16) & 0xff)] ^
    tables[word >>> 24]
  );
}
