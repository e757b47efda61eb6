// Words the refusal of a slot, with the limits that are in its way.
import {
  ADDRESS_LIMIT,
  failForRoom,
  foreignPagesAfter,
  HOST_LIMIT,
  hiddenLimit,
  type Limit,
  MAX_BYTES,
  regionLimit,
  type StructRow,
} from "@pool/core/internal";
import type { Blocks } from "./blocks";
import { MAX_SLOTS } from "./handles";
import type { Kind } from "./kind";
import type { Slots } from "./slots";

export function outOfSlots({ name, kind, live }: Slots, blocks: Blocks, count: number): never {
  const { blockSize } = blocks;
  // In a caller's region, the last block may be a short one.
  const all =
    live % blockSize === 0 ? `${live / blockSize} blocks of ${blockSize}` : `${live} slots`;
  const problem =
    count === live + 1
      ? `all ${all} are in use`
      : `no room for ${count} objects in blocks of ${blockSize}`;
  return failForRoom(name, problem, limitsOf(kind, blocks, count), []);
}

function limitsOf(kind: Kind, { blockSize, maxBlocks }: Blocks, count: number): Limit[] {
  const blocks = Math.ceil(count / blockSize);
  if (blocks * blockSize > MAX_SLOTS) {
    return [[`a pool has at most ${MAX_SLOTS} slots`, "use another pool"]];
  }
  const limits: Limit[] =
    blocks > maxBlocks ? [[`maxBlocks is ${maxBlocks}`, "raise maxBlocks"]] : [];
  const ofRow = kind.memory && rowLimit(kind as StructRow, count);
  if (ofRow) limits.push(ofRow);
  return limits.length > 0 ? limits : [kind.memory ? hiddenLimit(kind.memory) : HOST_LIMIT];
}

function rowLimit({ memory, offsetOf }: StructRow, count: number): Limit | undefined {
  const { state } = memory;
  const end = offsetOf(count);
  if (end > MAX_BYTES) return ADDRESS_LIMIT;
  // Slots lie one after another, so they end where someone else's pages begin.
  return end > (foreignPagesAfter(state, state.start) ?? Infinity)
    ? ["others' pages follow the region", "give it a larger region"]
    : regionLimit(memory, end);
}
