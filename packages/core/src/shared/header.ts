// The first bytes of every shared pool, in 32-bit words:
//
//   | magic | version | kind | end | limit | timeout | parties | ... | lock | the pool's own words ...
//
// The header is written once, magic last, and only `end`, `parties` and the lock change after that.
// A change to what any shared pool keeps in its bytes needs a new LAYOUT_VERSION.
import { fail } from "../error";
import type { WasmMemory } from "../memory/backing";
import type { PoolMemory } from "../memory/pool-memory";
import { alignUp } from "../numbers";
import { Lock } from "./lock";

const POOL_MAGIC = 0x4c4f4f50;
const LAYOUT_VERSION = 5;
const KINDS = ["SharedMemoryPool", "SharedChunkPool"] as const;
export type SharedKind = (typeof KINDS)[number];

const MAGIC = 0;
const VERSION = 1;
const KIND = 2;
/** Positions are stored less one, so that 4 GiB fits. */
const END = 3;
const LIMIT = 4;
/** In milliseconds; -1 for no limit. */
const TIMEOUT = 5;
const PARTIES = 6;
/** The lock starts a cache line, which it shares with the words that change under it. */
const LOCK = 16;
const OWN_WORDS = 17;
const CACHE_LINE = 64;

const DEFAULT_LOCK_TIMEOUT_MS = 5000;

/** What `share` returns: plain data for `postMessage`. */
export interface SharedPoolMessage {
  readonly name: string;
  readonly memory: SharedArrayBuffer | WasmMemory;
  readonly byteOffset: number;
}

/** One party's view of the header. */
export class SharedHeader {
  readonly lock: Lock;
  /** The pool's own words. */
  readonly words: Int32Array;
  /** This party's number, from 1. */
  party = 0;
  private readonly common: Int32Array;

  constructor(
    readonly memory: PoolMemory,
    /** Where the pool's part of the region starts. */
    readonly start: number,
    ownWords: number,
  ) {
    const at = alignUp(start, CACHE_LINE) >>> 2;
    // Shared memory never moves, so these views last even when the region gets a longer buffer.
    this.common = memory.state.i32.subarray(at, at + OWN_WORDS);
    this.words = memory.state.i32.subarray(at + OWN_WORDS, at + OWN_WORDS + ownWords);
    this.lock = new Lock(this.common, LOCK);
  }

  /** Where the header ends, in a region that starts at `start`. */
  static endOf(start: number, ownWords: number): number {
    return alignUp(start, CACHE_LINE) + 4 * (OWN_WORDS + ownWords);
  }

  /** Whether a second party has ever attached. */
  get hasOtherParties(): boolean {
    return Atomics.load(this.common, PARTIES) > 1;
  }

  /** Where the pool's memory ends, as of the last growth by any party. */
  get end(): number {
    return (Atomics.load(this.common, END) >>> 0) + 1;
  }

  get limit(): number {
    return (this.common[LIMIT] >>> 0) + 1;
  }

  /** Starts a new pool. `initialize` fills in its own words, before anyone can attach. */
  create(kind: SharedKind, timeoutMs = DEFAULT_LOCK_TIMEOUT_MS, initialize: () => void): void {
    const { common } = this;
    common.fill(0);
    this.words.fill(0);
    common[VERSION] = LAYOUT_VERSION;
    common[KIND] = KINDS.indexOf(kind);
    common[LIMIT] = this.memory.state.refresh().limit - 1;
    common[TIMEOUT] = timeoutMs === Infinity ? -1 : timeoutMs;
    this.publishEnd();
    initialize();
    Atomics.store(common, MAGIC, POOL_MAGIC);
    this.join(undefined);
  }

  /** Runs `work`, which may grow the region, and publishes its end if it does. Needs the lock. */
  growing(work: () => boolean): boolean {
    const { state } = this.memory;
    if (state.refresh().kind !== "wasm") return work();
    // Pages that this party added and did not publish look foreign to the others, so they are.
    state.end = this.end;
    state.gaps = state.gaps.filter((gap) => gap.end < state.end);
    try {
      return work();
    } catch (error) {
      // A listener threw. The new pages stay ours, unless a gap that nobody knows of comes first.
      if (state.stretchStart < this.end) this.publishEnd();
      throw error;
    }
  }

  publishEnd(end: number = this.memory.state.end): void {
    Atomics.store(this.common, END, Math.min(end, this.limit) - 1);
  }

  message(): SharedPoolMessage {
    const { state, name } = this.memory;
    this.memory.checkNotReleased();
    const backing = state.refresh();
    if (backing.kind === "file") {
      const remedy = "pass region.fd, and attach to openMemfdRegion(fd)";
      fail("UNSUPPORTED", name, `a mapped file does not fit in a message; ${remedy}`);
    }
    const memory = backing.memory ?? (state.buffer as SharedArrayBuffer);
    return { name, memory, byteOffset: this.start };
  }

  /** For a party that attaches. Throws unless these words are of a pool of this kind and layout. */
  checkIsOf(kind: SharedKind): void {
    const { common, memory } = this;
    const refuse = (what: string) => memory.fail("INVALID_OPTION", what);
    const hasCommonWords = SharedHeader.endOf(this.start, 0) <= memory.state.end;
    if (!hasCommonWords || Atomics.load(common, MAGIC) !== POOL_MAGIC) {
      refuse("these bytes are not a pool; pass what share() returned, or the pool's region");
    }
    if (common[VERSION] !== LAYOUT_VERSION) {
      const versions = `layout version ${common[VERSION]}, and this code has ${LAYOUT_VERSION}`;
      memory.fail("UNSUPPORTED", `the pool has ${versions}; use one release in every party`);
    }
    const actual = KINDS[common[KIND]];
    if (!actual) refuse("these bytes are a pool of no known kind; pass what share() returned");
    if (actual !== kind) refuse(`these bytes are a ${actual}; attach with that class`);
  }

  /** Counts this party in. Without a timeout of its own, it has the creator's. */
  join(timeoutMs: number | undefined): this {
    this.lock.timeoutMs = timeoutMs ?? (this.common[TIMEOUT] < 0 ? Infinity : this.common[TIMEOUT]);
    this.party = Atomics.add(this.common, PARTIES, 1) + 1;
    return this;
  }
}
