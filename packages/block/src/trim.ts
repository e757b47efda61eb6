// Lets go of the blocks past the last live object.
import { alignUp } from "@pool/core/internal";
import { dispose } from "./blocks";
import { endOf, isOpen } from "./loops";
import { enter, IS_SORTING, refuse, type Slots } from "./slots";

/** Returns the objects given back. */
export function trim(slots: Slots): number {
  const { entries, kind, blockSize, live, order } = enter(slots);
  if (slots.extras & IS_SORTING || slots.isCreating || slots.isResizing || slots.loops.some(isOpen))
    refuse(
      slots,
      "REENTRANT",
      "the pool is in forEach, clear, sort or growth; trim before or after it",
    );
  if (entries.length <= blockSize || kind.memory?.isOwn === false) return 0;
  const end = endOf(slots);
  order.trim?.(live, slots.peak, end, alignUp(live + (live >> 2) + 1, blockSize));
  slots.lowerPeak(end);
  const capacity = alignUp(end || 1, blockSize);
  if (capacity === entries.length || !slots.indexes.reserve()) return 0;
  const leaving = cut(slots, capacity);
  try {
    announce(slots);
  } finally {
    dispose(slots, leaving);
  }
  return leaving.length;
}

function cut(slots: Slots, capacity: number): object[] {
  const { entries, indexes, live, order } = slots;
  const leaving = entries.slice(capacity);
  // The free objects that stay in a dense pool get the lowest indexes, so that the rest can go.
  const staying = slots.isDense ? entries.slice(live, capacity) : [];
  indexes.revoke(staying.concat(leaving));
  for (const [at, object] of staying.entries()) indexes.assign(object, live + at);
  entries.length = capacity;
  order.reserve?.(capacity);
  slots.sortSpace = undefined;
  return leaving;
}

function announce(slots: Slots): void {
  const { length } = slots.entries;
  slots.isResizing = true;
  try {
    slots.kind.trim?.(length);
  } finally {
    try {
      slots.resized.emit(length);
    } finally {
      slots.isResizing = false;
    }
  }
}
