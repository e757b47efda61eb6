import { now } from "../host";
import { CallKind } from "./trace";

/** The calls that a pool under `record` has served. */
export interface Recording {
  /** How many calls it holds. */
  readonly length: number;
  /** True once it has reached `maxCalls` and dropped a call. Both formats say so too. */
  readonly truncated: boolean;
  /** The text of a `.rep` file, for `parseTrace` and the comparison. */
  toRep(): string;
  /** Trace Event JSON, for Perfetto and Chrome's DevTools: calls, changes of size, and bytes in use. */
  toChromeTrace(): string;
}

interface Call {
  kind: CallKind;
  id: number;
  bytes: number;
  /** After the call. */
  usedBytes: number;
  /** In milliseconds from the start of the recording. */
  start: number;
  end: number;
}

const LETTERS = ["a", "r", "f"];
const NAMES = ["alloc", "realloc", "free"];

/** Keeps calls. An allocation is known by a key, which is its offset or its object. */
export class Recorder implements Recording {
  truncated = false;
  private readonly calls: Call[] = [];
  private readonly resizes: { name: string; time: number; capacityBytes: number }[] = [];
  private readonly live = new Map<unknown, { id: number; bytes: number }>();
  private readonly origin = now();
  private ids = 0;
  private usedBytes = 0;
  private peakBytes = 0;

  constructor(
    private readonly pool: { name: string },
    private readonly maxCalls: number,
    private capacityBytes: number,
  ) {}

  get length(): number {
    return this.calls.length;
  }

  allocated(key: unknown, bytes: number, start: number): void {
    // Another party of a shared pool must have freed what was here.
    this.freed(key, start);
    if (this.add(CallKind.ALLOC, this.ids, bytes, bytes, start)) {
      this.live.set(key, { id: this.ids++, bytes });
    }
  }

  resized(from: unknown, to: unknown, bytes: number, start: number): void {
    const entry = this.live.get(from);
    if (!entry) {
      this.allocated(to, bytes, start);
      return;
    }
    if (to !== from) this.freed(to, start);
    this.add(CallKind.REALLOC, entry.id, bytes, bytes - entry.bytes, start);
    entry.bytes = bytes;
    this.moved(from, to);
  }

  moved(from: unknown, to: unknown): void {
    const entry = this.live.get(from);
    this.live.delete(from);
    if (entry) this.live.set(to, entry);
  }

  /** Ignores an allocation from before the recording. */
  freed(key: unknown, start: number): void {
    const entry = this.live.get(key);
    this.live.delete(key);
    if (entry) this.add(CallKind.FREE, entry.id, 0, -entry.bytes, start);
  }

  /** Notes the frees of a `clear`, which may have spared some. */
  freedAll(isSpared?: (key: unknown) => boolean): void {
    for (const key of this.live.keys()) if (!isSpared?.(key)) this.freed(key, now());
  }

  sawCapacity(capacityBytes: number): void {
    if (capacityBytes !== this.capacityBytes && !this.truncated) {
      const name = capacityBytes > this.capacityBytes ? "grow" : "shrink";
      this.resizes.push({ name, time: now() - this.origin, capacityBytes });
    }
    this.capacityBytes = capacityBytes;
  }

  toRep(): string {
    const lines = this.calls.map(
      ({ kind, id, bytes }) => `${LETTERS[kind]} ${id}${bytes ? ` ${bytes}` : ""}`,
    );
    if (this.truncated) {
      lines.push(`# The recording reached its cap of ${this.maxCalls} calls here.`);
    }
    return `${[this.peakBytes, this.ids, this.length, 1].concat(lines as never).join("\n")}\n`;
  }

  toChromeTrace(): string {
    const event = (name: string, ph: string, ms: number, more: object) => {
      return { name, cat: "pool", ph, ts: microseconds(ms), pid: 1, tid: 1, ...more };
    };
    const events = this.calls.flatMap(({ kind, id, bytes, usedBytes, start, end }) => [
      event(NAMES[kind], "X", start, {
        dur: microseconds(end - start),
        args: bytes ? { id, bytes } : { id },
      }),
      event("bytes in use", "C", end, { args: { bytes: usedBytes } }),
    ]);
    for (const { name, time, capacityBytes } of this.resizes) {
      events.push(event(name, "i", time, { s: "p", args: { capacityBytes } }));
    }
    const { maxCalls, truncated } = this;
    const lastEnd = this.calls.at(-1)?.end ?? 0;
    if (truncated) events.push(event("cap reached", "i", lastEnd, { s: "p", args: { maxCalls } }));
    const title = event("process_name", "M", 0, { args: { name: this.pool.name } });
    const traceEvents = [title].concat(events.sort((a, b) => a.ts - b.ts));
    return JSON.stringify({
      traceEvents,
      displayTimeUnit: "ns",
      otherData: { maxCalls, truncated },
    });
  }

  private add(kind: CallKind, id: number, bytes: number, change: number, start: number): boolean {
    this.truncated = this.length === this.maxCalls;
    if (this.truncated) return false;
    const usedBytes = this.usedBytes + change;
    this.calls.push({
      kind,
      id,
      bytes,
      usedBytes,
      start: start - this.origin,
      end: now() - this.origin,
    });
    this.usedBytes = usedBytes;
    this.peakBytes = Math.max(this.peakBytes, usedBytes);
    return true;
  }
}

function microseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1e6) / 1e3;
}
