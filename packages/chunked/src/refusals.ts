// Finds the limits that keep a pool of chunks from having another block, and the remedies.
import {
  ADDRESS_LIMIT,
  failForRoom,
  hiddenLimit,
  type Limit,
  MAX_BYTES,
  type PoolMemory,
  regionLimit,
} from "@pool/core/internal";
import type { ChunkPoolStats } from "./report";

export const COUNT_LIMIT: Limit = ["a pool has under 2^30 chunks", "use another pool"];
const DEFAULT_LIMIT: Limit = [
  "maxBlocks defaults to 256 MiB or four blocks where bytes cannot move, and Infinity is that default",
  "raise maxBlocks",
];
export const CREATORS_LIMIT: Limit = [
  "its creator's maxBlocks or region allows no more",
  "have its creator allow more",
];

/** The block that a pool could not add. */
export interface NextBlock {
  /** Where the region would have to end. */
  end: number;
  /** What keeps it out besides the pool's options and the size of its memory. */
  obstacle?: Limit;
}

/** @param attached For a party that did not make the pool: the limit of its memory, if that is met. */
export function outOfChunks(
  memory: PoolMemory,
  { blocks, capacity }: ChunkPoolStats,
  { allowResize, maxBlocks }: { allowResize: boolean; maxBlocks: number },
  { end, obstacle }: NextBlock,
  attached?: { limit: Limit | false },
): never {
  const isOwn = memory.isOwn && !attached;
  const isAtMaxBlocks = blocks >= maxBlocks;
  const candidates: (Limit | false | undefined)[] = [
    !allowResize && ["allowResize is false", "set allowResize"],
    isAtMaxBlocks && [`maxBlocks is ${maxBlocks}`, "raise maxBlocks"],
    isOwn && !isAtMaxBlocks && end > memory.state.refresh().limit && DEFAULT_LIMIT,
    attached ? attached.limit : regionLimit(memory, end),
    obstacle,
  ];
  let limits = candidates.filter(Boolean) as Limit[];
  const mayLengthenBlocks = isOwn && limits.length > 0 && !obstacle && end <= MAX_BYTES;
  if (obstacle === COUNT_LIMIT) limits = [COUNT_LIMIT];
  if (end > MAX_BYTES) limits = [ADDRESS_LIMIT];
  if (limits.length === 0) limits = [hiddenLimit(memory)];
  return failForRoom(memory.name, `all ${capacity} chunks are in use`, limits, [
    "free some",
    mayLengthenBlocks && "raise chunkCount",
  ]);
}

/** @param endFor Where the region would have to end, for a first block of so many chunks. */
export function noFirstBlock(
  memory: PoolMemory,
  chunkCount: number,
  stride: number,
  endFor: (chunkCount: number) => number,
  obstacle?: Limit,
): never {
  const end = endFor(chunkCount);
  const problem = `no room for ${chunkCount} chunks of ${stride} bytes`;
  if (end > MAX_BYTES) {
    failForRoom(memory.name, problem, [[ADDRESS_LIMIT[0], lessen(endFor(1), chunkCount)]], []);
  }
  const limit = regionLimit(memory, end) ?? obstacle ?? hiddenLimit(memory);
  return failForRoom(
    memory.name,
    problem,
    [limit],
    [chunkCount > 1 && endFor(1) <= memory.state.end && "lower chunkCount"],
  );
}

/** How to bring a block within 4 GiB, if a block of one chunk would end at `endOfOne`. */
export function lessen(endOfOne: number, chunkCount: number): string {
  if (endOfOne <= MAX_BYTES) return "lower chunkCount";
  return chunkCount > 1 ? "lower chunkSize and lower chunkCount" : "lower chunkSize";
}

/** How to ask the host for less, when a pool starts. */
export function startSmaller(chunkCount: number, reservingOption: string | false): string {
  return `lower ${reservingOption || (chunkCount > 1 ? "chunkCount" : "chunkSize")}`;
}
