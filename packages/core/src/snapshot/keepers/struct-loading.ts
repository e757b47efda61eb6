// Checks what a file says of a pool of structs, and builds the pool from it. structs.ts has the layout.
import type { StructBooks } from "../../books";
import { unlessRefused } from "../../host";
import { furthestEnd } from "../../memory/stretches";
import { alignUp } from "../../numbers";
import type { StructRow } from "../../struct/runtime";
import type { Reader, Section } from "../format/reader";
import { growthRemedy, type Plan } from "../keeper";
import type { MemoryCopy } from "../memory-copy";

/** The format gives an index and a tag 26 bits each. */
const MOST_SLOTS = 2 ** 26;
export const TAG_MASK: number = MOST_SLOTS - 1;

const NO_INDEX = -1;
/** Slot, index and tag. */
const HEAD_BYTES = 12;

/** Which objects are live. */
interface Seating {
  /** For each slot up to the last live one. */
  readonly indexes: Int32Array;
  /** A flag for each index. */
  readonly isTaken: Uint8Array;
}

/** @param dirtyEnd Up to where the pool has written. */
export function planStructs(
  books: StructBooks,
  { figures, live }: Section,
  bytes: MemoryCopy,
  dirtyEnd: () => number,
): Plan {
  const { slots, firstTagOf } = books;
  const row = slots.kind as StructRow;
  const [saved, key] = [figures.word(), figures.word() | 0];
  const tags = new Uint32Array(figures.bytesLeft / 4);
  // Each slot has its tag, so a file cannot ask for more objects than it has words.
  figures.expect(saved <= tags.length && tags.length <= MOST_SLOTS, "the capacity");
  for (let index = 0; index < tags.length; index++) {
    tags[index] = figures.word();
    figures.expect(tags[index] <= TAG_MASK, "a handle");
  }
  const seating = readSeating(books, live.again(), saved, tags);
  const capacity = capacityFor(books, figures, saved);

  return () => {
    const usesOf = (_zero: number, index: number) =>
      (tags[index] - firstTagOf(key, index)) & TAG_MASK;
    const uses = unlessRefused(() => new Int32Array(tags.length).map(usesOf));
    const hasOrder = slots.order.reserve?.(Math.max(capacity, slots.entries.length)) !== false;
    if (!uses || !hasOrder || !bytes.planEnd(row.offsetOf(capacity))) return undefined;
    const objects = chooseObjects(books, seating, capacity);
    return () => {
      bytes.reset(row.offsetOf(0), dirtyEnd());
      slots.handleKey = key;
      seatObjects(books, objects, seating.indexes, uses);
      startOrder(books, seating.indexes);
      while (!live.isDone) {
        const offset = row.offsetOf(live.word());
        live.skip(HEAD_BYTES - 4);
        live.copyBytes(row.byteLength, row.memory.state.data, offset);
      }
    };
  };
}

function readSeating(
  { slots }: StructBooks,
  live: Reader,
  capacity: number,
  tags: Uint32Array,
): Seating {
  const { isDense } = slots;
  const indexes = new Int32Array(capacity).fill(NO_INDEX);
  const isTaken = new Uint8Array(tags.length);
  let end = 0;
  while (!live.isDone) {
    const slot = live.word();
    live.expect(slot < capacity && (isDense ? slot === end : slot >= end), "a slot");
    const index = live.word();
    live.expect(
      live.word() === tags[index] && !isTaken[index] && (isDense || index === slot),
      "a handle",
    );
    live.skip((slots.kind as StructRow).byteLength);
    indexes[slot] = index;
    isTaken[index] = 1;
    end = slot + 1;
  }
  return { indexes: indexes.subarray(0, end), isTaken };
}

/** Whole blocks, but that the last may be a short one in a caller's region. */
function capacityFor({ slots, blocks }: StructBooks, figures: Reader, saved: number): number {
  const { blockSize, maxBlocks } = blocks;
  const { memory, byteLength, offsetOf } = slots.kind as StructRow;
  const end = furthestEnd(memory.state, offsetOf(0));
  const whole = alignUp(saved || 1, blockSize);
  const capacity = Math.min(whole, Math.floor((end - offsetOf(0)) / byteLength));
  if (capacity < saved || whole > Math.min(maxBlocks * blockSize, MOST_SLOTS)) {
    figures.refuse(
      `the saved pool had ${saved} slots, more than this one may`,
      growthRemedy(memory),
    );
  }
  return capacity;
}

/**
 * The object for each slot. A live one gets that of its index, so a program that loads its own
 * bytes keeps them.
 */
function chooseObjects(
  { slots, stamps, blocks }: StructBooks,
  { indexes, isTaken }: Seating,
  capacity: number,
): object[] {
  const isReal = (entry: object | undefined) => entry && stamps.stateOf(entry) !== stamps.VACANT;
  const spares = slots.entries
    .filter((entry) => isReal(entry) && !isTaken[stamps.indexOf(entry)])
    .reverse();
  return Array.from({ length: capacity }, (_, slot) => {
    const isLive = slot < indexes.length && indexes[slot] !== NO_INDEX;
    const own = isLive ? slots.indexes.objects[indexes[slot]] : undefined;
    return own && isReal(own) ? own : (spares.pop() ?? blocks.create(slot));
  });
}

function seatObjects(
  { slots, stamps }: StructBooks,
  objects: object[],
  liveIndexes: Int32Array,
  uses: Int32Array,
): void {
  const { entries, indexes } = slots;
  const row = slots.kind as StructRow;
  for (const entry of entries) stamps.setState(entry, stamps.FREE);
  objects.forEach((object, slot) => {
    entries[slot] = object;
    stamps.setState(object, stamps.FREE);
    if (stamps.slotOf(object) === slot) return;
    stamps.setSlot(object, slot);
    row.place(object, slot);
  });
  entries.length = objects.length;
  indexes.vacate(uses.length);
  indexes.uses = uses;
  liveIndexes.forEach((index, slot) => {
    if (index === NO_INDEX) return;
    indexes.objects[index] = entries[slot];
    stamps.setIndex(entries[slot], index);
    stamps.setUses(entries[slot], uses[index]);
    stamps.setState(entries[slot], slots.id);
  });
  entries.forEach((entry, slot) => {
    if (stamps.stateOf(entry) !== slots.id) indexes.assign(entry, slot);
  });
}

/** Frees the empty slots from the top, so that the lowest goes out first. */
function startOrder({ slots }: StructBooks, liveIndexes: Int32Array): void {
  const { entries, order } = slots;
  const peak = liveIndexes.length;
  slots.live = slots.peak = peak;
  slots.earlierPeak = 0;
  order.reserve?.(entries.length);
  order.clear?.();
  for (let slot = peak - 1; slot >= 0; slot--) {
    if (liveIndexes[slot] === NO_INDEX) order.put(entries[slot], slot, --slots.live, peak);
  }
}
