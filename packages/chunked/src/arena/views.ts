// The typed arrays that `array` has made, in a hash table by offset and length. A frame that repeats
// its calls meets the same offsets, and so makes no view. It even meets them in the same order, so each
// entry names the one that followed it last time, and most calls need neither the table nor a check.
import type { TypedArrayType } from "@pool/core";
import { badOption, keepRaw, type RegionState } from "@pool/core/internal";

const FIRST_BITS = 4;
/** A program that never repeats itself would otherwise keep every view. */
const LEAST_LIMIT = 2 ** 16;

export class KeptView {
  next: KeptView = this;

  constructor(
    readonly type: unknown,
    readonly offset: number,
    readonly length: number,
    readonly bytes: number,
    readonly view: unknown,
  ) {}
}

/** No call matches it, since no offset is 0. */
const newStart = () => new KeptView(undefined, 0, 0, 0, undefined);

export class Views {
  /** The one that went out last. */
  last = newStart();
  /** At most half full. */
  private table = newTable(FIRST_BITS);
  private bits = FIRST_BITS;
  private count = 0;

  /** @param allocations Tells the most that were live at once. */
  constructor(
    private readonly state: RegionState,
    private readonly allocations: { readonly peak: number },
  ) {
    keepRaw(this);
  }

  /** Finds or makes a view, and expects it after `last` from now on. */
  at(type: TypedArrayType<unknown>, offset: number, length: number): KeptView {
    const kept = this.find(type, offset, length) ?? this.make(type, offset, length);
    this.last.next = kept;
    return kept;
  }

  clear(): void {
    this.last = newStart();
    this.table = newTable(FIRST_BITS);
    this.bits = FIRST_BITS;
    this.count = 0;
  }

  private find(type: unknown, offset: number, length: number): KeptView | undefined {
    const { table } = this;
    for (let at = this.homeOf(offset, length); ; at = (at + 1) & (table.length - 1)) {
      const kept = table[at];
      if (!kept || (kept.offset === offset && kept.length === length && kept.type === type)) {
        return kept;
      }
    }
  }

  private homeOf(offset: number, length: number): number {
    return Math.imul(offset + Math.imul(length, 0x2c1b3c6d), -0x61c8864f) >>> (32 - this.bits);
  }

  private make(type: TypedArrayType<unknown>, offset: number, length: number): KeptView {
    const view = this.state.view(type, offset, length);
    if ((view as ArrayBufferView).buffer !== this.state.buffer) {
      badOption(
        this.state.owner,
        "type",
        type,
        "a class that takes a buffer, an offset and a length",
      );
    }
    const made = new KeptView(type, offset, length, length * type.BYTES_PER_ELEMENT, view);
    if (this.count >= Math.max(LEAST_LIMIT, 4 * this.allocations.peak)) this.clear();
    if (2 * ++this.count > this.table.length) {
      const all = this.table;
      this.table = newTable(++this.bits);
      for (const kept of all) if (kept) this.insert(kept);
    }
    this.insert(made);
    return made;
  }

  private insert(kept: KeptView): void {
    const { table } = this;
    let at = this.homeOf(kept.offset, kept.length);
    while (table[at] !== undefined) at = (at + 1) & (table.length - 1);
    table[at] = kept;
  }
}

function newTable(bits: number): (KeptView | undefined)[] {
  return Array.from({ length: 2 ** bits }, () => undefined);
}
