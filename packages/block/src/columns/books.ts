// What a snapshot must copy of a ColumnPool, besides its columns.

import { type ColumnBooks, regionLimit } from "@pool/core/internal";
import { bytesOf, maxCapacityOf } from "./fields";
import type { Items } from "./items";
import { planResize } from "./pinning";

export function booksOf(pool: object, items: Items): ColumnBooks {
  const { handles } = items;
  const { fields } = items.storage;
  return {
    items,
    parts: [handles],
    tables: [
      [handles, "entries", () => handles.indexMask + 1],
      [handles, "byPlace", () => items.peak + 1],
    ],
    maxCapacity: maxCapacityOf(fields),
    canHold: (capacity) =>
      !regionLimit(items.memory, items.storage.starts[0] + bytesOf(fields, capacity)),
    planResize: (capacity) => planResize(pool, items, capacity),
  };
}
