import { MAX_BYTES } from "../checks";
import { unlessRefused } from "../host";
import { alignUp } from "../numbers";
import { type Backing, type ByteRange, isShared, type WasmMemory } from "./backing";

export const WASM_PAGE_BYTES = 65536;

export function wasmBacking(memory: WasmMemory, limit: number): Backing {
  const shared = isShared(memory.buffer);
  /** Our pages, in order. A snapshot may take the region's end back, and growth then uses them again. */
  const added: { start: number; end: number }[] = [];
  return {
    kind: "wasm",
    memory,
    limit,
    // After `toResizableBuffer`, growth leaves the buffer and its views as they are.
    get volatile() {
      return shared || (memory.buffer as { resizable?: boolean }).resizable;
    },
    detaches: !shared,
    buffer(end) {
      // A thread may not have heard of another's growth yet. Growing by nothing brings it up to date.
      if (memory.buffer.byteLength < end) addPages(memory, 0);
      return memory.buffer;
    },
    nextStart: (end) =>
      Math.max(end, added.find((range) => range.end > end)?.start ?? memory.buffer.byteLength),
    extend(end, bytes) {
      const length = alignUp(bytes, WASM_PAGE_BYTES);
      const startIn = (range: ByteRange) => Math.max(range.start, end);
      const spare = added.find((range) => startIn(range) + length <= range.end);
      if (spare) return { start: startIn(spare), end: startIn(spare) + length };
      const last = added.at(-1);
      const had = last?.end === memory.buffer.byteLength ? last.end - startIn(last) : 0;
      // Only the result of `grow` tells which pages are ours: others may have grown it too.
      const first =
        unlessRefused(() => addPages(memory, (length - had) / WASM_PAGE_BYTES)) ?? Infinity;
      const range = { start: first * WASM_PAGE_BYTES, end: first * WASM_PAGE_BYTES + length - had };
      if (range.end > MAX_BYTES) return undefined;
      if (last?.end === range.start) last.end = range.end;
      else added.push({ ...range });
      return had > 0 ? this.extend(end, bytes) : range;
    },
  };
}

function addPages(memory: WasmMemory, pages: number): number {
  try {
    return memory.grow(pages);
  } catch (error) {
    // A 64-bit memory counts in BigInt, and this is the only way to tell one.
    if ((error as Error).name !== "TypeError") throw error;
    return Number(memory.grow(BigInt(pages) as never));
  }
}
