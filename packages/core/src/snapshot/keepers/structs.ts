// A BlockAllocator of structs. A handle is 2^52 + tag * 2^26 + index.
//
//   figures   | capacity | key | the tag of each index: of its live handle, or else of its next |
//   live      | slot | index | tag | contents |       for each object, by slot
import type { StructBooks } from "../../books";
import { withLength } from "../../host";
import type { Field, StructRow } from "../../struct/runtime";
import { BooksCopy } from "../books-copy";
import type { Section } from "../format/reader";
import type { Sink } from "../format/sinks";
import type { Keeper, Plan } from "../keeper";
import { MemoryCopy } from "../memory-copy";
import { planStructs, TAG_MASK } from "./struct-loading";

// The stamp of the object in each slot is saved as three words.
const STATE = 0;
const USES = 1;
const INDEX = 2;
const WORDS = 3;

type Slots = StructBooks["slots"];

export class StructKeeper implements Keeper {
  readonly shape: object;
  private readonly row: StructRow;
  private readonly copy: BooksCopy;
  private readonly bytes: MemoryCopy;
  private readonly savedSlots: Slots;
  private stamps: Int32Array = new Int32Array(0);
  private readonly liveState: number;
  private capacityBefore = 0;

  constructor(private readonly books: StructBooks) {
    const { slots } = books;
    const row = slots.kind as StructRow;
    const { layout, byteLength, fields } = row;
    this.shape = {
      kind: "structs",
      dense: slots.isDense,
      layout,
      byteLength,
      fields: fields.map(describe),
    };
    this.row = row;
    this.liveState = slots.id;
    this.bytes = new MemoryCopy(row.memory, row.offsetOf(0));
    this.copy = new BooksCopy(books, [[slots, ["live", "peak", "earlierPeak", "handleKey"]]]);
    this.savedSlots = this.copy.shadowOf(slots);
  }

  enter(isRestoring: boolean): void {
    const { memory } = this.row;
    const { slots, blocks, loops } = this.books;
    slots.enter();
    memory.enter();
    if (blocks.isResizing || (isRestoring && loops.isAnyRunning)) {
      const problem = "a loop, a sort or a listener of the pool is running";
      memory.fail("REENTRANT", `${problem}; wait until it ends`);
    }
    this.capacityBefore = slots.entries.length;
  }

  planSave(): boolean {
    const words = WORDS * this.books.slots.entries.length;
    if (words > this.stamps.length) this.stamps = withLength(this.stamps, words) ?? this.stamps;
    return words <= this.stamps.length && this.bytes.reserve(this.dirtyEnd) && this.copy.reserve();
  }

  save(): void {
    const { stamps } = this;
    const { entries } = this.books.slots;
    const { stateOf, usesOf, indexOf } = this.books.stamps;
    this.copy.save();
    this.bytes.save(this.dirtyEnd);
    for (let slot = 0, at = 0; slot < entries.length; slot++, at += WORDS) {
      const object = entries[slot];
      stamps[at + STATE] = stateOf(object);
      stamps[at + USES] = usesOf(object);
      stamps[at + INDEX] = indexOf(object);
    }
  }

  planRestore(): boolean {
    return this.bytes.planRestore();
  }

  restore(): void {
    const { stamps, row } = this;
    const { entries } = this.books.slots;
    const { FREE, VACANT, stateOf, slotOf, setState, setSlot, setUses, setIndex } =
      this.books.stamps;
    const saved = this.savedSlots.entries;
    // These may not be in the pool afterwards.
    for (let slot = 0; slot < entries.length; slot++) {
      const object = entries[slot];
      const hasMoved = slot >= saved.length || object !== saved[slot];
      if (hasMoved && stateOf(object) === this.liveState) setState(object, FREE);
    }
    this.bytes.restore(this.dirtyEnd);
    this.copy.restore();
    for (let slot = 0, at = 0; slot < entries.length; slot++, at += WORDS) {
      const object = entries[slot];
      setState(object, stamps[at + STATE]);
      setUses(object, stamps[at + USES]);
      setIndex(object, stamps[at + INDEX]);
      if (slotOf(object) === slot) continue;
      setSlot(object, slot);
      if (stamps[at + STATE] !== VACANT) row.place(object, slot);
    }
  }

  announce(): void {
    this.books.blocks.whileResizing(this.tellListeners);
  }

  writeFigures(sink: Sink): void {
    const { entries, handleKey } = this.savedSlots;
    const uses = this.savedUses();
    sink.word(entries.length);
    sink.word(handleKey);
    for (let index = 0; index < uses.length; index++) sink.word(this.tagOf(index, uses[index]));
  }

  writeLive(sink: Sink): void {
    const { stamps, row } = this;
    const { peak } = this.savedSlots;
    for (let slot = 0, at = 0; slot < peak; slot++, at += WORDS) {
      if (stamps[at + STATE] !== this.liveState) continue;
      sink.word(slot);
      sink.word(stamps[at + INDEX]);
      sink.word(this.tagOf(stamps[at + INDEX], stamps[at + USES]));
      this.bytes.write(sink, row.offsetOf(slot), row.byteLength);
    }
  }

  read(section: Section): Plan {
    return planStructs(this.books, section, this.bytes, () => this.dirtyEnd);
  }

  private readonly tellListeners = (): void => {
    const capacity = this.books.slots.entries.length;
    try {
      this.row.memory.state.refresh();
    } finally {
      if (capacity !== this.capacityBefore) this.books.blocks.resized.emit(capacity);
    }
  };

  /** An `alloc` that fails has written to the slot after the peak. */
  private get dirtyEnd(): number {
    const { peak, earlierPeak, entries } = this.books.slots;
    return this.row.offsetOf(Math.min(Math.max(peak, earlierPeak) + 1, entries.length));
  }

  /** For each index that has an object, or had a handle before its object was dropped. */
  private savedUses(): Int32Array {
    const { stamps } = this;
    const end = WORDS * this.savedSlots.entries.length;
    const dropped = this.copy.shadowOf(this.books.slots.indexes).uses;
    let count = dropped.length;
    while (count > 0 && dropped[count - 1] === 0) count--;
    const earlier = dropped.subarray(0, count);
    for (let at = 0; at < end; at += WORDS) count = Math.max(count, stamps[at + INDEX] + 1);
    const uses = new Int32Array(count);
    uses.set(earlier);
    for (let at = 0; at < end; at += WORDS) uses[stamps[at + INDEX]] = stamps[at + USES];
    return uses;
  }

  private tagOf(index: number, uses: number): number {
    return (this.books.firstTagOf(this.savedSlots.handleKey, index) + uses) & TAG_MASK;
  }
}

function describe({ name, element, typeName, offset, length, stride }: Field): object {
  const type = typeof element === "string" ? typeName : element.fields.map(describe);
  return { name, type, offset, ...(length === undefined ? {} : { length, stride }) };
}
