import type { Recycler } from "../workloads/churn";
import type { Input, Run } from "../workloads/types";

interface RivalHeap {
  /** The bytes that offsets point into. They must not move. */
  readonly u8: Uint8Array;
  alloc(bytes: number): number;
  realloc(offset: number, bytes: number): number;
  free(offset: number): void;
}

interface RivalObjects {
  /** The order of `BlockAllocator` to compare with. Default: "lowest". */
  readonly order?: string;
  open<T>(type: new () => T, count: number): Recycler<T>;
}

/** What a file given to `--rival` exports. */
export interface RivalModule {
  readonly heaps?: Record<string, (size: number) => RivalHeap>;
  readonly objects?: Record<string, RivalObjects>;
}

export interface RivalCode {
  /** The module with its imports, as one text. */
  readonly source: string;
  /** The rival's name in `heaps` or `objects`. */
  readonly key: string;
}

/** How a rival runs a heat. */
export interface RivalEntry {
  readonly kind: keyof RivalModule;
  /** One instance of the module for each pool, so that each has type feedback of its own. */
  readonly copies: number;
  setUp(modules: RivalModule[], key: string, input: Input): Run;
}

export interface Rival {
  readonly name: string;
  readonly kind: keyof RivalModule;
  /** The contestant of ours that it is compared with. */
  readonly against: string;
  readonly code: RivalCode;
}
