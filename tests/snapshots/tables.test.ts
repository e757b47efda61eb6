// The copies of the tables in a pool's books.
import { describe, expect, test, vi } from "vitest";
import { tableCopyOf } from "../../packages/core/src/snapshot/table-copy";

describe("the copy of a typed array", () => {
  function copied(words: number[], used: number) {
    const part = { words: Int32Array.from(words), used };
    const shadow = { words: new Int32Array(0) };
    const copy = tableCopyOf([part, "words", () => part.used], shadow);
    function save() {
      copy.reserve();
      copy.save();
    }
    save();
    return { part, shadow, save, restore: () => copy.restore() };
  }

  test("leaves zeros in what has come into use since the save", () => {
    const { part, restore } = copied([1, 2, 0, 0], 2);
    part.words.fill(9);
    part.used = 4;
    restore();
    expect([...part.words]).toEqual([1, 2, 0, 0]);
  });

  test("touches nothing past what is in use, which may not be resident", () => {
    const { part, shadow, restore } = copied([1, 2, 7, 7], 2);
    restore();
    expect([[...shadow.words], [...part.words]]).toEqual([
      [1, 2],
      [1, 2, 7, 7],
    ]);
  });

  test("shows nothing of an earlier, longer save", () => {
    const { part, shadow, save } = copied([1, 2, 3, 4], 4);
    part.used = 1;
    save();
    expect([...shadow.words].filter(Boolean)).toEqual([1]);
  });
});

describe.each([
  [
    "Map",
    () =>
      new Map([
        [1, "a"],
        [2, "b"],
      ]),
    (map) => map.set(3, "c"),
  ],
  ["Set", () => new Set([1, 2]), (set) => set.add(3)],
])("the copy of a %s", (_name, make, add) => {
  function copied() {
    const table = make();
    const copy = tableCopyOf([{ table }, "table"], {});
    copy.save();
    return { table, copy };
  }

  test("drops an entry that was added since the save", () => {
    const { table, copy } = copied();
    add(table);
    copy.restore();
    expect(table).toEqual(make());
  });

  test("does not fill it anew if nothing has changed, since that makes garbage", () => {
    const { table, copy } = copied();
    const clear = vi.spyOn(table, "clear");
    copy.restore();
    expect(clear).not.toHaveBeenCalled();
  });
});
