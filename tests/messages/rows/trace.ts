import { gunzipSync, gzipSync } from "node:zlib";
import { parseTrace, record, TRACE_LIMITS } from "@pool/core/trace";
import { isExhaustive } from "../../support/effort";
import { heap } from "../makers";

const mending = (bad, good) => (heed) => parseTrace(heed ? good : bad);

function allocations(count: number): string {
  return Array.from({ length: count }, (_, id) => `a ${id} 1\n`).join("");
}

// biome-ignore format: one row to a line
const atTheLimits = [
  ["BAD_TRACE", "trace:10000001: there are more calls than the limit…; shorten the trace", (heed) => parseTrace("f -1\n".repeat(heed ? 10 : TRACE_LIMITS.calls + 1))],
  ["BAD_TRACE", "trace:4000001: more ids are live than the limit…; shorten the trace", (heed) => parseTrace(allocations(heed ? 10 : TRACE_LIMITS.liveIds + 1))],
];

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "trace: the input is 1; pass a string or a Uint8Array", mending(1, "a 0 1\n")],
  ["BAD_TRACE", "trace:1: the trace is gzip data; unpack it first", mending(gzipSync("a 0 1\n"), gunzipSync(gzipSync("a 0 1\n")))],
  ["BAD_TRACE", "trace:2: id 0 is allocated while it is live; free it first", mending("a 0 1\na 0 1\n", "a 0 1\nf 0\na 0 1\n")],
  ["BAD_TRACE", "trace:2: id 1 is freed, but…; remove this call", mending("a 0 1\nf 1\n", "a 0 1\n")],
  ["BAD_TRACE", "trace:3: the header counts 1 calls, but there are more; mend or remove it", mending("0 0 1 1\na 0 1\nf 0\n", "0 0 2 1\na 0 1\nf 0\n")],
  ["BAD_TRACE", "trace:3: the trace is cut short: it has 1…; copy it again, or remove the header and any unfinished line", mending("0 0 3 1\na 0 1\na 1", "a 0 1\n")],
  ["BAD_TRACE", "trace:1: the trace is cut short: its header has no weight; copy it again", mending("0 0 1", "0 0 1 1\na 0 1\n")],
  ["BAD_TRACE", "trace:2: the trace is cut short: its last call has no size; copy it again, or remove that line", mending("a 0 1\na 1", "a 0 1\n")],
  ["BAD_TRACE", "trace:2: expected the header's weight…; a header has four numbers, or can be left out", mending("0 0 1\na 0 1\n", "a 0 1\n")],
  ["BAD_TRACE", 'trace:1: "m" is not a call; expected "a ID BYTES"', mending("m 0 1\n", "a 0 1\n")],
  ["BAD_TRACE", 'trace:1: "2" follows a complete call; expected "a ID BYTES"', mending("a 0 1 2\n", "a 0 1\n")],
  ["BAD_TRACE", 'trace:1: the call has no size; expected "a ID BYTES"', mending("a 0\n", "a 0 1\n")],
  ["BAD_TRACE", 'trace:1: the size is "0x10"; expected decimal digits only', mending("a 0 0x10\n", "a 0 16\n")],
  ["BAD_TRACE", "trace:1: the size is…above the limit of 4294967295; lower it", mending("a 0 4294967296\n", "a 0 4294967295\n")],
  ["BAD_TRACE", "trace: the trace is larger than the limit…; shorten it", (heed) => parseTrace(heed ? "#" : "#".repeat(TRACE_LIMITS.inputBytes + 1))],
  ...(isExhaustive ? atTheLimits : []),

  ["INVALID_OPTION", "record: pool is an object; pass an allocator", (heed) => record(heed ? heap() : {})],
  ["INVALID_OPTION", "heap: maxCalls is 0; pass a whole number from 1 ", (heed) => record(heap(), { maxCalls: heed ? 1 : 0 })],
  ["UNSUPPORTED", "heap: the pool or its class is sealed; seal it after wrapping it", (heed) => (heed ? Object.seal(record(heap())) : record(Object.seal(heap())))],
];
