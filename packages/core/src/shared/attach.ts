// How a party finds a pool that another one made.

import { badOption, checkOptions } from "../checks";
import type { PoolError } from "../error";
import { borrowedBacking } from "../memory/backing";
import { stateOf } from "../memory/base-region";
import { PoolMemory } from "../memory/pool-memory";
import { Region } from "../memory/region";
import { RegionState } from "../memory/region-state";
import { wasmBacking } from "../memory/wasm-backing";
import { checkLocking, checkShareable } from "./checks";
import { SharedHeader, type SharedKind, type SharedPoolMessage } from "./header";

export interface AttachOptions {
  name?: string;
  /**
   * How long one holder may keep the lock before this party gives up. With 0 it never waits, as an
   * audio thread needs. Default: the creator's.
   */
  lockTimeoutMs?: number;
}

/** Joins an existing pool. `keys` are the options that its kind has beyond the common ones. */
export function attachHeader(
  kind: SharedKind,
  ownWords: number,
  source: SharedPoolMessage | Region<boolean>,
  options: AttachOptions,
  keys: string[] = [],
): SharedHeader {
  const given = (source as { name?: unknown } | null | undefined)?.name;
  const defaultName = typeof given === "string" ? given : kind;
  const name = checkOptions(defaultName, options, ["lockTimeoutMs", ...keys]);
  checkLocking(name, options.lockTimeoutMs);
  const region = regionIn(name, source);
  checkShareable(name, region);
  const state = stateOf(name, region);
  state.refresh();
  const unclaimed = new PoolMemory({ name }, state, false, region);
  const found = new SharedHeader(unclaimed, state.start, ownWords);
  found.checkIsOf(kind);
  const header = new SharedHeader(memoryOf(found, ownWords), state.start, ownWords);
  return header.join(options.lockTimeoutMs);
}

/**
 * The source may reach further than the pool does. So unless it is a file, the pool gets a region
 * of its own.
 */
function memoryOf({ memory, start, end, limit }: SharedHeader, ownWords: number): PoolMemory {
  const { name, state, region } = memory;
  const source = state.refresh();
  if (source.kind === "file" && source.limit < limit) {
    const problem = `the region maps ${source.limit} bytes, but the pool may grow to ${limit}`;
    memory.fail("INVALID_OPTION", `${problem}; open it with that maxByteLength, or with none`);
  }
  const buffer = source.buffer(end);
  if (end < SharedHeader.endOf(start, ownWords) || end > buffer.byteLength) {
    memory.fail("CORRUPT", `the pool claims to end at ${end}, outside its memory; make a new one`);
  }
  if (source.kind === "file") return PoolMemory.borrow(name, region);
  const backing = source.memory
    ? wasmBacking(source.memory, Math.min(limit, source.limit))
    : borrowedBacking(buffer, Math.min(limit, buffer.byteLength));
  return new PoolMemory({ name }, new RegionState(name, backing, start, end), true);
}

function regionIn(owner: string, source: SharedPoolMessage | Region<boolean>): Region<boolean> {
  if (typeof source === "object" && source !== null) {
    if ("rebind" in source) return source;
    const { memory, byteOffset } = source;
    try {
      return Region.wrap(memory, { byteOffset });
    } catch (error) {
      // Its advice is for a caller of `Region.wrap`.
      if ((error as PoolError).code !== "INVALID_OPTION") throw error;
    }
  }
  const expected = "what share() returned, as it is or through postMessage, or the pool's region";
  return badOption(owner, "the source", source, expected);
}
