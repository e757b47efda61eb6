/** For a few bytes, or where a view for `set` would be garbage. */
export function copyBytes(
  target: DataView,
  to: number,
  source: DataView,
  from: number,
  length: number,
): void {
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    target.setInt32(to + at, source.getInt32(from + at, true), true);
  }
  for (; at < length; at++) target.setUint8(to + at, source.getUint8(from + at));
}
