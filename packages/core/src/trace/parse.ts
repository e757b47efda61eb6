import { checkOptions } from "../checks";
import { fail, show } from "../error";
import { TraceBuilder } from "./builder";
import { decode, isGzip } from "./decode";
import { TRACE_LIMITS } from "./limits";
import { Scanner } from "./scanner";
import type { Trace } from "./trace";

export interface ParseTraceOptions {
  /** Opens every message; usually the name of the file. Default: `"trace"`. */
  name?: string;
}

const CALL_FORMS = '"a ID BYTES", "r ID BYTES" or "f ID"';
const HEADER_FIELDS = ["size hint", "count of ids", "count of calls", "weight"];
const CALL_COUNT_FIELD = 2;
const NULL_ID = "-1";

/**
 * Reads an allocation trace in the `.rep` format, in linear time.
 *
 * Bytes may be UTF-8 or UTF-16. The header, line endings, blanks, `#` comments and the case of the
 * letters make no difference. Calls mean what they do in C: `a ID 0` takes 1 byte, `r` on an id
 * that is not live allocates, `r ID 0` frees, and `f -1` is left out.
 *
 * @example
 * const trace = parseTrace("a 7 100\nr 7 250\nf 7\n", { name: "tiny.rep" });
 * trace.peakBytes; // 250
 *
 * @throws `BAD_TRACE`, as `name:line: cause`, for a trace that is malformed, cut short or past
 * `TRACE_LIMITS`; `INVALID_OPTION`.
 */
export function parseTrace(input: string | Uint8Array, options: ParseTraceOptions = {}): Trace {
  const name = checkOptions("trace", options, []);
  const scanner = new Scanner(textOf(name, input), name);
  const builder = new TraceBuilder((cause) => scanner.refuse(cause));

  let hasField = scanner.nextField();
  let promised: number | undefined;
  if (hasField && isNumber(scanner.field)) {
    promised = readHeader(scanner);
    hasField = scanner.nextField();
  }

  let calls = 0;
  for (; hasField; hasField = scanner.nextField()) {
    if (calls === TRACE_LIMITS.calls) {
      scanner.refuse(
        `there are more calls than the limit of ${TRACE_LIMITS.calls}; shorten the trace`,
      );
    }
    // A last line that lost some digits may name the wrong id. The cut is the fault to report.
    if (promised !== undefined && calls + 1 < promised && scanner.isOnUnfinishedLine) break;
    readCall(scanner, builder);
    if (calls++ === promised) {
      scanner.refuse(`the header counts ${promised} calls, but there are more; mend or remove it`);
    }
  }
  if (promised !== undefined && calls < promised) {
    const problem = `the trace is cut short: it has ${calls} of the header's ${promised} calls`;
    scanner.refuse(`${problem}; copy it again, or remove the header and any unfinished line`);
  }
  return builder.finish(name);
}

function textOf(name: string, input: string | Uint8Array): string {
  const isText = typeof input === "string";
  if (!isText && !(ArrayBuffer.isView(input) && input.BYTES_PER_ELEMENT === 1)) {
    fail("INVALID_OPTION", name, `the input is ${show(input)}; pass a string or a Uint8Array`);
  }
  if (input.length > TRACE_LIMITS.inputBytes) {
    fail(
      "BAD_TRACE",
      name,
      `the trace is larger than the limit of ${TRACE_LIMITS.inputBytes} bytes; shorten it`,
    );
  }
  if (isText) return input;
  // No view can be made of a detached buffer.
  if (input.length === 0) return "";
  // Unsigned, and of a fixed length even if another thread grows the buffer.
  const bytes = new Uint8Array(input.buffer, input.byteOffset, input.length);
  if (isGzip(bytes)) fail("BAD_TRACE", `${name}:1`, "the trace is gzip data; unpack it first");
  return decode(bytes);
}

function isNumber(field: string): boolean {
  return /^-?\d+(\.\d*)?$/.test(field);
}

/** Returns the count of calls. The other three numbers can be worked out, or mean nothing here. */
function readHeader(scanner: Scanner): number {
  let calls = 0;
  for (const [index, label] of HEADER_FIELDS.entries()) {
    if (index > 0 && !scanner.nextField()) {
      scanner.refuse(`the trace is cut short: its header has no ${label}; copy it again`);
    }
    if (!isNumber(scanner.field)) {
      const remedy = "a header has four numbers, or can be left out";
      scanner.refuse(`expected the header's ${label}, found ${scanner.shownField}; ${remedy}`);
    }
    if (index === CALL_COUNT_FIELD) calls = numberIn(scanner, label, TRACE_LIMITS.calls);
  }
  return calls;
}

function readCall(scanner: Scanner, builder: TraceBuilder): void {
  const letter = scanner.field;
  switch (letter) {
    case "a":
    case "A":
      builder.alloc(readId(scanner), readSize(scanner));
      break;
    case "r":
    case "R":
      builder.realloc(readId(scanner), readSize(scanner));
      break;
    case "f":
    case "F":
      expectField(scanner, "id");
      if (scanner.field !== NULL_ID) builder.free(numberIn(scanner, "id", Number.MAX_SAFE_INTEGER));
      break;
    default:
      scanner.refuse(`${scanner.shownField} is not a call; expected ${CALL_FORMS}`);
  }
  if (scanner.nextFieldOnLine()) {
    scanner.refuse(`${scanner.shownField} follows a complete call; expected ${CALL_FORMS}`);
  }
}

function readId(scanner: Scanner): number {
  expectField(scanner, "id");
  return numberIn(scanner, "id", Number.MAX_SAFE_INTEGER);
}

function readSize(scanner: Scanner): number {
  expectField(scanner, "size");
  return numberIn(scanner, "size", TRACE_LIMITS.requestBytes);
}

function expectField(scanner: Scanner, label: string): void {
  if (scanner.nextFieldOnLine()) return;
  scanner.refuse(
    scanner.isOnUnfinishedLine
      ? `the trace is cut short: its last call has no ${label}; copy it again, or remove that line`
      : `the call has no ${label}; expected ${CALL_FORMS}`,
  );
}

function numberIn(scanner: Scanner, label: string, limit: number): number {
  const value = scanner.wholeNumber();
  if (value < 0) {
    scanner.refuse(`the ${label} is ${scanner.shownField}; expected decimal digits only`);
  }
  if (value > limit) {
    scanner.refuse(`the ${label} is ${scanner.shownField}, above the limit of ${limit}; lower it`);
  }
  return value;
}
