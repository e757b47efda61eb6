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

/** All that the size of a block follows from. */
interface BlockShape {
  readonly chunkCount: number;
  readonly stride: number;
  readonly alignment: number;
}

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
  const shape = { chunkCount, stride: strideOf(name, options, alignment), alignment };
  const type = checkSharing(name, options);
  const memory =
    region === undefined
      ? ownMemory(name, shape, maxBlocks, type)
      : PoolMemory.borrow(name, region);
  const header = new SharedHeader(memory, placeHeader(memory, shape), OWN_WORDS);
  const { words } = header;
  header.create(KIND, options.lockTimeoutMs, () => {
    words[CHUNK_SIZE] = chunkSize;
    words[CHUNK_COUNT] = chunkCount;
    words[ALIGNMENT] = alignment;
    // One more than can fit, so that the memory and not this figure is what says no.
    const fitting = Math.floor(header.limit / blockBytesOf(shape)) + 1;
    words[MAX_BLOCKS] = Math.min(maxBlocks, fitting, Math.floor(MAX_CHUNKS / chunkCount));
    words[ALLOW_RESIZE] = +allowResize;
    words[BLOCKS] = 1;
    const blocks = blocksOf(words);
    blocks.begin(SharedHeader.endOf(header.start, OWN_WORDS));
    if (!blocks.place(0, header)) refuseFirstBlock(memory, shape, blocks.next(0, header).end);
  });
  return header;
}

function ownMemory(
  name: string,
  shape: BlockShape,
  maxBlocks: number,
  type: SharedArrayBufferConstructor | undefined,
): PoolMemory {
  const blockBytes = blockBytesOf(shape);
  const end = alignUp(SharedHeader.endOf(0, OWN_WORDS), shape.alignment);
  const wanted =
    maxBlocks === Infinity ? PoolMemory.defaultLimit(blockBytes) : maxBlocks * blockBytes;
  const limit = Math.min(end + wanted, MAX_BYTES);
  const smaller = startSmaller(shape.chunkCount, wanted > blockBytes && "maxBlocks");
  return PoolMemory.own(name, { end, reserve: limit, limit, type, smaller });
}

/** Before any new gap if it fits there, since that is where others look for it. */
function placeHeader(memory: PoolMemory, shape: BlockShape): number {
  const { state } = memory;
  const { stretchStart } = state;
  if (SharedHeader.endOf(stretchStart, OWN_WORDS) <= state.end) return stretchStart;
  const endOf = (start: number) => endOfFirstBlock(start, shape);
  return (
    growFor(state, stretchStart, endOf) ??
    refuseFirstBlock(memory, shape, endOf(positionFor(state, stretchStart, endOf)))
  );
}

/** @param end Where the region would have had to end. */
function refuseFirstBlock(memory: PoolMemory, shape: BlockShape, end: number): never {
  const { chunkCount, stride } = shape;
  const endOfOne = endOfFirstBlock(memory.state.stretchStart, { ...shape, chunkCount: 1 });
  return noFirstBlock(memory, chunkCount, stride, (count) => (count < chunkCount ? endOfOne : end));
}

function endOfFirstBlock(start: number, shape: BlockShape): number {
  const first = alignUp(SharedHeader.endOf(start, OWN_WORDS), Math.max(shape.alignment, 4));
  return first + blockBytesOf(shape);
}

function blockBytesOf({ chunkCount, stride, alignment }: BlockShape): number {
  return new SharedBlocks(new Int32Array(0), chunkCount, stride, alignment).blockBytes;
}
