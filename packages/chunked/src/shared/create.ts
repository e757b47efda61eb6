import {
  alignUp,
  badOption,
  checkOptions,
  checkSharing,
  growFor,
  MAX_BYTES,
  PoolMemory,
  positionFor,
  SharedHeader,
} from "@pool/core/internal";
import { MAX_CHUNKS, strideOf } from "../geometry";
import { noFirstBlock, startSmaller } from "../refusals";
import { CHUNK_POOL_KEYS, type ChunkPoolOptions, settingsOf } from "../settings";
import { SharedBlocks } from "./blocks";
import {
  ALIGNMENT,
  ALLOW_RESIZE,
  BLOCKS,
  blocksOf,
  CHUNK_COUNT,
  CHUNK_SIZE,
  KIND,
  MAX_BLOCKS,
  OWN_WORDS,
} from "./layout";

/** Lays out a new pool with its first block. */
export function createHeader(
  options: ChunkPoolOptions<boolean> & { lockTimeoutMs?: number },
): SharedHeader {
  const keys = CHUNK_POOL_KEYS.map((key) => (key === "reserve" ? "lockTimeoutMs" : key));
  const name = checkOptions(KIND, options, keys);
  const { region, alignment, allowResize, maxBlocks, trimmable } = settingsOf(name, options);
  if (trimmable) {
    badOption(name, "trimmable", trimmable, "false, since shared memory cannot shrink");
  }
  const { chunkSize, chunkCount } = options;
  const stride = strideOf(name, options, alignment);
  const bufferType = checkSharing(name, options);
  const { blockBytes } = new SharedBlocks(new Int32Array(0), chunkCount, stride, alignment);

  const ownMemory = () => {
    const base = alignUp(SharedHeader.endOf(0, OWN_WORDS), alignment);
    const wanted =
      maxBlocks === Infinity ? PoolMemory.defaultLimit(blockBytes) : maxBlocks * blockBytes;
    const limit = Math.min(base + wanted, MAX_BYTES);
    const smaller = startSmaller(chunkCount, wanted > blockBytes && "maxBlocks");
    return PoolMemory.own(name, { end: base, reserve: limit, limit, type: bufferType, smaller });
  };
  const memory = region === undefined ? ownMemory() : PoolMemory.borrow(name, region);
  const { state } = memory;
  const firstEnd = (start: number) =>
    alignUp(SharedHeader.endOf(start, OWN_WORDS), Math.max(alignment, 4)) + blockBytes;
  const noRoom = (end: number) => {
    const oneChunk = new SharedBlocks(new Int32Array(0), 1, stride, alignment).blockBytes;
    const endOfOne = firstEnd(state.stretchStart) - blockBytes + oneChunk;
    noFirstBlock(memory, chunkCount, stride, (count) => (count < chunkCount ? endOfOne : end));
  };
  // The header goes before any gap if it fits there, since that is where others look for it.
  const fitsHeader = SharedHeader.endOf(state.stretchStart, OWN_WORDS) <= state.end;
  if (!fitsHeader && growFor(state, state.stretchStart, firstEnd) === undefined) {
    noRoom(firstEnd(positionFor(state, state.stretchStart, firstEnd)));
  }
  const start = state.stretchStart;
  const end = SharedHeader.endOf(start, OWN_WORDS);

  const header = new SharedHeader(memory, start, OWN_WORDS);
  const { words } = header;
  header.create(KIND, options.lockTimeoutMs, () => {
    words[CHUNK_SIZE] = chunkSize;
    words[CHUNK_COUNT] = chunkCount;
    words[ALIGNMENT] = alignment;
    // One more than can fit, so that the memory and not this figure is what says no.
    const fitting = Math.floor(header.limit / blockBytes) + 1;
    words[MAX_BLOCKS] = Math.min(maxBlocks, fitting, Math.floor(MAX_CHUNKS / chunkCount));
    words[ALLOW_RESIZE] = +allowResize;
    words[BLOCKS] = 1;
    const blocks = blocksOf(words);
    blocks.begin(end);
    if (!blocks.place(0, header)) noRoom(blocks.next(0, header).end);
  });
  return header;
}
