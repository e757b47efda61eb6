import type { ByteInspector } from "../inspector";
import type { BytePoolStats } from "../pool";
import type { AnyBytePool, Run } from "./byte-access";
import type { Ledger } from "./ledger";
import { unless } from "./unless";

/** A byte pool's figures and runs as the program knows them: guards and the quarantine are free. */
export class Figures {
  /** Undefined until the pool's own could be read: they are right up to the start of the watch. */
  peaks: { peak: number; peakBytes: number } | undefined = undefined;

  constructor(
    private readonly pool: AnyBytePool,
    private readonly inspector: ByteInspector,
    private readonly ledger: Ledger,
  ) {}

  get peak(): number | undefined {
    return this.peaks?.peak;
  }

  get live(): number {
    return this.counts().live;
  }

  /** Takes over the pool's peaks, unless that has happened. */
  start(): void {
    if (!this.peaks) this.notePeaks();
  }

  restart(): void {
    this.peaks = undefined;
    this.start();
  }

  /** Never fails, since it follows a call that has taken effect. The next call meets the same fault. */
  notePeaks(): void {
    unless(["CORRUPT", "LOCK_TIMEOUT", "DESTROYED", "DETACHED"], () => this.counts());
  }

  stats(): BytePoolStats {
    const counts = this.counts();
    const free =
      this.inspector.kind === "chunks"
        ? Array.from(this.ledger.quarantine.values(), ({ size }) => size)
        : this.chunks().map(({ size, isFree }) => (isFree ? size * this.bytesPerSize : 0));
    const largestFreeBytes = free.reduce((a, b) => Math.max(a, b), counts.largestFreeBytes);
    return { ...counts, largestFreeBytes };
  }

  chunks(): Run[] {
    const { ledger, bytesPerSize } = this;
    const runs: Run[] = [];
    const add = (run: Run) => {
      const last = runs.at(-1);
      if (run.isFree && last?.isFree && last.offset + last.size * bytesPerSize === run.offset) {
        last.size += run.size;
      } else if (run.size > 0) {
        runs.push(run);
      }
    };
    const poolRuns = this.pool.chunks();
    ledger.catchUp();
    for (const run of poolRuns) {
      const isFree = run.isFree || ledger.quarantine.has(run.offset);
      const watched = isFree ? undefined : ledger.live.get(run.offset);
      const guard = (watched ? watched.span - watched.size : 0) / bytesPerSize;
      const size = run.size - guard;
      add({ ...run, size, isFree });
      const rest = { ...run, offset: run.offset + size * bytesPerSize, size: guard, isFree: true };
      if (guard) add(run.index === undefined ? rest : { ...rest, index: run.index + size });
    }
    return runs;
  }

  /** A `Baal` gives the size of a run in groups. */
  private get bytesPerSize(): number {
    return this.inspector.kind === "baal" ? this.inspector.stride : 1;
  }

  /** As `stats`, but `largestFreeBytes` may be too low. */
  private counts(): BytePoolStats {
    const { ledger } = this;
    const stats = this.inspector.counts?.() ?? this.pool.stats();
    ledger.catchUp();
    const live = stats.live - ledger.quarantine.size;
    const usedBytes = stats.usedBytes - ledger.overhead;
    const { peak, peakBytes } = this.peaks ?? stats;
    // Inside `move`, one allocation counts twice.
    if (!this.inspector.memory.isInCallback) {
      this.peaks = { peak: Math.max(peak, live), peakBytes: Math.max(peakBytes, usedBytes) };
    }
    return { ...stats, live, usedBytes, ...this.peaks };
  }
}
