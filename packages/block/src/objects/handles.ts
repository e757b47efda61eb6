// A handle is a 53-bit whole number, made from an object's stamp:
//
//   | 1 | tag, 26 bits | index, 26 bits |
//
// The tag advances by one each time the object is freed, and so comes round after 2^26 reuses. It starts
// elsewhere for each key and index, so that a guess or another pool's handle all but never fits.
import { scramble } from "@pool/core/internal";
import type { Slots } from "./slots";
import { indexOf, USES_MASK, usesOf } from "./stamps";

export const MAX_SLOTS: number = 2 ** 26;
const LEADING_ONE = 2 ** 52;

export function firstTagOf(handleKey: number, index: number): number {
  return scramble(handleKey ^ scramble(index));
}

export function handleOf({ handleKey }: Slots, object: object): number {
  const index = indexOf(object);
  const tag = usesOf(object) + firstTagOf(handleKey, index);
  return LEADING_ONE + (tag & USES_MASK) * MAX_SLOTS + index;
}

/** The live object whose handle this is. */
export function objectOf(slots: Slots, handle: unknown): object | undefined {
  if (typeof handle !== "number") return undefined;
  const object = slots.liveObject(slots.indexes.objects[handle & (MAX_SLOTS - 1)]);
  return object && handleOf(slots, object) === handle ? object : undefined;
}
