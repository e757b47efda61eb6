import { badOption } from "../checks";
import { keepRaw, unlessRefused } from "../host";
import type { Pool } from "../pool";
import { ownCopyOf, readFile, writeFile } from "./format/file";
import type { Reader } from "./format/reader";
import { Checksum } from "./format/sinks";
import { NAME, refuseMemory } from "./keeper";
import { Member } from "./member";

/** What `load` was given, once it has passed every check. */
interface Loaded {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The part of each pool that the checksum is of. */
  readonly lives: readonly Reader[];
}

/**
 * The state of some pools at one moment: every live allocation, with its place, its handle and its
 * bytes. It serves `MemoryPool`, `Baal`, `ChunkPool`, `RangeAllocator`, `ColumnPool`, and a
 * `BlockAllocator` of structs.
 */
export class Snapshot {
  private readonly $members: readonly Member[];
  private readonly $checksum = keepRaw(new Checksum());
  private $loaded: Loaded | undefined = undefined;

  /**
   * Holds the state that the pools have now.
   * @throws `INVALID_OPTION`; `UNSUPPORTED` for any other kind of pool; as `save`.
   */
  constructor(pools: readonly Pool[]) {
    if (!Array.isArray(pools)) badOption(NAME, "pools", pools, "an array of pools");
    const members: Member[] = [];
    for (const pool of pools) members.push(new Member(pool, members));
    this.$members = Object.freeze(members);
    saveAll(members);
  }

  /**
   * Takes the pools' state in place of the saved one, and changes nothing in them. Costs a copy of the
   * memory that they have used, and makes no garbage once warm.
   * @throws `REENTRANT` in a callback of a pool; `OUT_OF_MEMORY`, `DESTROYED`, `DETACHED`
   */
  save(): void {
    saveAll(this.$members);
    this.$loaded = undefined;
  }

  /**
   * Puts every pool back as it was saved, or none. The same calls then give the same results again.
   * @throws `REENTRANT` in a loop or a callback of a pool; `OUT_OF_MEMORY`, `DESTROYED`, `DETACHED`; the
   * first error of a listener, once all pools are restored.
   */
  restore(): void {
    const members = this.$members;
    for (let at = 0; at < members.length; at++) members[at].enterToRestore(!this.$loaded);
    if (this.$loaded) rebuildAll(members, this.$loaded.bytes);
    else restoreAll(members);
    announceAll(members, 0);
  }

  /**
   * 32 bits, of the saved live contents, offsets and handles. It is the same in every host and every
   * release, and after `toBytes` and `load`. Linear time.
   */
  checksum(): number {
    const members = this.$members;
    this.$checksum.start();
    for (let at = 0; at < members.length; at++) {
      this.$checksum.word(at);
      if (this.$loaded) this.$loaded.lives[at].copyTo(this.$checksum);
      else members[at].writeLive(this.$checksum);
    }
    return this.$checksum.result();
  }

  /**
   * The saved state, for a file or a peer. Every later release can load it.
   * @throws `OUT_OF_MEMORY`
   */
  toBytes(): Uint8Array<ArrayBuffer> {
    const loaded = this.$loaded;
    return (
      unlessRefused(() => (loaded ? loaded.bytes.slice() : writeFile(this.$members))) ??
      refuseMemory(NAME)
    );
  }

  /**
   * Takes the result of `toBytes` in place of the saved state. The pools stay as they are until `restore`.
   * @throws `BAD_SNAPSHOT`, with the saved state kept; `INVALID_OPTION`, `OUT_OF_MEMORY`,
   * `DESTROYED`, `DETACHED`
   */
  load(bytes: ArrayBufferView | ArrayBufferLike): void {
    const members = this.$members;
    for (const member of members) member.enterToSave();
    const own = ownCopyOf(bytes);
    const sections = readFile(own, members);
    const lives = sections.map(({ live }) => live.again());
    for (const [at, section] of sections.entries()) members[at].read(section);
    this.$loaded = Object.freeze({ bytes: own, lives });
  }
}

// Each of these takes all the memory that it needs before it changes anything.

function saveAll(members: readonly Member[]): void {
  for (let at = 0; at < members.length; at++) members[at].enterToSave();
  for (let at = 0; at < members.length; at++) members[at].planSave();
  for (let at = 0; at < members.length; at++) members[at].save();
}

function restoreAll(members: readonly Member[]): void {
  for (let at = 0; at < members.length; at++) members[at].planRestore();
  for (let at = 0; at < members.length; at++) members[at].restore();
}

/** The bytes are checked again, since others may have grown a WebAssembly.Memory since `load`. */
function rebuildAll(members: readonly Member[], bytes: Uint8Array): void {
  const plans = readFile(bytes, members).map((section, at) => members[at].read(section));
  // A pool that must keep its offsets needs the very next pages of such a memory, so it takes them first.
  const early = plans.map((plan, at) => (members[at].keeper.liesAnywhere ? undefined : plan()));
  const rebuilds = plans.map((plan, at) => early[at] ?? plan());
  for (const [at, rebuild] of rebuilds.entries()) members[at].rebuild(rebuild);
}

/** A listener that throws does not keep the other pools' listeners from hearing. */
function announceAll(members: readonly Member[], first: number): void {
  for (let at = first; at < members.length; at++) {
    try {
      members[at].announce();
    } catch (error) {
      try {
        announceAll(members, at + 1);
      } catch {
        // The first error is the one to report.
      }
      throw error;
    }
  }
}
