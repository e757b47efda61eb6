import { alignUp, checkInteger, fail, MAX_BYTES } from "@pool/core/internal";
import { lessen } from "./refusals";

/** The size and the number of the chunks in one block. */
export interface ChunkGeometry {
  /** Bytes in one chunk. */
  chunkSize: number;
  /** Chunks in the first block, and in each block that is added. */
  chunkCount: number;
}

/** Chunk numbers are 32-bit links, and stay small integers on every engine below this. */
export const MAX_CHUNKS = 2 ** 30 - 1;

/** Checks a geometry, and returns the bytes from one chunk to the next. */
export function strideOf(name: string, geometry: ChunkGeometry, alignment: number): number {
  const stride = alignUp(checkInteger(name, "chunkSize", geometry.chunkSize, 1), alignment);
  const count = checkInteger(name, "chunkCount", geometry.chunkCount, 1, MAX_CHUNKS);
  if (alignment + stride * count > MAX_BYTES) {
    const remedy = lessen(alignment + stride, count);
    fail("INVALID_OPTION", name, `${count} chunks of ${stride} bytes pass 4 GiB; ${remedy}`);
  }
  return stride;
}
