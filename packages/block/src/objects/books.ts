// What a snapshot must copy of a pool of structs, besides their bytes and their stamps.
import type { StructBooks, Table } from "@pool/core/internal";
import type { Blocks } from "./blocks";
import { firstTagOf } from "./handles";
import type { Loops } from "./loops";
import type { Slots } from "./slots";
import {
  FREE,
  indexOf,
  setIndex,
  setSlot,
  setState,
  setUses,
  slotOf,
  stateOf,
  usesOf,
  VACANT,
} from "./stamps";

export function booksOf(slots: Slots, blocks: Blocks, loops: Loops): StructBooks {
  const { order, indexes } = slots;
  const tables: Table[] = [
    [slots, "entries"],
    [indexes, "uses"],
    ...order.tables.map((key): Table => [order, key]),
  ];
  if (slots.isDense) tables.push([indexes, "objects"]);
  return {
    slots,
    blocks,
    loops,
    parts: [order, indexes],
    tables,
    stamps: {
      FREE,
      VACANT,
      stateOf,
      slotOf,
      indexOf,
      usesOf,
      setState,
      setSlot,
      setIndex,
      setUses,
    },
    firstTagOf,
  };
}
