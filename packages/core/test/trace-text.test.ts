// The edges of reading a trace's text: how its encoding is told, and how a field is shown.
import { parseTrace } from "@pool/core/trace";
import { expect, test } from "vitest";
import { refusal } from "../../../tests/support/errors";

const complaintOf = (input) => refusal("BAD_TRACE", () => parseTrace(input));
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["little", (bytes) => bytes],
  ["big", (bytes) => bytes.swap16()],
])("a mark tells %s-endian UTF-16, though the text starts with no ASCII", (_name, order) => {
  const text = `\ufeff#${"語".repeat(200)}\na 0 8\n`;
  expect(parseTrace(order(utf16(text))).peakBytes).toBe(8);
});

test.each([
  [0xff, "\ufffda"],
  [0xfe, "\ufffda"],
  [0x1f, "\ufffda"],
])("a first byte of %i alone is no mark, and no sign of gzip", (byte, shown) => {
  expect(complaintOf(Uint8Array.of(byte, 0x61))).toContain(`"${shown}" is not a call`);
});

test.each([0xff, 0xfe, 0x8b])("nor is a second byte of %i", (byte) => {
  expect(parseTrace(Uint8Array.of(0x23, byte, ...Buffer.from("\na 0 8\n"))).peakBytes).toBe(8);
});

test("a few zeros in a comment do not make UTF-8 into UTF-16, nor do many far from the start", () => {
  for (const comment of ["\0 \0 ".padEnd(24), " ".repeat(256) + "\0 ".repeat(999)])
    expect(parseTrace(Buffer.from(`#${comment}\na 0 8\n`)).peakBytes).toBe(8);
});

test("half a unit at the end of UTF-16 is no digit", () => {
  expect(complaintOf(utf16("a 0 16").subarray(0, -1))).toContain('the size is "1\ufffd"');
});

test.each([
  ["x".repeat(24), "x".repeat(24)],
  ["x".repeat(25), `${"x".repeat(24)}…`],
  ["\u{1f600}\u{10000}\uffe0", "\u{1f600}\u{10000}\uffe0"],
  ["a\u2028\u200bb", "a\ufffd\ufffdb"],
  ...["1x", "x1", "1.2.3", "1.x", "--1", "-"].map((field) => [field, field]),
])("the first field %j is no header, and is shown as %j", (field, shown) => {
  expect(complaintOf(Buffer.from(`${field}\n`))).toBe(
    `trace:1: "${shown}" is not a call; expected "a ID BYTES", "r ID BYTES" or "f ID"`,
  );
});

test.each([
  ["-10.25 20. 1 1.0\na 0 1\n", 1],
  ["A 9007199254740991 4294967295\nR 9007199254740991 9\nF 9007199254740991", 3],
])("%j has %i calls", (text, calls) => {
  expect(parseTrace(text).kinds).toHaveLength(calls);
});

test.each([
  ["7", "has no count of ids"],
  ["7 7", "has no count of calls"],
  ["a / 1\n", 'the id is "/"'],
  ["a 1 :\n", 'the size is ":"'],
  ["f x\n", 'the id is "x"'],
  ["r\n", "the call has no id"],
])("%j is refused: %s", (text, complaint) => {
  expect(complaintOf(text)).toContain(complaint);
});

test("only arrays of single bytes are text", () => {
  expect(parseTrace(Int8Array.from(Buffer.from("a 0 8 #é"))).peakBytes).toBe(8);
  for (const input of [new Uint16Array(4), new DataView(new ArrayBuffer(4))])
    refusal("INVALID_OPTION", () => parseTrace(input));
});
