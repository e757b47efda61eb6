// Words the refusal of a slot, with the limits that are in its way.
import {
  ADDRESS_LIMIT,
  failForRoom,
  HOST_LIMIT,
  hiddenLimit,
  type Limit,
  MAX_BYTES,
  regionLimit,
  type StructRow,
} from "@pool/core/internal";
import { MAX_SLOTS } from "./handles";
import type { Slots } from "./slots";

export function outOfSlots(slots: Slots, count: number): never {
  const { blockSize, live, pool } = slots;
  // In a caller's region, the last block may be a short one.
  const all =
    live % blockSize === 0 ? `${live / blockSize} blocks of ${blockSize}` : `${live} slots`;
  const problem =
    count === live + 1
      ? `all ${all} are in use`
      : `no room for ${count} objects in blocks of ${blockSize}`;
  return failForRoom(pool.name, problem, limitsOf(slots, count), []);
}

function limitsOf({ blockSize, maxBlocks, kind }: Slots, count: number): Limit[] {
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
  const foreign = state.gaps[0]?.start ?? (state.nextStart > state.end ? state.end : Infinity);
  return end > foreign
    ? ["others' pages follow the region", "give it a larger region"]
    : regionLimit(memory, end);
}
