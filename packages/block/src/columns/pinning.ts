// Memory of the pool's own moves only at `resize`, so a plain property can stand in for the getter
// of `columns`. V8 then takes the arrays of a constant pool for constants too, and a loop over them
// is twice as fast.

import type { Items } from "./items";
import type { Storage } from "./storage";

export function pinColumns(pool: object, { columns }: Storage): void {
  Object.defineProperty(pool, "columns", { value: columns, writable: false, configurable: true });
}

/** As `Items.planResize`, and the step also pins the new columns. */
export function planResize(pool: object, items: Items, capacity: number): () => void {
  const pin = Object.getOwnPropertyDescriptor(pool, "columns");
  if (pin?.configurable === false) {
    const message = "a sealed pool cannot replace its columns; use preventExtensions instead";
    items.memory.fail("UNSUPPORTED", message);
  }
  const resize = items.planResize(capacity);
  return () => {
    resize();
    if (pin?.writable === false) pinColumns(pool, items.storage);
  };
}
