// Any free place is a right one, so no model can tell when a rule of thumb has changed by accident.
// These records can. After a change that is meant: npm test -- placement --update, and read the diff.
import { fileURLToPath } from "node:url";
import { Baal, MemoryPool, RangeAllocator, Region, SharedMemoryPool } from "@pool/baal";
import { expect, test } from "vitest";
import { PROGRAMS, Program } from "./programs";

const MIB = 2 ** 20;
const GROWING = { size: 4096, expandable: true, maxSize: 4 * MIB };

const heapCalls = {
  alloc: (pool, bytes, alignment) => pool.tryAlloc(bytes, alignment && { alignment }),
  realloc: (pool, offset, bytes) => pool.tryRealloc(offset, bytes),
  compact: (pool, onMove, maxBytes) => pool.compact(onMove, { maxBytes }),
};

function heap(type, options, partyCount = 1) {
  const pool = new type(options);
  const others = Array.from({ length: partyCount - 1 }, () => type.attach(pool.share()));
  return { ...heapCalls, parties: [pool, ...others] };
}

function inMemory(type, options, partyCount?) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 64, shared: true });
  const disturb = () => memory.buffer.byteLength < 4 * MIB && memory.grow(1);
  const region = Region.wrap(memory);
  return { ...heap(type, { region, expandable: true, ...options }, partyCount), disturb };
}

function baal(groupCount) {
  const blocksFor = (bytes) => Math.ceil(bytes / 8);
  return {
    parties: [new Baal({ blockLength: 8, groupCount })],
    alloc: (pool, bytes) => (bytes <= 8 ? pool.tryAlloc() : pool.tryAllocMany(blocksFor(bytes))),
    realloc: (pool, offset, bytes) => pool.tryRealloc(offset, blocksFor(bytes)),
  };
}

function ranges(options) {
  const pool = new RangeAllocator({ ...options, seed: 1 });
  return {
    parties: [pool],
    alloc: (_pool, length, alignment) => pool.tryAlloc(length, alignment && 0.75 * alignment),
    offsetOf: (handle) => pool.offsetOf(handle),
    compact: (_pool, _onMove, maxLength) => pool.compact(() => {}, { maxLength }),
  };
}

test.each([
  ["heap-small", () => heap(MemoryPool, { size: 100_000 })],
  ["heap-tight", () => heap(MemoryPool, { size: MIB / 2 })],
  ["heap-roomy", () => heap(MemoryPool, { size: 16 * MIB })],
  ["heap-growing", () => heap(MemoryPool, GROWING)],
  ["heap-trimmable", () => heap(MemoryPool, { ...GROWING, maxSize: MIB, trimmable: true })],
  ["heap-among-foreign-pages", () => inMemory(MemoryPool, { maxSize: MIB })],
  ["baal", () => baal(MIB / 8)],
  ["ranges-tight", () => ranges({ size: MIB / 4 })],
  ["ranges-growing", () => ranges(GROWING)],
  ["shared-alone", () => heap(SharedMemoryPool, { size: MIB })],
  ["shared-by-three", () => heap(SharedMemoryPool, { size: 8 * MIB }, 3)],
  ["shared-growing", () => heap(SharedMemoryPool, { ...GROWING, maxSize: MIB }, 2)],
  ["shared-among-foreign-pages", () => inMemory(SharedMemoryPool, {}, 2)],
])("%s puts each allocation where the record has it", async (name, open) => {
  const lines = Object.entries(PROGRAMS).map(([title, run]) => {
    const program = new Program(open());
    run(program);
    return `${title.padEnd(38)}${program.summary()}\n`;
  });
  const record = fileURLToPath(new URL(`records/${name}.txt`, import.meta.url));
  await expect(lines.join("")).toMatchFileSnapshot(record);
});
