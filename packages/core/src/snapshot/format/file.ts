// The bytes of `toBytes`. Every later release must read them: docs/snapshots.md has the whole layout.
//
//   file      | POOLSNAP | version | length | count of pools | section | section | ... | CRC-32 |
//   section   | length | shape, as JSON | length | figures | length | live allocations |
import { badOption, MAX_BYTES } from "../../checks";
import { fail } from "../../error";
import { unlessRefused } from "../../host";
import { NAME, refuseMemory } from "../keeper";
import { Reader, refuseBytes, type Section, WHOLE_COPY } from "./reader";
import { checkShape, textOf } from "./shape";
import { Checksum, Counter, type Sink, Writer } from "./sinks";

const MAGIC = "POOLSNAP";
const VERSION = 1;
const HEAD_BYTES = 20;
const CRC_BYTES = 4;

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
  if (length >= MAX_BYTES) {
    fail("OUT_OF_MEMORY", NAME, `${length} bytes pass 4 GiB; give each pool a snapshot of its own`);
  }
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
    checkShape(reader.part(name), keeper.shape);
    return { figures: reader.part(name), live: reader.part(name) };
  });
  reader.finish();
  return sections;
}

function checkHead(data: DataView): void {
  const length = data.byteLength;
  const refuse = (problem: string, remedy = WHOLE_COPY) => refuseBytes(NAME, problem, remedy);
  const isMagic = (at: number) => at >= length || data.getUint8(at) === MAGIC.charCodeAt(at);
  if (!Array.from(MAGIC, (_, at) => at).every(isMagic)) {
    refuse(`these bytes are no snapshot: they do not start with ${MAGIC}`);
  }
  if (length < HEAD_BYTES + CRC_BYTES) refuse(`the bytes are cut short, at ${length}`);
  const [version, claimed] = [data.getUint32(8, true), data.getUint32(12, true)];
  if (version > VERSION) {
    refuse(
      `the bytes have version ${version}, and this release reads up to ${VERSION}`,
      "upgrade @pool/core",
    );
  }
  if (length < claimed) refuse(`the bytes are cut short, at ${length} of ${claimed}`);
  if (length > claimed) refuse(`there are ${length} bytes, and the snapshot has only ${claimed}`);
  if (
    version === 0 ||
    length % 4 !== 0 ||
    crcOf(data) !== data.getUint32(length - CRC_BYTES, true)
  ) {
    refuse("the bytes are damaged: their checksum does not match");
  }
}

/** A copy of a caller's bytes, which no one else can change between the checks and their use. */
export function ownCopyOf(source: unknown): Uint8Array<ArrayBuffer> {
  const tag = (source as ArrayBuffer | undefined)?.[Symbol.toStringTag] as string | undefined;
  const isView = ArrayBuffer.isView(source);
  if (!isView && tag !== "ArrayBuffer" && tag !== "SharedArrayBuffer") {
    badOption(NAME, "bytes", source, "a Uint8Array or an ArrayBuffer");
  }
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
