// The freed entries as a stack that grows downward, so that the count of live objects is its top.
//
//   stack   | no meaning ... live | freed last | ... | freed first | peak
import type { Order } from "./order";

export class Recent implements Order {
  /** The hot paths keep this very array. */
  readonly stack: object[] = [];

  take(live: number): object {
    return this.stack[live];
  }

  put(entry: object, _slot: number, live: number): void {
    this.stack[live] = entry;
  }

  freed(live: number, peak: number): object[] {
    return this.stack.slice(live, peak);
  }

  bound(_live: number, peak: number): number {
    return peak;
  }

  reserve(capacity: number): boolean {
    const { stack } = this;
    stack.splice(capacity);
    while (stack.length < capacity) stack.push(this);
    return true;
  }

  replace(entry: object, successor: object, live: number): void {
    this.stack[this.stack.indexOf(entry, live)] = successor;
  }
}
