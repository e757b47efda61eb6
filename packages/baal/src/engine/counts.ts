/** The live runs and their groups, and the most that there have been. Only the methods change them. */
export class Counts {
  live = 0;
  used = 0;
  peak = 0;
  peakUsed = 0;

  add(length: number): void {
    if (++this.live > this.peak) this.peak = this.live;
    this.used += length;
    if (this.used > this.peakUsed) this.peakUsed = this.used;
  }

  remove(length: number): void {
    this.live--;
    this.used -= length;
  }

  resize(length: number, newLength: number): void {
    this.used += newLength - length;
    if (this.used > this.peakUsed) this.peakUsed = this.used;
  }

  set(live: number, used: number, peak: number, peakUsed: number): void {
    this.live = live;
    this.used = used;
    this.peak = peak;
    this.peakUsed = peakUsed;
  }

  /** A peak that is below its count is raised to it. */
  setPeaks(peak: number, peakUsed: number): void {
    this.peak = Math.max(peak, this.live);
    this.peakUsed = Math.max(peakUsed, this.used);
  }
}
