import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseTrace } from "@pool/core/trace";
import { expect, test } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { runsOf } from "../../../tests/support/insides";
import { openMemoryPool, smallestCapacity } from "../src/replay";
import { indexBytes } from "../src/replay/adapters";

test.runIf(isExhaustive)(
  "the smallest MemoryPool for a bundled trace is 93% in use on average, and 90% at least",
  () => {
    const shares = ["sqlite", "python", "perl", "cc1", "git"].map((name) => {
      const file = new URL(`../traces/${name}.rep.gz`, import.meta.url);
      const trace = parseTrace(gunzipSync(readFileSync(file)));
      const { pool } = openMemoryPool(smallestCapacity(trace, openMemoryPool));
      return trace.peakBytes / pool.region.buffer.byteLength;
    });
    expect(Math.min(...shares)).toBeGreaterThanOrEqual(0.9);
    expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThanOrEqual(0.93);
  },
);

test("the comparison counts the index at its real size", () => {
  for (const groups of [1, 100_000, 2 ** 22]) {
    const { lists, parking, pages, demand } = runsOf(openMemoryPool(8 * groups).pool).engine;
    const ofPages = [pages.states, pages.shrunk, pages.waiting.links, demand.waits];
    const arrays = [lists.index, parking.notes.words, ...ofPages];
    expect(indexBytes(groups)).toBe(arrays.reduce((sum, array) => sum + array.byteLength, 0));
  }
});
