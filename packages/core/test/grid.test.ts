import { expect, test } from "vitest";
import { lookalikes } from "../../../tests/support/errors";
import { Grid } from "../src/grid";

test.each([1, 3, 8, 12, 101, 65537, 3 << 20])("cells of %i bytes are found exactly", (stride) => {
  const grid = new Grid(40, stride);
  const count = Math.min(Math.floor((2 ** 32 - 40) / stride), 2 ** 30);
  for (const index of [0, 1, count >> 1, count - 1]) {
    const offset = 40 + index * stride;
    expect([grid.offsetOf(index), grid.indexOf(offset, count)]).toEqual([offset, index]);
    expect(grid.indexOf(offset, index)).toBe(-1);
    for (const wrong of [...lookalikes(offset), ...(stride > 1 ? [offset + 1, offset - 1] : [])]) {
      expect(grid.indexOf(wrong, count)).toBe(-1);
    }
  }
});
