import { badOption, checkFlag, checkInteger, checkKeys, MAX_BYTES } from "../checks";
import { fail } from "../error";
import { type Backing, borrowedBacking, sharedBufferType, type WasmMemory } from "./backing";
import { BaseRegion, NAME } from "./base-region";
import { ownBacking } from "./own-backing";
import { RegionState } from "./region-state";
import { wasmBacking } from "./wasm-backing";

export interface RegionOptions<Shared extends boolean = false> {
  byteLength: number;
  /** How far the region may grow, up to 4 GiB. Without it, the region does not grow. */
  maxByteLength?: number;
  /** Growth up to this length moves nothing. Untouched bytes take no resident memory. */
  reserve?: number;
  /** Uses a `SharedArrayBuffer`. Shared bytes cannot move, so `maxByteLength` is reserved. */
  shared?: Shared;
}

/** A part of a wrapped source. `byteOffset` counts from the start of that source. */
export interface RegionRange {
  byteOffset?: number;
  byteLength?: number;
  /**
   * Whether the region may add pages to a `WebAssembly.Memory`. Pass false for a range that the
   * module's own `malloc` gave you. Default: true for a memory; nothing else can grow.
   */
  growable?: boolean;
}

/**
 * A range of bytes that can grow, with typed views that are always current.
 *
 * The views cover the whole buffer, so that an offset indexes them directly. Read a view after the
 * call that may grow the region, not before. Members throw `DETACHED` once the buffer was
 * transferred away, and `DESTROYED` once the pool that made the region was destroyed.
 */
export class Region<Shared extends boolean = false> extends BaseRegion<Shared> {
  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY`; `UNSUPPORTED` if the host cannot share memory. */
  constructor(options: RegionOptions<Shared>) {
    super(options instanceof RegionState ? options : ownState(options));
  }

  /**
   * A region over existing memory. No byte outside the range is ever written. Only a
   * `WebAssembly.Memory` can grow, by new pages.
   * @throws `INVALID_OPTION`, `DETACHED`
   */
  static wrap(source: ArrayBuffer | ArrayBufferView<ArrayBuffer>, range?: RegionRange): Region;
  static wrap(
    source: SharedArrayBuffer | ArrayBufferView<SharedArrayBuffer>,
    range?: RegionRange,
  ): Region<true>;
  static wrap<Shared extends boolean = false>(
    source: WasmMemory | ArrayBufferLike | ArrayBufferView,
    range?: RegionRange,
  ): Region<Shared>;
  static wrap(source: object, range: RegionRange = {}): Region<boolean> {
    return new Region(wrappedState(source, range) as never);
  }

  /** A pool's own region is one too. */
  protected static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the usual test
    const { prototype } = this === Region ? BaseRegion : this;
    return Object.prototype.isPrototypeOf.call(prototype, value as object);
  }
}

function ownState(options: RegionOptions<boolean>): RegionState {
  checkKeys(NAME, options, ["byteLength", "maxByteLength", "reserve", "shared"]);
  const { byteLength, maxByteLength = byteLength, reserve = 0, shared = false } = options;
  checkInteger(NAME, "byteLength", byteLength, 0);
  checkInteger(NAME, "maxByteLength", maxByteLength, byteLength);
  checkInteger(NAME, "reserve", reserve, 0, options.maxByteLength);
  const type = checkFlag(NAME, "shared", shared) ? sharedBufferType(NAME) : undefined;
  const capacity = shared ? maxByteLength : Math.max(byteLength, reserve);
  const reserving = shared ? "maxByteLength" : "reserve";
  const smaller = `lower ${capacity > byteLength ? reserving : "byteLength"}`;
  const backing = ownBacking(NAME, { end: capacity, limit: maxByteLength, type, smaller });
  const state = new RegionState(NAME, backing, 0, byteLength);
  if (reserve > 0) state.noteReserve();
  return state;
}

function wrappedState(source: object, range: RegionRange): RegionState {
  checkKeys(NAME, range, ["byteOffset", "byteLength", "growable"]);
  // Tags, unlike instanceof, work across realms and where a global is missing.
  const tag = (source as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag];
  const isMemory = tag === "WebAssembly.Memory";
  const isView = ArrayBuffer.isView(source);
  if (!isMemory && !isView && tag !== "ArrayBuffer" && tag !== "SharedArrayBuffer") {
    badOption(NAME, "source", source, "a buffer, a view or a WebAssembly.Memory");
  }
  const buffer = (source as WasmMemory).buffer ?? source;
  try {
    new DataView(buffer);
  } catch {
    fail("DETACHED", NAME, "the buffer was transferred away; wrap one that is still here");
  }
  const first = isView ? source.byteOffset : 0;
  const room = Math.min((isView ? source : buffer).byteLength, MAX_BYTES - first);
  const { byteOffset = 0 } = range;
  checkInteger(NAME, "byteOffset", byteOffset, 0, room);
  const { byteLength = room - byteOffset } = range;
  const start = first + byteOffset;
  const end = start + checkInteger(NAME, "byteLength", byteLength, 0, room - byteOffset);
  const { growable = isMemory } = range;
  if (checkFlag(NAME, "growable", growable) && !isMemory) {
    badOption(NAME, "growable", growable, "false, since only a WebAssembly.Memory can grow");
  }
  const backing: Backing = isMemory
    ? wasmBacking(source as WasmMemory, growable ? MAX_BYTES : end)
    : borrowedBacking(buffer, end);
  return new RegionState(NAME, backing, start, end);
}
