// Memories that a test cannot have for real: of 64 bits, of 4 GiB, or behind another thread's growth.
import { describe, expect, test } from "vitest";
import { wasmBacking } from "../src/memory/wasm-backing";

const PAGE = 65536;
const pages = (start, end) => ({ start: start * PAGE, end: end * PAGE });

/** It counts in the type of `length`, and its `buffer` follows `length` only at a `grow`. */
function open(length: number | bigint) {
  const memory = {
    length,
    buffer: { byteLength: Number(length) * PAGE },
    grow(more) {
      const before = this.length;
      this.length += more;
      this.buffer = { byteLength: Number(this.length) * PAGE };
      return before;
    },
  };
  return { memory, backing: wasmBacking(memory, 2 ** 32) };
}

test("a 64-bit memory grows, and its offsets are numbers", () => {
  expect(open(1n).backing.extend(PAGE, 1)).toEqual(pages(1, 2));
});

test("the last page below 4 GiB is used, and none above", () => {
  const { backing } = open(65535n);
  expect(backing.extend(65535 * PAGE, 1)).toEqual(pages(65535, 65536));
  expect(backing.extend(65536 * PAGE, 1)).toBeUndefined();
});

test("a thread that has not heard of another's growth catches up, and adds no page", () => {
  const { memory, backing } = open(1);
  memory.length = 3;
  expect([backing.buffer(2 * PAGE).byteLength, memory.length]).toEqual([3 * PAGE, 3]);
});

describe("after a snapshot has taken the end back to page 1, growth", () => {
  /** Pages 1 and 2 are ours, added one at a time. */
  function grown() {
    const { memory, backing } = open(1);
    for (const page of [1, 2]) backing.extend(page * PAGE, PAGE);
    return { memory, backing };
  }

  test.each([
    ["uses our pages again", 2, 0, pages(1, 3), 3],
    ["adds only the pages that those lack", 3, 0, pages(1, 4), 4],
    ["uses them though others' pages follow", 2, 1, pages(1, 3), 4],
    ["goes behind others' pages if ours are too few", 3, 1, pages(4, 7), 7],
  ])("%s", (_name, wanted, foreign, range, length) => {
    const { memory, backing } = grown();
    memory.grow(foreign);
    expect(backing.nextStart(PAGE)).toBe(PAGE);
    expect([backing.extend(PAGE, wanted * PAGE), memory.length]).toEqual([range, length]);
  });

  test("counts on no page that it did not add", () => {
    const { memory, backing } = grown();
    backing.extend(PAGE, 3 * PAGE);
    memory.grow(1);
    expect(backing.extend(4 * PAGE, PAGE)).toEqual(pages(5, 6));
  });
});
