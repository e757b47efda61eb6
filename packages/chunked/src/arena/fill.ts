// Fills an arena's bytes, from an offset that is a multiple of 8, and makes no view to do so.
import type { RegionState } from "@pool/core/internal";
import { copyBytes } from "@pool/core/internal";

/** Up to this many bytes, a loop beats the call of `fill`. */
const SHORT_FILL = 256;
/** The bytes of eight words: a cache line, or a matrix. */
const LINE = 64;

export function writeZeros(state: RegionState, offset: number, bytes: number): void {
  const { f64 } = state;
  const lined = bytes > SHORT_FILL ? 0 : bytes & -LINE;
  // A line to a turn, with sums that need no check for overflow, takes half the time of a plain loop.
  for (let at = offset >>> 3, left = lined; left > 0; left -= LINE, at = (at + 8) | 0) {
    f64[at] = f64[(at + 1) | 0] = f64[(at + 2) | 0] = f64[(at + 3) | 0] = 0;
    f64[(at + 4) | 0] = f64[(at + 5) | 0] = f64[(at + 6) | 0] = f64[(at + 7) | 0] = 0;
  }
  if (lined < bytes) writeOtherZeros(state, offset + lined, bytes - lined);
}

function writeOtherZeros({ f64, u8 }: RegionState, offset: number, bytes: number): void {
  if (bytes > SHORT_FILL) {
    u8.fill(0, offset, offset + bytes);
    return;
  }
  for (let word = 0; word < bytes >> 3; word++) f64[(offset >>> 3) + word] = 0;
  for (let at = bytes & ~7; at < bytes; at++) u8[offset + at] = 0;
}

/**
 * `set` copies bits as they are only between arrays of one type.
 * @throws A `TypeError` if the source is detached.
 */
// biome-ignore format: a table
export function writeCopy(state: RegionState, offset: number, source: ArrayBufferView): void {
  const array = source as never;
  switch ((source as Uint8Array)[Symbol.toStringTag] as string) {
    case "Float32Array":      state.f32.set(array, offset >>> 2); break;
    case "Uint8Array":
    case "Uint8ClampedArray": state.u8.set(array, offset); break;
    case "Float64Array":      state.f64.set(array, offset >>> 3); break;
    case "Int32Array":        state.i32.set(array, offset >>> 2); break;
    case "Uint32Array":       state.u32.set(array, offset >>> 2); break;
    case "Int16Array":        state.i16.set(array, offset >>> 1); break;
    case "Uint16Array":       state.u16.set(array, offset >>> 1); break;
    case "Int8Array":         state.i8.set(array, offset); break;
    case "BigInt64Array":     state.i64.set(array, offset >>> 3); break;
    case "BigUint64Array":    state.u64.set(array, offset >>> 3); break;
    case "DataView":          copyBytes(state.data, offset, array, 0, source.byteLength); break;
    default: state.u8.set(new Uint8Array(source.buffer, source.byteOffset, source.byteLength), offset);
  }
}
