// Where a piece goes in a WebAssembly.Memory that others grow too.
import { Region } from "@pool/core";
import { describe, expect, test, vi } from "vitest";
import { stateOf } from "../src/memory/base-region";
import { furthestEnd, growFor, positionFor, stretchEnd } from "../src/memory/stretches";

const PAGE = 65536;
const pieceOf = (bytes) => (position) => position + bytes;

/** Pages 0 and 2 are the region's, and page 1 is someone else's. */
function withGap(maximum = 10) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum });
  const region = Region.wrap(memory);
  memory.grow(1);
  region.grow(PAGE + 1);
  return { memory, state: stateOf("test", region) };
}

test("a stretch ends at the next gap, and only the last can reach further", () => {
  const { memory, state } = withGap();
  const positions = [0, PAGE, 2 * PAGE - 1, 2 * PAGE, 3 * PAGE];
  const inPages = (find) => positions.map((position) => find(state, position) / PAGE);
  expect(inPages(stretchEnd)).toEqual([1, 1, 1, 3, 3]);
  expect(inPages(furthestEnd)).toEqual([1, 1, 1, 65536, 65536]);
  memory.grow(1);
  expect(inPages(furthestEnd)).toEqual([1, 1, 1, 3, 3]);
});

describe("a piece", () => {
  test.each([
    ["stays where it fits to the last byte", 8, PAGE - 8, 0, 8],
    ["goes behind the gap if it is a byte too long", 8, PAGE - 7, 0, 2 * PAGE],
    ["grows the last stretch", 2 * PAGE + 8, PAGE, 0, 2 * PAGE + 8],
    ["stays in the last stretch before new foreign pages", 2 * PAGE + 8, 8, 1, 2 * PAGE + 8],
    ["or else goes behind those", 2 * PAGE + 8, PAGE, 1, 4 * PAGE],
  ])("%s", (_, from, bytes, foreignPages, position) => {
    const { memory, state } = withGap();
    memory.grow(foreignPages);
    expect(positionFor(state, from, pieceOf(bytes))).toBe(position);
    expect(state.end).toBe(3 * PAGE);
    expect(growFor(state, from, pieceOf(bytes))).toBe(position);
    expect(stretchEnd(state, position)).toBeGreaterThanOrEqual(position + bytes);
  });

  test("goes behind pages that another thread adds at the last moment", () => {
    const { memory, state } = withGap();
    const grow = memory.grow.bind(memory);
    vi.spyOn(memory, "grow").mockImplementationOnce((pages) => grow(1) && grow(pages));
    expect(growFor(state, 2 * PAGE, pieceOf(2 * PAGE))).toBe(4 * PAGE);
    expect(state.end).toBe(6 * PAGE);
  });

  test("gets no page if its place is not allowed, or the memory is full", () => {
    const { memory, state } = withGap(4);
    expect(growFor(state, 2 * PAGE, pieceOf(2 * PAGE), () => false)).toBeUndefined();
    expect(growFor(state, 2 * PAGE, pieceOf(3 * PAGE))).toBeUndefined();
    expect(memory.buffer.byteLength).toBe(3 * PAGE);
  });
});
