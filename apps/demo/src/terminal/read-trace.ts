import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { constants, gunzipSync } from "node:zlib";
import { PoolError } from "@pool/core";
import { parseTrace, TRACE_LIMITS, type Trace } from "@pool/core/trace";

const READ_BYTES = 2 ** 16;
const LINE_FEED = 0x0a;
const LIMIT = `the limit of ${TRACE_LIMITS.inputBytes / 2 ** 20} MiB`;

/**
 * Reads a trace, gzipped or not, whatever its extension. Messages call it `name`.
 * @throws `BAD_TRACE`
 */
export function readTrace(path: string, name: string): Trace {
  const bytes = readFile(path, name);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const trace = parseTrace(isGzip ? unpack(bytes, name) : bytes, { name });
  if (trace.kinds.length === 0) refuse(name, "the trace has no allocations to replay");
  return trace;
}

function readFile(path: string, name: string): Buffer {
  let bytes: Buffer | undefined;
  try {
    bytes = readWithinLimit(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") refuse(name, `there is no such file (looked for ${path})`);
    if (code === "EISDIR") refuse(name, "this is a directory; pass a .rep or .rep.gz file");
    refuse(name, `the file cannot be read (${message})`);
  }
  return bytes ?? refuse(name, `the file is larger than ${LIMIT}`);
}

/** Counts as it reads, since a pipe does not tell its size. Undefined past the limit. */
function readWithinLimit(path: string): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    if (fstatSync(file).size > TRACE_LIMITS.inputBytes) return undefined;
    const scratch = Buffer.allocUnsafe(READ_BYTES);
    const pieces: Buffer[] = [];
    for (let total = 0; total <= TRACE_LIMITS.inputBytes; ) {
      const length = readSync(file, scratch);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(scratch.subarray(0, length)));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

function unpack(packed: Buffer, name: string): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: TRACE_LIMITS.inputBytes });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") refuse(name, `the file unpacks to more than ${LIMIT}`);
    if (code === "Z_BUF_ERROR")
      refuse(`${name}:${lineOfCut(packed)}`, "the gzip data is cut short");
    return refuse(name, `the gzip data is damaged (${message})`);
  }
}

function lineOfCut(packed: Buffer): number {
  const text = gunzipSync(packed, { finishFlush: constants.Z_SYNC_FLUSH });
  let line = 1;
  for (let at = 0; at < text.length; at++) if (text[at] === LINE_FEED) line++;
  return line;
}

function refuse(place: string, cause: string): never {
  throw new PoolError("BAD_TRACE", `${place}: ${cause}`);
}
