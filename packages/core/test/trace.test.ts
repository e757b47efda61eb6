import { runInNewContext } from "node:vm";
import { PoolError } from "@pool/core";
import { CallKind, parseTrace, TRACE_LIMITS, type Trace } from "@pool/core/trace";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { transferAway } from "../../../tests/support/host";
import { decode } from "../src/trace/decode";
import * as limits from "../src/trace/limits";

const { ALLOC, REALLOC, FREE } = CallKind;
const HEADER = "350\n2\n5\n1\n";
const CALLS = "a 10 100\na 11 50\nr 10 300\nf 11\nf 10\n";
const CLEAN = HEADER + CALLS;

function callsOf({ kinds, ids, sizes }: Trace): number[][] {
  return Array.from(kinds, (kind, call) => [kind, ids[call], sizes[call]]);
}

function refusalOf(input: string | Uint8Array): string {
  try {
    parseTrace(input, { name: "t.rep" });
  } catch (error) {
    if (error instanceof PoolError && error.code === "BAD_TRACE") return error.message;
    throw error;
  }
  throw new Error("the trace was accepted");
}

test("gives the calls with dense ids, and the peaks", () => {
  const trace = parseTrace(CLEAN, { name: "t.rep" });
  expect(trace).toMatchObject({ name: "t.rep", peakBytes: 350, peakCount: 2 });
  expect(callsOf(trace)).toEqual([
    [ALLOC, 0, 100],
    [ALLOC, 1, 50],
    [REALLOC, 0, 300],
    [FREE, 1, 0],
    [FREE, 0, 0],
  ]);
});

test.each(["", "\n\n", "# nothing", "0\n0\n0\n1\n"])("%j has no calls", (text) => {
  expect(parseTrace(text)).toMatchObject({ kinds: { length: 0 }, peakBytes: 0, peakCount: 0 });
});

test("nor has a buffer that was transferred away", () => {
  const bytes = new TextEncoder().encode(CLEAN);
  transferAway(bytes.buffer);
  expect(parseTrace(bytes)).toEqual(parseTrace(""));
});

test("checks its arguments", () => {
  const invalid = expect.objectContaining({ code: "INVALID_OPTION" });
  expect(() => parseTrace(new ArrayBuffer(4) as never)).toThrow(invalid);
  expect(() => parseTrace(undefined as never)).toThrow(invalid);
  expect(() => parseTrace("", { file: "x" } as never)).toThrow(invalid);
});

describe("takes what C's allocator takes", () => {
  test.each([
    ["a size of 0", "a 0 0\nf 0", "a 0 1\nf 0"],
    ["realloc of an id that is not live", "r 5 8\nf 5\nr 5 9", "a 5 8\nf 5\na 5 9"],
    ["realloc to 0", "a 0 8\nr 0 0\na 0 4", "a 0 8\nf 0\na 0 4"],
    ["a free after realloc to 0", "a 0 8\nr 0 0\nf 0", "a 0 8\nf 0"],
    ["realloc of null to 0", "r 0 0\nf 0\na 1 8", "a 1 8"],
    ["a free of null, which the header counts", "8 1 2 1\nf -1\na 0 8", "a 0 8"],
    ["an id used again", "a 3 8\nf 3\na 3 9", "a 0 8\nf 0\na 1 9"],
    ["addresses as ids", "a 140737488355328 8\nf 140737488355328", "a 0 8\nf 0"],
  ])("%s", (_, text, plain) => {
    expect(parseTrace(text)).toEqual(parseTrace(plain));
  });

  test("blocks that are never freed, with a peak above 4 GiB", () => {
    const trace = parseTrace(`a 0 ${TRACE_LIMITS.requestBytes}\na 1 ${TRACE_LIMITS.requestBytes}`);
    expect([...trace.sizes]).toEqual([2 ** 32 - 1, 2 ** 32 - 1]);
    expect(trace.peakBytes).toBe(2 ** 33 - 2);
  });

  test("any mix of calls comes out regular, with the peaks of a plain map", () => {
    const call = fc.tuple(fc.boolean(), fc.nat(40), fc.nat(20));
    const property = fc.property(fc.array(call, { maxLength: 3000, size: "max" }), (calls) => {
      const model = new Map<number, number>();
      const peaks = { peakBytes: 0, peakCount: 0 };
      const lines = calls.map(([isRealloc, id, size]) => {
        const letter = isRealloc ? "r" : model.has(id) ? "f" : "a";
        if (letter === "f" || (letter === "r" && size === 0)) model.delete(id);
        else model.set(id, size || 1);
        const liveBytes = [...model.values()].reduce((sum, bytes) => sum + bytes, 0);
        peaks.peakBytes = Math.max(peaks.peakBytes, liveBytes);
        peaks.peakCount = Math.max(peaks.peakCount, model.size);
        return letter === "f" ? `f ${id}` : `${letter} ${id} ${size}`;
      });
      const trace = parseTrace(lines.join("\n"));
      expect(trace).toMatchObject(peaks);

      const sizes = new Array<number>(trace.peakCount).fill(0);
      const irregular = callsOf(trace).filter(([kind, id, size]) => {
        const wasLive = sizes[id] > 0;
        sizes[id] = size;
        return wasLive === (kind === ALLOC) || size > 0 === (kind === FREE);
      });
      expect(irregular).toEqual([]);
      expect(sizes).toHaveLength(trace.peakCount);
      expect(sizes.filter(Boolean).sort()).toEqual([...model.values()].sort());
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe("reads the same trace", () => {
  const cleanIn = (buffer) => {
    const bytes = new Uint8Array(buffer);
    bytes.set(Buffer.from(CLEAN));
    return bytes;
  };
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  test.each<[string, string | Uint8Array]>([
    ["as UTF-8", Buffer.from(CLEAN)],
    ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["with CR", CLEAN.replaceAll("\n", "\r")],
    ["with a mark, as a string", `\ufeff${CLEAN}`],
    ["with a mark, as UTF-8", Buffer.from(`\ufeff${CLEAN}`)],
    ["as UTF-16LE", utf16(`\ufeff${CLEAN}`)],
    ["as UTF-16BE", utf16(`\ufeff${CLEAN}`).swap16()],
    ["as UTF-16LE with no mark", utf16(`# 記録一\n${CLEAN}`)],
    ["as UTF-16BE with no mark", utf16(CLEAN).swap16()],
    ["from a shared buffer", cleanIn(new SharedArrayBuffer(CLEAN.length))],
    ["from a resizable buffer", cleanIn(new ArrayBuffer(CLEAN.length, { maxByteLength: 999 }))],
    ["from another realm", runInNewContext("Uint8Array").from(Buffer.from(CLEAN))],
    ["from signed bytes", new Int8Array(Buffer.from(`\ufeff${CLEAN}`))],
    ["from a view at an odd offset", Buffer.concat([Buffer.of(0), utf16(CLEAN)]).subarray(1)],
    ["with tabs", CLEAN.replaceAll(" ", "\t")],
    ["with no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
    ["with blank and padded lines", CLEAN.replaceAll("\n", " \n\n\t ")],
    ["in capitals", CLEAN.toUpperCase()],
    ["with comments", `# a 1 2\n${CLEAN.replaceAll("\n", " # note\n")}#end`],
    ["with a comment in Latin-1", Buffer.from(`# café\n${CLEAN}`, "latin1")],
    ["with no header", CALLS],
    ["with a wrong hint, count of ids and weight", `-1\n0\n5\n0.5\n${CALLS}`],
    ["with no last line break", CLEAN.trimEnd()],
  ])("%s", (_, input) => {
    expect(parseTrace(input)).toEqual(parseTrace(CLEAN));
  });

  test.runIf(isExhaustive)("as UTF-16 of the largest size", () => {
    const input = Buffer.alloc(TRACE_LIMITS.inputBytes, " ", "utf16le");
    input.write(CLEAN, input.length - 2 * CLEAN.length, "utf16le");
    expect(parseTrace(input)).toEqual(parseTrace(CLEAN));
  });
});

describe("refuses, with the line and the cause", () => {
  test.each([
    ["a 0 8\nm 1 8\n", 't.rep:2: "m" is not a call'],
    ["a 0 8\r\n\r\n# c\rx\n", 't.rep:4: "x" is not a call'],
    ["a 0\nf 0\n", "t.rep:1: the call has no size"],
    ["f\n", "t.rep:1: the call has no id"],
    ["a 0 8 9\n", 't.rep:1: "9" follows a complete call'],
    ["a 0 -8\n", 't.rep:1: the size is "-8"'],
    ["a 0 1.5\n", 't.rep:1: the size is "1.5"'],
    ["a 0 1,024\n", 't.rep:1: the size is "1,024"'],
    ["a -1 8\n", 't.rep:1: the id is "-1"'],
    ["a 0 8\na 0 8\n", "t.rep:2: id 0 is allocated while it is live"],
    ["a 0 8\nf 0\nf 0\n", "t.rep:3: id 0 is freed, but"],
    ["8\n1\na 0 8\n", "t.rep:3: expected the header's count of calls"],
    ["8\n1\n", "t.rep:2: the trace is cut short: its header has no count of calls"],
    [`${HEADER}a 0 8\n\n`, "t.rep:5: the trace is cut short: it has 1 of the header's 5 calls"],
    [`${HEADER}a 10 8\nf 1`, "t.rep:6: the trace is cut short: it has 1 of the header's 5 calls"],
    ["a 0 8\na 1", "t.rep:2: the trace is cut short: its last call has no size"],
    [`${CLEAN}a 0 8\n`, "t.rep:10: the header counts 5 calls, but there are more"],
    ["a 0 4294967296\n", 't.rep:1: the size is "4294967296", above the limit'],
    ["a 9007199254740992 8\n", 't.rep:1: the id is "9007199254740992", above the limit'],
    ["0\n0\n10000001\n1\n", 't.rep:3: the count of calls is "10000001", above the limit'],
  ])("%j", (text, message) => {
    expect(refusalOf(text)).toContain(message);
  });

  test("a trace with a header, wherever it is cut", () => {
    for (let length = 1; length < CLEAN.trimEnd().length; length++) {
      expect(refusalOf(CLEAN.slice(0, length))).toMatch(/^t\.rep:\d+: /);
    }
  });

  test("gzip data", () => {
    expect(refusalOf(Uint8Array.of(0x1f, 0x8b, 8))).toContain("unpack it first");
  });

  test("binary data, in one short line that is safe to print", () => {
    const message = refusalOf(`\x1b[2J\0\u2028\x9b${"x".repeat(10_000)}`);
    expect(message).toMatch(/^t\.rep:1: \P{C}{1,120}$/u);
  });

  test("an input that is too large", () => {
    expect(refusalOf(new Uint8Array(TRACE_LIMITS.inputBytes + 1))).toContain("larger than");
  });

  test.each([
    ["calls", 5, "t.rep:5: there are more calls than the limit of 4;"],
    ["liveIds", 2, "t.rep:2: more ids are live than the limit of 1;"],
    ["inputBytes", CALLS.length, `larger than the limit of ${CALLS.length - 1} bytes;`],
  ])("one more than a lowered limit of %s, and no less", (key, needed, message) => {
    const lowered = { ...TRACE_LIMITS, [key]: needed };
    vi.spyOn(limits, "TRACE_LIMITS", "get").mockReturnValue(lowered);
    expect(parseTrace(CALLS).kinds).toHaveLength(5);
    lowered[key]--;
    expect(refusalOf(CALLS)).toContain(message);
  });

  test.runIf(isExhaustive)("too many calls", () => {
    const count = TRACE_LIMITS.calls + 1;
    expect(refusalOf("f -1\n".repeat(count))).toContain(`t.rep:${count}: there are more calls`);
  });

  test.runIf(isExhaustive)("too many live ids", () => {
    const count = TRACE_LIMITS.liveIds + 1;
    const text = Array.from({ length: count }, (_, id) => `a ${id} 1`).join("\n");
    expect(refusalOf(text)).toContain(`t.rep:${count}: more ids are live`);
  });
});

test("UTF-8, well formed or not, is decoded as TextDecoder does it", () => {
  const edges = [
    0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4,
    0xf5,
  ];
  const part = fc.oneof(
    fc.array(fc.constantFrom(...edges)).map((bytes) => Buffer.from(bytes)),
    fc.string({ unit: "binary" }).map((text) => Buffer.from(text)),
  );
  // The parts lie across the end of the decoder's first piece.
  const lead = Buffer.alloc(4090, "#");
  const property = fc.property(fc.array(part), (parts) => {
    const bytes = Buffer.concat([lead, ...parts]);
    expect(decode(bytes)).toBe(new TextDecoder().decode(bytes));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
