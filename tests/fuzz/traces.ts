import assert from "node:assert/strict";
import { CallKind, parseTrace } from "@pool/core/trace";

const PIECES = [
  "a ",
  "r ",
  "f ",
  "-1",
  "0",
  "\n",
  "\r",
  "\t",
  " ",
  "#",
  "4294967296",
  "1e3",
  "\ufeff",
  "\0",
  "é",
];

/** The parser is no pool, so nothing here counts as a call. */
export function fuzzTraces(next) {
  let served = 0;
  for (let left = 50; left > 0; left--) served += fuzzTrace(next);
  return { calls: 0, served };
}

/** Parses a valid trace and a damaged copy of it. Returns the number of calls read from the first. */
function fuzzTrace(next): number {
  const live = new Map();
  let peakBytes = 0;
  const lines = Array.from({ length: next() % 60 }, () => {
    const [id, size] = [next() % 8, 1 + (next() % 1000)];
    const kind = live.has(id) ? "rf"[next() % 2] : "a";
    if (kind === "f") live.delete(id);
    else live.set(id, size);
    peakBytes = Math.max(
      peakBytes,
      [...live.values()].reduce((sum, bytes) => sum + bytes, 0),
    );
    return kind === "f" ? `f ${id}` : `${kind} ${id} ${size}`;
  });
  const text = [0, 8, lines.length, 1, ...lines, ""].join("\n");
  const trace = parseTrace(text);
  assert.equal(trace.peakBytes, peakBytes);

  let damaged = next() % 2 ? text : `${lines.join("\n")}\n`;
  for (let edits = 1 + (next() % 3); edits > 0; edits--) {
    const at = next() % damaged.length;
    damaged =
      damaged.slice(0, at) + PIECES[next() % PIECES.length] + damaged.slice(at + (next() % 4));
  }
  const bytes = Buffer.from(damaged, ["utf8", "utf16le", "latin1"][next() % 3]);
  expectReplayableOrRefused(next() % 4 ? bytes : bytes.subarray(0, next() % bytes.length));
  return trace.kinds.length;
}

function expectReplayableOrRefused(input: Uint8Array): void {
  try {
    const { kinds, ids, sizes, peakCount } = parseTrace(input, { name: "x.rep" });
    const live = new Set();
    kinds.forEach((kind, call) => {
      assert.ok(ids[call] < peakCount && live.has(ids[call]) === (kind !== CallKind.ALLOC));
      assert.equal(sizes[call] === 0, kind === CallKind.FREE);
      live[kind === CallKind.FREE ? "delete" : "add"](ids[call]);
    });
  } catch (error) {
    if (error.code !== "BAD_TRACE") throw error;
    assert.match(error.message, /^x\.rep:\d+: [^\n\r]+$/);
  }
}
