// The live objects fill the first slots, and the last one moves into each hole.
//
//   entries   | live objects ... live | freed ones ... peak
import type { Order } from "./order";

export class Dense implements Order {
  readonly tables = [];

  constructor(private readonly entries: object[]) {}

  take(live: number): object {
    return this.entries[live];
  }

  put(entry: object, slot: number, live: number): void {
    const { entries } = this;
    entries[slot] = entries[live];
    entries[live] = entry;
  }

  freed(live: number, peak: number): object[] {
    return this.entries.slice(live, peak);
  }

  bound(live: number): number {
    return live;
  }
}
