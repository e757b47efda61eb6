import { now } from "../clock";
import { checkInteger, checkKeys } from "../options";
import type { Pool } from "../types";
import {
  BENEATH,
  type BytePoolInsides,
  call,
  insidesOf,
  type Method,
  type ObjectPoolInsides,
  standIn,
} from "../wrapping";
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

type Overrides = Record<string, Method>;

/**
 * The same pool, with a `trace` of the calls that succeed. Use only the result from here on.
 * @throws `INVALID_OPTION`
 */
export function record<P extends Pool>(pool: P, options: RecordOptions = {}): Recorded<P> {
  const insides = insidesOf("record", pool);
  checkKeys(pool.name, options, ["maxCalls", "objectBytes"]);
  const { maxCalls = 1_000_000, objectBytes = 64 } = options;
  checkInteger(pool.name, "maxCalls", maxCalls, 1, TRACE_LIMITS.calls);
  checkInteger(pool.name, "objectBytes", objectBytes, 1, 2 ** 30);
  const slotBytes = ("slots" in insides && insides.slots.kind.byteLength) || objectBytes;
  const trace = new Recorder(pool, maxCalls, capacityOf(insides, slotBytes));
  const recording = (inner: Pool): Pool => {
    const target = insidesOf("record", inner);
    const noteCapacity = () => trace.sawCapacity(capacityOf(target, slotBytes));
    const overrides =
      "slots" in target
        ? recordObjects(target, trace, noteCapacity, slotBytes)
        : recordBytes(target, trace, noteCapacity);
    const beneath = (wrap: (pool: Pool) => Pool) => recording(wrap(inner));
    return standIn(inner, overrides, { trace, [BENEATH]: beneath });
  };
  return recording(pool) as Recorded<P>;
}

function capacityOf(pool: BytePoolInsides | ObjectPoolInsides, slotBytes: number): number {
  if ("slots" in pool) return pool.slots.objects.length * slotBytes;
  // Baal does not grow, and its `stats` would disturb what is being recorded.
  return pool.groupSize ? 0 : (pool.size ?? pool.stats().capacityBytes);
}

/** A method that tells `note` of each call that succeeds. */
function noting<Result, Args extends unknown[]>(
  pool: Pool,
  name: string,
  note: (result: Result, start: number, ...args: Args) => void,
): Overrides {
  const method = (...args: Args) => {
    const start = now();
    const result = call<Result | null>(pool, name, ...args);
    if (result !== null) note(result, start, ...args);
    return result;
  };
  return { [name]: method as never };
}

/** The same for a method and its `try` twin. */
function notingTwins<Result, Args extends unknown[]>(
  pool: Pool,
  name: string,
  note: (result: Result, start: number, ...args: Args) => void,
): Overrides {
  const twin = `try${name[0].toUpperCase()}${name.slice(1)}`;
  return { ...noting(pool, name, note), ...noting(pool, twin, note) };
}

function recordObjects(
  pool: ObjectPoolInsides,
  trace: Recorder,
  noteCapacity: () => void,
  slotBytes: number,
): Overrides {
  const allocated = (object: object, start: number) => {
    trace.allocated(object, slotBytes, start);
    noteCapacity();
  };
  return {
    ...notingTwins(pool, "alloc", allocated),
    ...notingTwins(pool, "insert", allocated),
    ...noting(pool, "dealloc", (_result, start, object: unknown) => trace.freed(object, start)),
    ...noting(pool, "reserve", noteCapacity),
    ...noting(pool, "clear", () => trace.freedAll()),
  };
}

function recordBytes(pool: BytePoolInsides, trace: Recorder, noteCapacity: () => void): Overrides {
  const { blockLength = 1, groupSize } = pool;
  const allocated = (offset: number, start: number, count: number) => {
    trace.allocated(offset, count * blockLength, start);
    noteCapacity();
  };
  return {
    ...notingTwins(pool, "alloc", (offset: number, start, bytes: number) =>
      allocated(offset, start, pool.chunkSize ?? groupSize ?? bytes),
    ),
    ...notingTwins(pool, "allocMany", allocated),
    ...notingTwins(pool, "allocArray", (array: ArrayBufferView, start) =>
      allocated(array.byteOffset, start, array.byteLength),
    ),
    ...notingTwins(pool, "realloc", (to: number, start, from: number, count: number) => {
      trace.resized(from, to, count * blockLength, start);
      noteCapacity();
    }),
    ...noting(pool, "free", (_result, start, offset: number) => trace.freed(offset, start)),
    ...noting(pool, "clear", () => trace.freedAll()),
    ...noting(pool, "reinit", () => trace.freedAll()),
    freeArray(array: ArrayBufferView | null | undefined) {
      const start = now();
      pool.free(null);
      const offset = array && pool.offsetOfView?.(array);
      call(pool, "freeArray", array);
      trace.freed(offset, start);
    },
    compact(onMove: (from: number, to: number, bytes: number) => void, options: unknown) {
      const follow: typeof onMove = (from, to, bytes) => {
        onMove(from, to, bytes);
        trace.moved(from, to);
      };
      return call(pool, "compact", typeof onMove === "function" ? follow : onMove, options);
    },
  };
}
