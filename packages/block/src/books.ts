// What a snapshot must copy of a pool of structs, besides their bytes and their stamps.
import type { StructBooks, Table } from "@pool/core/internal";
import { create } from "./blocks";
import { firstTagOf } from "./handles";
import { isLooping } from "./loops";
import { enter, type Slots } from "./slots";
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

export function booksOf(slots: Slots): StructBooks {
  const { order, indexes } = slots;
  const tables: Table[] = [
    [slots, "entries"],
    [indexes, "uses"],
    ...order.tables.map((key): Table => [order, key]),
  ];
  if (slots.isDense) tables.push([indexes, "objects"]);
  return {
    slots,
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
    isLooping: () => isLooping(enter(slots)),
    create: (slot) => create(slots, slot),
    firstTagOf,
  };
}
