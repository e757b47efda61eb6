import type { ObservedState } from "../books";
import { failForRoom, HOST_LIMIT } from "../memory/limits";
import type { PoolMemory } from "../memory/pool-memory";
import type { Reader, Section } from "./format/reader";
import type { Sink } from "./format/sinks";

export const NAME = "Snapshot";

/** Takes the memory for a loaded state, and returns the step that applies it. Undefined if the host refuses. */
export type Plan = () => (() => void) | undefined;

/**
 * Saves one kind of pool, in two ways. For a rollback it copies the books as they are, so that the same
 * calls give the same results. For a file it reads from that copy what is live, and builds new books from that.
 *
 * A `plan…` call takes memory and changes nothing. It returns false if the host refuses. The call
 * that follows it cannot fail, and runs no user code.
 */
export interface Keeper {
  /** What a pool must have in common with this one to load its bytes. It is stored as JSON. */
  readonly shape: object;
  /** Whether it may put loaded state at other offsets than the saved pool did. */
  readonly liesAnywhere?: boolean;
  /** Throws unless the pool may be saved, or restored. */
  enter(isRestoring: boolean): void;
  planSave(): boolean;
  save(): void;
  planRestore(): boolean;
  restore(): void;
  /** Tells the listeners of any change since `enter`. */
  announce(): void;

  writeFigures(sink: Sink): void;
  writeLive(sink: Sink, observed: ObservedState | undefined): void;
  /**
   * Checks every claim of a section, and takes no memory on its word.
   * @throws `BAD_SNAPSHOT`
   */
  read(section: Section): Plan;
}

export function refuseMemory(owner: string): never {
  return failForRoom(owner, "no room for a snapshot's state", [HOST_LIMIT], []);
}

export function refuseForeignPages(reader: Reader): never {
  const problem =
    "the module or another pool has pages of the WebAssembly.Memory where the saved pool lay";
  return reader.refuse(problem, "give the pool a region that is large enough from the start");
}

/** For a pool that grows by blocks. */
export function growthRemedy({ isOwn }: PoolMemory): string {
  return isOwn ? "raise maxBlocks" : "give it a larger region, and raise any maxBlocks";
}
