// A WebAssembly.Memory does not tell its maximum. But it links only with a module whose import allows that
// much, so a few empty modules find it, and the memory stays as it is.
import { MAX_BYTES, WASM_PAGE_BYTES } from "@pool/core/internal";

interface Linker {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => object;
}

/**
 * The flags of a shared memory's limits, and the most pages that those may name: with 64 bits, and 32.
 * In this order, since Node 20 crashes where a 64-bit memory meets a 32-bit import.
 */
const KINDS = [
  [0b111, 2 ** 18],
  [0b011, 2 ** 16],
];

/** The most bytes that a shared memory may have, up to 4 GiB. 0 if the host compiles no WebAssembly. */
export function maximumOf(memory: object): number {
  for (const [flags, mostPages] of KINDS) {
    if (!links(memory, flags, mostPages)) continue;
    let [tooFew, enough] = [0, MAX_BYTES / WASM_PAGE_BYTES];
    while (enough - tooFew > 1) {
      const pages = (tooFew + enough) >> 1;
      if (links(memory, flags, pages)) enough = pages;
      else tooFew = pages;
    }
    return enough * WASM_PAGE_BYTES;
  }
  return 0;
}

function links(memory: object, flags: number, mostPages: number): boolean {
  const preamble = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const leb128 = [mostPages | 0x80, (mostPages >> 7) | 0x80, mostPages >> 14];
  // One import, with two empty names, of a memory that has from 0 pages.
  const imports = [1, 0, 0, 2, flags, 0, ...leb128];
  try {
    const { Module, Instance } = (globalThis as unknown as { WebAssembly: Linker }).WebAssembly;
    const module = new Module(Uint8Array.of(...preamble, 2, imports.length, ...imports));
    new Instance(module, { "": { "": memory } });
    return true;
  } catch {
    return false;
  }
}
