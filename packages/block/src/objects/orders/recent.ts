// The freed entries as a stack that grows downward, so that the count of live objects is its top.
//
//   stack   | no meaning ... live | freed last | ... | freed first | peak
//
// That would keep a high slot in use for ever. So `trim` draws a line, and what is freed past it goes
// under the slots before it:
//
//   stack   | no meaning ... live | before the line ... border | past the line ... peak
import { slotOf } from "../stamps";
import type { Order } from "./order";

/** Past every slot, and a small integer in every engine. */
const NO_LINE = 0x3fffffff;

export class Recent implements Order {
  readonly tables = ["stack"];
  /** The hot paths keep this very array. */
  readonly stack: object[] = [];

  line = NO_LINE;
  /** The hot paths pass it by, so the true one may lie further down. */
  private border = 0;

  constructor(private readonly entries: object[]) {}

  take(live: number): object {
    return this.stack[live];
  }

  put(entry: object, slot: number, live: number, peak: number): void {
    const { stack } = this;
    const place = slot < this.line ? live : this.makeWayAtBorder(live, peak);
    stack[live] = stack[place];
    stack[place] = entry;
  }

  trim(live: number, peak: number, end: number, line: number): void {
    if (end === peak && line >= Math.min(this.line, end)) return;
    const slots = Int32Array.from(this.freed(live, peak), slotOf).sort();
    this.line = line < end ? line : NO_LINE;
    this.border = live;
    for (let at = 0; at < end - live; at++) this.stack[live + at] = this.entries[slots[at]];
  }

  clear(): void {
    this.line = NO_LINE;
  }

  freed(live: number, peak: number): object[] {
    return this.stack.slice(live, peak);
  }

  bound(_live: number, peak: number): number {
    return peak;
  }

  reserve(capacity: number): boolean {
    const { stack } = this;
    stack.length = Math.min(stack.length, capacity);
    while (stack.length < capacity) stack.push(this);
    return true;
  }

  replace(entry: object, successor: object, live: number): void {
    this.stack[this.stack.indexOf(entry, live)] = successor;
  }

  /** Moves the border up by one, and returns it. */
  private makeWayAtBorder(live: number, peak: number): number {
    let border = Math.max(this.border, live + 1);
    while (border < peak && slotOf(this.stack[border]) < this.line) border++;
    this.border = border - 1;
    return this.border;
  }
}
