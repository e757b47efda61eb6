import type { Region } from "@pool/core";
import {
  checkAlignment,
  checkFlag,
  checkFunction,
  checkInteger,
  checkLimit,
  checkMoving,
  fail,
} from "@pool/core/internal";
import type { ChunkGeometry } from "./geometry";

export interface ChunkPoolOptions<Shared extends boolean = false> extends ChunkGeometry {
  name?: string;
  /** Whether an exhausted pool adds a block. Default: true. */
  allowResize?: boolean;
  /** Default: no limit. */
  maxBlocks?: number;
  /** A power of two that divides every offset. Default: 8. */
  alignment?: number;
  /** Growth up to this many bytes of chunks moves nothing, so views stay valid. */
  reserve?: number;
  /**
   * False reserves all of `maxBlocks` at once, so that no view ever goes stale, as asynchronous I/O
   * needs. `maxBlocks` then defaults to what fits in 256 MiB, and to four at least. Default: true.
   */
  movable?: boolean;
  /**
   * As `movable: false`, but `trim` gives memory back at once, even while chunks are live. The buffer is
   * a resizable one, which V8 indexes more slowly. Default: false.
   */
  trimmable?: boolean;
  /** Your memory instead of the pool's own. Blocks are added while it has room or can grow. */
  region?: Region<Shared>;
  /** Gets one line at each growth and each `trim`, and the report at `destroy`. */
  log?: (line: string) => void;
}

export const CHUNK_POOL_KEYS: readonly string[] = [
  "chunkSize",
  "chunkCount",
  "allowResize",
  "maxBlocks",
  "alignment",
  "reserve",
  "movable",
  "trimmable",
  "region",
  "log",
];

/** The options that outlast a `reinit`, checked. */
export interface Settings {
  allowResize: boolean;
  maxBlocks: number;
  alignment: number;
  reserve: number;
  movable: boolean;
  trimmable: boolean;
  region: Region<boolean> | undefined;
  log: ((line: string) => void) | undefined;
}

export function settingsOf(name: string, options: ChunkPoolOptions<boolean>): Settings {
  const { allowResize = true, maxBlocks = Infinity, alignment = 8, reserve = 0 } = options;
  const { region, log } = options;
  if (region !== undefined && reserve !== 0) {
    fail("INVALID_OPTION", name, "reserve does not go with region; give it to the Region");
  }
  return {
    allowResize: checkFlag(name, "allowResize", allowResize),
    maxBlocks: checkLimit(name, "maxBlocks", maxBlocks, 1),
    alignment: checkAlignment(name, alignment, 1),
    reserve: checkInteger(name, "reserve", reserve, 0),
    ...checkMoving(name, options),
    region,
    log: log === undefined ? log : checkFunction(name, "log", log),
  };
}
