import { checkInteger } from "../checks";
import { fail } from "../error";
import { isShared, sharedBufferType } from "../memory/backing";
import { stateOf } from "../memory/base-region";
import type { Region } from "../memory/region";

/** Checks what a pool's options say of sharing. Without a region, returns the type of its own buffer. */
export function checkSharing(
  owner: string,
  { region, lockTimeoutMs }: { region?: Region<boolean>; lockTimeoutMs?: number },
): SharedArrayBufferConstructor | undefined {
  checkLocking(owner, lockTimeoutMs);
  if (region === undefined) return sharedBufferType(owner);
  checkShareable(owner, region);
  return undefined;
}

export function checkLocking(owner: string, lockTimeoutMs: number | undefined): void {
  // A host with no threads, such as QuickJS, may have `SharedArrayBuffer` and still lack these.
  if (typeof Atomics === "undefined") {
    fail("UNSUPPORTED", owner, "this host has no Atomics; use MemoryPool or ChunkPool");
  }
  if (lockTimeoutMs !== undefined && lockTimeoutMs !== Infinity) {
    checkInteger(owner, "lockTimeoutMs", lockTimeoutMs, 0, 2 ** 31 - 1);
  }
}

export function checkShareable(owner: string, region: Region<boolean>): void {
  const state = stateOf(owner, region).sync();
  if (!isShared(state.buffer) && state.backing?.kind !== "file") {
    const remedy =
      "give the Region shared: true, or use a shared WebAssembly.Memory or a memfd region";
    fail("INVALID_OPTION", owner, `the region is not shared memory; ${remedy}`);
  }
}
