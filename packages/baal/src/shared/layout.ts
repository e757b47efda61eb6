//   region   | header | the words below | heads of the free lists | groups ... | map |
//
// The map and the free lists are the lock's holder's alone. `planes.ts` has the place of the rest.
import { FREE_LIST_WORDS } from "../engine/free-lists";

export const KIND = "SharedMemoryPool";

// Only the lock's holder reads or writes these.
/** The party that held the lock last. Its engine is current, so it need not load it. */
export const LAST_PARTY = 0;
/** The 13 words of `saveEngine`. */
export const ENGINE_STATE = 1;
/** Changed only to see whether another buffer shows the change. */
export const PROBE = 15;
/** The most groups that were in use right after a sweep. */
export const SWEPT_PEAK = 16;
/** How far the tail has had to go, with every cache empty. */
export const SWEPT_TAIL = 17;
/** The most groups that a miss has found in use or cached, since the pool last drained. */
export const FLOOD = 28;

// These are written once, before any party can attach.
export const UNIT = 14;
export const MAX_GROUPS = 18;
/** Where group 0 lies, in words. */
export const BASE = 19;
/** The most groups that a WebAssembly.Memory can ever hold, or 0 if that is unknown. */
export const HORIZON = 20;
/** Whether the planes are zero until they are written. */
export const IS_ZEROED = 21;
/** The groups that a new segment covers at least, if the pool may have as many more. */
export const AHEAD = 27;

// All from here on are read with no lock, so they are written with `Atomics`.
/** Counts `compact` and `clear`, which move or free runs without their owners' doing. */
export const LAYOUT_EPOCH = 22;
/** Counts the writes of a long run's length. */
export const LENGTH_WRITES = 23;
/** The groups that the attached parties have earned for their caches. */
export const SLACK = 24;
/** The peaks, by the count of the one active party. */
export const SOLO_PEAK = 25;
export const SOLO_PEAK_USED = 26;

// These seldom change, so they have a cache line to themselves.
/** The groups before this one have their words in the planes zeroed. */
export const PREPARED = 31;
export const HAS_MOVED = 32;
export const SIZE_GROUPS = 33;
/** The one party that has changed the pool, or 0 for none yet, or SEVERAL. */
export const ACTIVE = 34;
export const SEVERAL = -1;
export const SEGMENT_COUNT = 35;
/** The parties that have changed the pool, and have not left. */
export const COMPANY = 36;

/** See flags.ts. */
export const FLAGS = 47;
export const FLAG_WORDS = 32;

/** For each segment of the planes, its first word and the groups that it covers. */
export const SEGMENTS = FLAGS + FLAG_WORDS;
/** Enough to reach 2^29 groups from 32, by a quarter and 32 more at a time. */
const MOST_SEGMENTS = 72;

/** The heads of the free lists. */
export const INDEX = SEGMENTS + 3 * MOST_SEGMENTS;
export const OWN_WORDS = INDEX + FREE_LIST_WORDS;
