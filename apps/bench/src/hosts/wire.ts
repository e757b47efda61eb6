// An order as text. Bun cannot read V8's serialization, and text crosses to a page far faster than
// long arrays do.
import type { Order } from "./session";

const ARRAYS = { Uint8Array, Uint32Array };

interface PackedArray {
  readonly array: keyof typeof ARRAYS;
  readonly base64: string;
}

export function packOrder(order: Order): string {
  return JSON.stringify(order, (_key, value) => {
    if (!ArrayBuffer.isView(value)) return value;
    const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
    return { array: value.constructor.name, base64: bytes.toString("base64") };
  });
}

export function unpackOrder(text: string): Order {
  return JSON.parse(text, (_key, value) => (value?.array ? unpackArray(value) : value));
}

function unpackArray({ array, base64 }: PackedArray): ArrayBufferView {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return new ARRAYS[array](bytes.buffer);
}
