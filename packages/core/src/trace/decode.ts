// Every host that can read a file has this class, but the language's own types leave it out.
declare const TextDecoder: new (
  encoding: string,
) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };

const SNIFFED_BYTES = 256;
/** Node fails to decode 256 MiB of UTF-16 in one call. */
const PIECE_BYTES = 2 ** 24;

/** The text of a file in UTF-8 or UTF-16, with or without a byte-order mark. */
export function decode(bytes: Uint8Array): string {
  const decoder = new TextDecoder(encodingOf(bytes));
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    text += decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
  }
  return text + decoder.decode();
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // A trace is mostly ASCII, where UTF-16 has a zero in one half of each pair and UTF-8 has none.
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  let littleEndianLead = 0;
  for (let at = 0; at + 1 < length; at += 2) {
    littleEndianLead += Number(bytes[at + 1] === 0) - Number(bytes[at] === 0);
  }
  if (Math.abs(littleEndianLead) <= length / 16) return "utf-8";
  return littleEndianLead > 0 ? "utf-16le" : "utf-16be";
}
