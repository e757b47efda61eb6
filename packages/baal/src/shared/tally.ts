// The engine counts cached runs as live, so its peaks are too high. While only one party has changed
// the pool, that party's own count gives the true ones.
import { ACTIVE, COMPANY, SEVERAL, SOLO_PEAK, SOLO_PEAK_USED } from "./layout";

export class Tally {
  private live = 0;
  private used = 0;
  private peak = 0;
  private peakUsed = 0;
  private hadCompany = false;

  constructor(private readonly header: Int32Array) {}

  get isAlone(): boolean {
    this.hadCompany ||= Atomics.load(this.header, ACTIVE) === SEVERAL;
    return !this.hadCompany;
  }

  /** The most runs that were live while one party was alone. */
  get soloPeak(): number {
    return Atomics.load(this.header, SOLO_PEAK);
  }

  /** The same for groups. */
  get soloPeakUsed(): number {
    return Atomics.load(this.header, SOLO_PEAK_USED);
  }

  /** The parties that have joined and not left. */
  get company(): number {
    return Atomics.load(this.header, COMPANY);
  }

  /** Call this once, before the party first changes the pool. */
  join(party: number): void {
    Atomics.add(this.header, COMPANY, 1);
    if (Atomics.compareExchange(this.header, ACTIVE, 0, party) !== 0) {
      Atomics.store(this.header, ACTIVE, SEVERAL);
    }
  }

  leave(): void {
    Atomics.sub(this.header, COMPANY, 1);
  }

  /** Notes a change in what this party has allocated. */
  count(live: number, used: number): void {
    this.live = (this.live + live) | 0;
    this.used = (this.used + used) | 0;
    if (this.live > this.peak || this.used > this.peakUsed) this.raisePeaks();
  }

  countNothing(): void {
    this.live = this.used = 0;
  }

  private raisePeaks(): void {
    this.peak = Math.max(this.peak, this.live);
    this.peakUsed = Math.max(this.peakUsed, this.used);
    if (!this.isAlone) return;
    Atomics.store(this.header, SOLO_PEAK, this.peak);
    Atomics.store(this.header, SOLO_PEAK_USED, this.peakUsed);
  }
}
