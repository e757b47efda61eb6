// Text as UTF-8. As in `TextEncoder`, half a surrogate pair becomes U+FFFD. `encodeInto` is of no use
// here: it needs a new view for each call, and some hosts lack it, or refuse it shared memory.

/** The most bytes that one unit of a string takes. */
export const MOST_BYTES_PER_UNIT = 3;
const REPLACEMENT = 0xfffd;

export function utf8Length(text: string): number {
  let bytes = 0;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) as number;
    if (point > 0xffff) index++;
    bytes += point < 0x80 ? 1 : point < 0x800 ? 2 : point <= 0xffff ? 3 : 4;
  }
  return bytes;
}

/** Returns the position after the text. */
export function writeUtf8(text: string, bytes: Uint8Array, start: number): number {
  const { length } = text;
  let at = start;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      bytes[at++] = unit;
    } else {
      const point = isSurrogate(unit) ? (text.codePointAt(index) as number) : unit;
      if (point > 0xffff) index++;
      at = writeLong(isSurrogate(point) ? REPLACEMENT : point, bytes, at);
    }
  }
  return at;
}

function isSurrogate(point: number): boolean {
  return point >= 0xd800 && point <= 0xdfff;
}

/** A code point of two to four bytes: one that tells how many, and then six bits in each. */
function writeLong(point: number, bytes: Uint8Array, at: number): number {
  if (point < 0x800) {
    bytes[at++] = 0xc0 | (point >> 6);
  } else {
    if (point <= 0xffff) {
      bytes[at++] = 0xe0 | (point >> 12);
    } else {
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
    }
    bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
  }
  bytes[at] = 0x80 | (point & 0x3f);
  return at + 1;
}
