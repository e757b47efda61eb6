// The bytes of `toBytes`. Every later release must read them: docs/snapshots.md has the whole layout.
//
//   file      | POOLSNAP | version | length | count of pools | section | section | ... | CRC-32 |
//   section   | length | shape, as JSON | length | figures | length | live allocations |
import { badOption, MAX_BYTES } from "../../checks";
import { fail } from "../../error";
import { unlessRefused } from "../../host";
import { NAME, refuseMemory } from "../keeper";
import { Reader, refuseBytes, type Section, WHOLE_COPY } from "./reader";
import { Checksum, Counter, type Sink, Writer } from "./sinks";

const MAGIC = "POOLSNAP";
const VERSION = 1;
const HEAD_BYTES = 20;
const CRC_BYTES = 4;
/** Of a shape, in a message. */
const SHOWN = 200;

/** A pool, as a file knows it. */
export interface Entry {
  readonly name: string;
  readonly savedShape: object;
  readonly keeper: { readonly shape: object };
  writeFigures(sink: Sink): void;
  writeLive(sink: Sink): void;
}

export function writeFile(entries: readonly Entry[]): Uint8Array<ArrayBuffer> {
  const counter = new Counter();
  writeSections(counter, entries, () => {});
  const length = HEAD_BYTES + counter.length + CRC_BYTES;
  if (length >= MAX_BYTES)
    fail("OUT_OF_MEMORY", NAME, `${length} bytes pass 4 GiB; give each pool a snapshot of its own`);
  const bytes = new Uint8Array(length);
  const writer = new Writer(new DataView(bytes.buffer));
  writeText(writer, MAGIC);
  for (const word of [VERSION, length, entries.length]) writer.word(word);
  writeSections(writer, entries, (at) => writer.data.setUint32(at, writer.length - at - 4, true));
  writer.word(crcOf(writer.data));
  return bytes;
}

/** @param endPart Gets the position of a part's length, once the part is written. */
function writeSections(
  sink: Counter | Writer,
  entries: readonly Entry[],
  endPart: (at: number) => void,
): void {
  const part = (write: () => void) => {
    const at = sink.length;
    sink.word(0);
    write();
    endPart(at);
  };
  for (const entry of entries) {
    part(() => writeText(sink, textOf(entry.savedShape)));
    part(() => entry.writeFigures(sink));
    part(() => entry.writeLive(sink));
  }
}

/** ASCII, filled up to a whole word with spaces. */
function textOf(shape: object): string {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = JSON.stringify(shape).replace(/[^ -~]/g, escaped);
  return text.padEnd(Math.ceil(text.length / 4) * 4);
}

function writeText(sink: Sink, text: string): void {
  const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
  sink.bytes(new DataView(bytes.buffer), 0, bytes.length);
}

function crcOf(file: DataView): number {
  const checksum = new Checksum();
  checksum.bytes(file, 0, file.byteLength - CRC_BYTES);
  return checksum.result();
}

/** Checks all but what the sections claim. `bytes` must fill their buffer. */
export function readFile(bytes: Uint8Array, entries: readonly Entry[]): Section[] {
  const data = new DataView(bytes.buffer);
  checkHead(data);
  const reader = new Reader(NAME, data, HEAD_BYTES - 4, data.byteLength - CRC_BYTES);
  const count = reader.word();
  if (count !== entries.length) {
    const problem = `the bytes hold ${count} pools, and this snapshot ${entries.length}`;
    reader.refuse(problem, "list the same pools as where they were saved");
  }
  const sections = entries.map(({ name, keeper }) => {
    checkShape(reader.part(name), textOf(keeper.shape));
    return { figures: reader.part(name), live: reader.part(name) };
  });
  reader.finish();
  return sections;
}

function checkHead(data: DataView): void {
  const length = data.byteLength;
  const refuse = (problem: string, remedy = WHOLE_COPY) => refuseBytes(NAME, problem, remedy);
  const isMagic = (at: number) => at >= length || data.getUint8(at) === MAGIC.charCodeAt(at);
  if (!Array.from(MAGIC, (_, at) => at).every(isMagic))
    refuse(`these bytes are no snapshot: they do not start with ${MAGIC}`);
  if (length < HEAD_BYTES + CRC_BYTES) refuse(`the bytes are cut short, at ${length}`);
  const [version, claimed] = [data.getUint32(8, true), data.getUint32(12, true)];
  if (version > VERSION)
    refuse(
      `the bytes have version ${version}, and this release reads up to ${VERSION}`,
      "upgrade @pool/core",
    );
  if (length < claimed) refuse(`the bytes are cut short, at ${length} of ${claimed}`);
  if (length > claimed) refuse(`there are ${length} bytes, and the snapshot has only ${claimed}`);
  if (version === 0 || length % 4 !== 0 || crcOf(data) !== data.getUint32(length - CRC_BYTES, true))
    refuse("the bytes are damaged: their checksum does not match");
}

function checkShape(reader: Reader, expected: string): void {
  let found = "";
  while (!reader.isDone && found.length <= expected.length + SHOWN) {
    const word = reader.word();
    for (let shift = 0; shift < 32; shift += 8)
      found += String.fromCharCode((word >>> shift) & 0xff);
  }
  if (found === expected) return;
  // Long shapes are shown from near their first difference.
  let from = 0;
  while (
    found[from + SHOWN / 2] !== undefined &&
    found.startsWith(expected.slice(from, from + SHOWN / 2), from)
  )
    from += SHOWN / 4;
  const shown = (text: string) =>
    (from > 0 ? "…" : "") +
    text
      .slice(from, from + SHOWN)
      .replace(/[^ -~]/g, "?")
      .trimEnd();
  reader.refuse(
    `the bytes are for a pool of ${shown(found)}, and this is one of ${shown(expected)}`,
    "make the pools as they were made for the save, and list them in that order",
  );
}

/** A copy of a caller's bytes, which no one else can change between the checks and their use. */
export function ownCopyOf(source: unknown): Uint8Array<ArrayBuffer> {
  const tag = (source as ArrayBuffer | undefined)?.[Symbol.toStringTag] as string | undefined;
  const isView = ArrayBuffer.isView(source);
  if (!isView && tag !== "ArrayBuffer" && tag !== "SharedArrayBuffer")
    badOption(NAME, "bytes", source, "a Uint8Array or an ArrayBuffer");
  let bytes: Uint8Array;
  try {
    bytes = isView
      ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
      : new Uint8Array(source as ArrayBuffer);
  } catch {
    return fail("DETACHED", NAME, "the bytes were transferred away; load them before that");
  }
  return unlessRefused(() => new Uint8Array(bytes)) ?? refuseMemory(NAME);
}
