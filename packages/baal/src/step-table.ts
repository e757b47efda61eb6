// The alignment of the runs that have one of their own, by start. A Map would make garbage as
// entries come and go, so this is a table with linear probing, never more than half full.
//
//   entries   | start + 1, or 0 | step | start + 1, or 0 | step | ...
import { unlessRefused } from "@pool/core/internal";

const GOLDEN_RATIO = 0x9e3779b1;

export class StepTable {
  private entries: Int32Array = new Int32Array(16);
  private count = 0;

  /** Makes sure that one more entry fits. False if the host refuses. */
  reserve(): boolean {
    return 4 * (this.count + 1) <= this.entries.length || this.enlarge();
  }

  private enlarge(): boolean {
    const old = this.entries;
    const larger = unlessRefused(() => new Int32Array(old.length * 2));
    if (!larger) return false;
    this.entries = larger;
    this.count = 0;
    for (let at = 0; at < old.length; at += 2)
      if (old[at] !== 0) this.add(old[at] - 1, old[at + 1]);
    return true;
  }

  add(start: number, step: number): void {
    const at = this.find(start + 1);
    this.entries[at] = start + 1;
    this.entries[at + 1] = step;
    this.count++;
  }

  get(start: number): number {
    const at = this.find(start + 1);
    return this.entries[at] === 0 ? 1 : this.entries[at + 1];
  }

  delete(start: number): void {
    if (this.count === 0) return;
    const { entries } = this;
    const mask = entries.length - 1;
    let hole = this.find(start + 1);
    if (entries[hole] === 0) return;
    this.count--;
    // Pull back each later entry whose probe passed through the hole.
    for (let at = (hole + 2) & mask; entries[at] !== 0; at = (at + 2) & mask) {
      if (((at - this.home(entries[at])) & mask) < ((at - hole) & mask)) continue;
      entries[hole] = entries[at];
      entries[hole + 1] = entries[at + 1];
      hole = at;
    }
    entries[hole] = 0;
  }

  private home(key: number): number {
    return (Math.imul(key, GOLDEN_RATIO) >>> (Math.clz32(this.entries.length) + 1)) & ~1;
  }

  /** Where `key` is, or where it would go. */
  private find(key: number): number {
    const { entries } = this;
    let at = this.home(key);
    while (entries[at] !== 0 && entries[at] !== key) at = (at + 2) & (entries.length - 1);
    return at;
  }
}
