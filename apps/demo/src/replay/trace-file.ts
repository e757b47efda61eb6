// How a file becomes a trace, so that the terminal and the page refuse a bad one in the same words.
import { PoolError } from "@pool/core";
import { parseTrace, TRACE_LIMITS, type Trace } from "@pool/core/trace";

const LINE_FEED = 0x0a;
const LIMIT = `the limit of ${TRACE_LIMITS.inputBytes / 2 ** 20} MiB`;

/** What a host's gunzip made of a file: all of it, or as much as came before a fault. */
export interface Unpacked {
  readonly bytes: Uint8Array;
  readonly fault?: "too large" | "cut short" | "damaged";
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** @throws `BAD_TRACE` */
export function traceOfFile({ bytes, fault }: Unpacked, name: string): Trace {
  if (fault === "too large") refuseFile(name, `the file unpacks to more than ${LIMIT}`);
  if (fault === "damaged") refuseFile(name, "the gzip data is damaged");
  if (fault === "cut short") {
    const line = bytes.reduce((count, byte) => count + Number(byte === LINE_FEED), 1);
    refuseFile(`${name}:${line}`, "the gzip data is cut short");
  }
  const trace = parseTrace(bytes, { name });
  if (trace.kinds.length === 0) refuseFile(name, "the trace has no allocations to replay");
  return trace;
}

export function refuseLargeFile(name: string): never {
  return refuseFile(name, `the file is larger than ${LIMIT}`);
}

export function refuseFile(place: string, cause: string): never {
  throw new PoolError("BAD_TRACE", `${place}: ${cause}`);
}
