import { checkInteger, checkKeys } from "../checks";
import { type Inspector, observe } from "../inspector";
import type { Pool } from "../pool";
import { type Interceptors, tap } from "../tap";
import {
  recordArena,
  recordBytes,
  recordColumns,
  recordObjects,
  recordRanges,
} from "./interceptors";
import { TRACE_LIMITS } from "./limits";
import { Recorder, type Recording } from "./recording";

export interface RecordOptions {
  /** Later calls are served but not recorded. Default: 1,000,000. */
  maxCalls?: number;
  /** What an object counts for, unless it is a struct. Default: 64. */
  objectBytes?: number;
}

/** A pool under `record`. */
export type Recorded<P> = P & { readonly trace: Recording };

/**
 * The same pool, with a `trace` of the calls that succeed, those of a subclass to itself included.
 * @throws `INVALID_OPTION`
 */
export function record<P extends Pool>(pool: P, options: RecordOptions = {}): Recorded<P> {
  const { inspector, bare, intercept, wrapPool } = tap("record", pool);
  checkKeys(pool.name, options, ["maxCalls", "objectBytes"]);
  const { maxCalls = 1_000_000, objectBytes = 64 } = options;
  checkInteger(pool.name, "maxCalls", maxCalls, 1, TRACE_LIMITS.calls);
  checkInteger(pool.name, "objectBytes", objectBytes, 1, 2 ** 30);
  const slotBytes = ("byteLength" in inspector && inspector.byteLength) || objectBytes;
  const trace = new Recorder(pool, maxCalls, capacityOf(bare, inspector, slotBytes));
  const noteCapacity = () => trace.sawCapacity(capacityOf(bare, inspector, slotBytes));
  const interceptors = (): Interceptors => {
    switch (inspector.kind) {
      case "objects":
        return recordObjects(inspector, trace, noteCapacity, slotBytes);
      case "columns":
        return recordColumns(bare, trace, noteCapacity, slotBytes);
      case "ranges":
        return recordRanges(trace, noteCapacity);
      case "arena":
        return recordArena(inspector, trace);
      default:
        return recordBytes(inspector, trace, noteCapacity);
    }
  };
  intercept(interceptors(), "outermost");
  // A rollback frees what was allocated since. What it brings back is as if from before the recording.
  observe(inspector, {
    afterRestore() {
      trace.freedAll((key) => (bare as { owns(key: unknown): boolean }).owns(key));
      noteCapacity();
    },
  });
  return wrapPool({ trace });
}

function capacityOf(
  pool: { size: number; stats(): { capacity: number; capacityBytes: number } },
  { kind }: Inspector,
  slotBytes: number,
): number {
  if (kind === "objects" || kind === "columns") return pool.stats().capacity * slotBytes;
  if (kind === "chunks") return pool.stats().capacityBytes;
  // These do not grow.
  return kind === "baal" || kind === "arena" ? 0 : pool.size;
}
