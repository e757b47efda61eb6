import { alignUp } from "@pool/core/internal";
import { SharedBlocks, STRETCH_WORDS } from "./blocks";
import { ALL_STACK_WORDS } from "./stacks";

export const KIND = "SharedChunkPool";

// The pool's own words in the header.
export const CHUNK_SIZE = 0;
export const CHUNK_COUNT = 1;
export const ALIGNMENT = 2;
export const MAX_BLOCKS = 3;
export const ALLOW_RESIZE = 4;
export const BLOCKS = 5;
export const CLEARS = 6;
/** This word starts a cache line. */
export const STACKS = 15;
const STRETCHES = STACKS + ALL_STACK_WORDS;
export const OWN_WORDS: number = STRETCHES + STRETCH_WORDS;

export function blocksOf(words: Int32Array): SharedBlocks {
  const stride = alignUp(words[CHUNK_SIZE] >>> 0, words[ALIGNMENT]);
  return new SharedBlocks(words.subarray(STRETCHES), words[CHUNK_COUNT], stride, words[ALIGNMENT]);
}
