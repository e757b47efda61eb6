// A loop goes up through the slots. In a dense pool a `dealloc` can move an object that the loop has
// yet to visit to a slot that it has passed, so the loop is handed that object to visit next.

import { keepRaw } from "@pool/core/internal";
import { Iterations, NO_TICKET } from "./iterations";
import { IS_SORTING, type Slots } from "./slots";
import { indexOf, stateOf, usesOf } from "./stamps";

/** From this many live objects on, they outgrow the cache. */
const MANY = 16384;

/** A `forEach` that is under way. */
interface Loop {
  /** The objects by slot, or by index. */
  entries: object[];
  /** The place in those that it visits next. */
  next: number;
  /** One more than the place at which it stops. 0 once it is over. */
  end: number;
  /** The index and the uses of each object that was moved behind it, in the first `misses` numbers. */
  readonly missed: number[];
  misses: number;
  /** Whether its objects lie in no order in memory, and are too many for the cache. */
  isScattered: boolean;
  /** Only written, so that V8 keeps the reads that fetch objects ahead. */
  fetched: number;
}

export class Loops {
  /** Those that are over wait to be used again. */
  readonly all: Loop[] = [];
  private readonly iterations = new Iterations();
  /** Not for structs, whose bytes lie in slot order. */
  private mayGoByIndex: boolean;

  constructor(private readonly slots: Slots) {
    this.mayGoByIndex = slots.isDense && !slots.kind.memory;
    keepRaw(this);
  }

  /** Whether a `forEach` or a sort is running. */
  get isAnyOpen(): boolean {
    return this.slots.hasDetour(IS_SORTING) || this.all.some(isOpen);
  }

  /** The same, or a `for…of` that would mind if objects moved. */
  get isAnyRunning(): boolean {
    return this.iterations.isAnyRunning || this.isAnyOpen;
  }

  /** From now on, loops go in slot order. */
  keepToSlots(): void {
    this.mayGoByIndex = false;
  }

  /** Whoever opens a loop sets its `end` to 0 when done with it. */
  open(): Loop {
    const { order, live, peak, indexes, entries } = this.slots.enter();
    const { all } = this;
    let at = 0;
    while (at < all.length && isOpen(all[at])) at++;
    all[at] ??= { entries, next: 0, end: 0, missed: [], misses: 0, isScattered: false, fetched: 0 };
    const loop = all[at];
    // Moves shuffle a dense pool's objects. Once they outgrow the cache, the order in which they lie
    // in memory is several times as fast, unless most of them are free.
    const indexEnd = Math.max(peak, indexes.reach);
    const goesByIndex = this.mayGoByIndex && live >= MANY && 2 * live > indexEnd;
    loop.entries = goesByIndex ? indexes.objects : entries;
    loop.isScattered = !goesByIndex && live >= MANY;
    loop.next = loop.misses = 0;
    // One more, so that it counts as open even when nothing is left to visit.
    loop.end = (goesByIndex ? indexEnd : order.bound(live, peak)) + 1;
    return loop;
  }

  /** The live object in slot `last` has moved to `hole`, or has been freed if those are the same. */
  followMove(last: number, hole: number): void {
    const { all } = this;
    const { entries } = this.slots;
    for (let at = 0; at < all.length; at++) {
      const loop = all[at];
      if (last + 1 >= loop.end || loop.entries !== entries) continue;
      loop.end = last + 1;
      if (hole >= loop.next || last < loop.next) continue;
      if (hole === loop.next - 1) {
        // The usual case: the loop has freed what it was visiting, and takes that slot again.
        loop.next = hole;
      } else {
        loop.missed[loop.misses++] = indexOf(entries[hole]);
        loop.missed[loop.misses++] = usesOf(entries[hole]);
      }
    }
  }

  /** The last object that was moved behind the loop. Undefined if that allocation has ended since. */
  takeMissed(loop: Loop): object | undefined {
    const uses = loop.missed[--loop.misses];
    const object = this.slots.indexes.objects[loop.missed[--loop.misses]];
    return usesOf(object) === uses ? object : undefined;
  }

  visitAll(visit: (object: object) => void): void {
    const loop = this.open();
    try {
      while (loop.misses > 0 || loop.next + 1 < loop.end) {
        const object = loop.misses > 0 ? this.takeMissed(loop) : loop.entries[loop.next++];
        if (object && stateOf(object) === this.slots.id) visit(object);
      }
    } finally {
      loop.end = 0;
    }
  }

  /** An iterator may be dropped unfinished, so it opens no loop. Where objects move, it lists their indexes. */
  *iterate(): IterableIterator<object> {
    const { slots, iterations } = this;
    const { entries, indexes, order, live, peak, isDense, id } = slots.enter();
    const listed = isDense ? entries.slice(0, live).map(indexOf) : undefined;
    const end = order.bound(live, peak);
    let ticket = NO_TICKET;
    try {
      for (let slot = 0; slot < end && !slots.isReleased; slot++) {
        const object = indexes.objects[listed ? listed[slot] : slot];
        if (isDense || slots.kind.memory) ticket = iterations.renew(ticket);
        // A `trim` may have come in between.
        if (object && stateOf(object) === id) yield object;
      }
    } finally {
      iterations.leave(ticket);
    }
  }

  stopAll(): void {
    for (const loop of this.all.splice(0)) loop.end = loop.misses = 0;
  }
}

function isOpen({ end }: Loop): boolean {
  return end > 0;
}
