// A trace has only sizes and lifetimes. These are for what it cannot tell: what the memory is for.
import type { Trace } from "@pool/core/trace";
import { ITEM_BYTES } from "./item";
import { ALLOCATORS, type AllocatorName } from "./report/allocators";
import { shortLivedShare, workloadOf } from "./workload";

export type Options = Readonly<Record<string, number | boolean | string>>;

export interface Alternative {
  /** "If …, use …" */
  readonly advice: string;
  readonly allocator: AllocatorName;
  readonly reason: string;
  readonly code: string;
}

/** Reads and writes are seldom smaller. */
const LEAST_IO_BYTES = 512;

/** What some allocators take before their options. */
const SOURCES: Partial<Record<AllocatorName, [declaration: string, name: string]>> = {
  BlockAllocator: ["class Item { init() {} } // your own class", "Item"],
  ColumnPool: ['const fields = { x: "f32", life: "u16" }; // your own fields', "fields"],
};

export function snippetFor(allocator: AllocatorName, options: Options): string {
  const fields = Object.entries(options).map(
    ([key, value]) => `${key}: ${typeof value === "string" ? `"${value}"` : value}`,
  );
  const [declaration, source] = SOURCES[allocator] ?? [];
  return [
    `import { ${allocator} } from "${ALLOCATORS[allocator].pkg}";`,
    ...(declaration ? [declaration] : []),
    `const pool = new ${allocator}(${source ? `${source}, ` : ""}{ ${fields.join(", ")} });`,
  ].join("\n");
}

export function alternativesTo(
  { allocator, options }: { allocator: AllocatorName; options: Options },
  trace: Trace,
  largestRequest: number,
): Alternative[] {
  const alternatives: Alternative[] = [];
  // Baal never grows, so it never moves.
  if (allocator !== "Baal" && largestRequest >= LEAST_IO_BYTES) {
    alternatives.push({
      advice: "If the bytes go to asynchronous I/O, use movable: false",
      allocator,
      reason: "A view of the bytes then stays valid when the pool grows.",
      code: snippetFor(allocator, { ...options, movable: false }),
    });
  }
  if (allocator === "ChunkPool")
    return [...alternatives, ...forObjects("If the requests are", workloadOf(trace, "whole"))];

  const size = options.size ?? Number(options.blockLength) * Number(options.groupCount);
  alternatives.push({
    advice: "If the bytes live in a GPU buffer or a file, use RangeAllocator",
    allocator: "RangeAllocator",
    reason: "It hands out ranges, and owns no bytes.",
    code: snippetFor("RangeAllocator", { size, expandable: true }),
  });
  const small = workloadOf(trace, "small");
  if (small.peakCount > 0) {
    alternatives.push(...forObjects(`If the requests of up to ${ITEM_BYTES} bytes are`, small));
  }
  return alternatives;
}

function forObjects(condition: string, calls: Trace): Alternative[] {
  const diesYoung = shortLivedShare(calls) >= 0.5;
  const order = diesYoung ? "recent" : "dense";
  const objects: Alternative = {
    advice: `${condition} objects, use BlockAllocator with order: "${order}"`,
    allocator: "BlockAllocator",
    reason: diesYoung
      ? "That is the fastest order. But most of these die young, so plain new will do unless you must avoid all garbage."
      : 'Most live long, and this order keeps them side by side for loops. If you never loop over them, "recent" is faster.',
    code: snippetFor("BlockAllocator", { blockSize: calls.peakCount, maxBlocks: Infinity, order }),
  };
  const columns: Alternative = {
    advice: "If those objects are just numbers that you loop over, use ColumnPool",
    allocator: "ColumnPool",
    reason:
      "It keeps an array for each field, and no objects. It does not grow by itself, so add your own margin.",
    code: snippetFor("ColumnPool", { capacity: calls.peakCount }),
  };
  return [objects, columns];
}
