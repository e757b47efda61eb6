import { fail, show } from "../error";
import { Guard } from "../guard";
import { keepRaw } from "../host";
import { BaseRegion, stateOf } from "./base-region";
import { type MemoryRequest, ownBacking, resizableBacking } from "./own-backing";
import { NO_BYTES, NO_WORDS, type ReadyView } from "./ready-view";
import type { Region } from "./region";
import { RegionState, type RegionUser } from "./region-state";

/** One pool's claim on a region. As its guard, it also knows when the bytes are gone. */
export class PoolMemory extends Guard implements RegionUser {
  /**
   * Empty while a call must not simply go ahead: the pool is destroyed, user code is running
   * inside it, or the buffer is detached. So a hot path tests all three with one comparison.
   */
  readyView: ReadyView = NO_BYTES;
  /**
   * The buffer's words while `readyView` is not empty, for a hot path that needs them too. Empty
   * for a caller's resizable buffer.
   */
  readyWords: Int32Array = NO_WORDS;
  publishedEnd: (() => number) | undefined = undefined;
  #onRebind: (() => void) | undefined = undefined;

  constructor(
    pool: { readonly name: string },
    readonly state: RegionState,
    /** True if the pool made the memory, and lets go of it at the end. */
    readonly isOwn: boolean,
    readonly region = new BaseRegion(state) as Region<boolean>,
  ) {
    super(pool);
    keepRaw(this);
  }

  /** New memory for a pool. */
  static own(name: string, request: MemoryRequest): PoolMemory {
    const backing = ownBacking(name, request);
    return new PoolMemory({ name }, new RegionState(name, backing, 0, request.end), true);
  }

  /** As `own`, but it grows and shrinks in place. */
  static resizable(name: string, request: MemoryRequest): PoolMemory {
    const backing = resizableBacking(name, request);
    return new PoolMemory({ name }, new RegionState(name, backing, 0, request.end), true);
  }

  /** A caller's region, which no other pool may be using. */
  static borrow(name: string, region: Region<boolean>, movable = true): PoolMemory {
    const state = stateOf(name, region);
    if (state.user) {
      fail(
        "INVALID_OPTION",
        name,
        `the region is in use by ${state.user.name}; give each pool its own`,
      );
    }
    state.refresh();
    if (!movable && state.canMove) {
      const remedy =
        state.backing?.kind === "wasm"
          ? "make the WebAssembly.Memory shared"
          : "give the Region a reserve of its maxByteLength";
      fail("INVALID_OPTION", name, `movable is false, but the region can move; ${remedy}`);
    }
    return new PoolMemory({ name }, state, false, region);
  }

  /** How far a pool may grow by default if its bytes cannot move, and so are all reserved at once. */
  static defaultLimit(startingBytes: number): number {
    return Math.max(2 ** 28, 4 * startingBytes);
  }

  /** Whether the bytes must stay where they are while any is live: the pool is within what it reserved. */
  private get isPinned(): boolean {
    return this.state.buffer.byteLength <= (this.state.backing?.reserved ?? 0);
  }

  /** Whether `trim` may give any of this memory back now. */
  mayTrim(isEmpty: boolean): boolean {
    return this.isOwn && (isEmpty || !this.isPinned);
  }

  /** Whether to go from `size` down to `smaller`. A move copies what is live, so it must save a quarter. */
  isWorthTrimming(size: number, smaller: number): boolean {
    const costsCopy = !this.isPinned && this.state.backing?.kind !== "resizable";
    return smaller < size && (!costsCopy || 4 * smaller <= 3 * size);
  }

  /** A constructor calls this last, so that one that throws holds nothing. */
  claim(pool: { readonly name: string }, onRebind?: () => void, publishedEnd?: () => number): void {
    this.pool = pool;
    this.#onRebind = onRebind;
    this.publishedEnd = publishedEnd;
    this.state.user = this;
    this.rebind();
  }

  /** Ends the claim for good, unless that has happened. */
  release(): void {
    if (!this.isReleased) this.checkIdle();
    this.releaseAnyway();
  }

  /** As `release`, even inside a callback. */
  releaseAnyway(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    if (this.isOwn) this.state.release();
    this.unclaim();
    this.rebind();
  }

  /** Lets another pool have the region. */
  unclaim(): void {
    if (this.state.user === this) this.state.user = undefined;
  }

  /** Opens a call that changes the pool. */
  enter(): void {
    if (this.readyView.length === 0) this.enterSlowly();
  }

  enterToRead(): void {
    if (this.readyView.length > 0) return;
    this.checkNotReleased();
    this.state.refresh();
  }

  override runCallback(callback: () => void): void {
    this.readyView = NO_BYTES;
    this.readyWords = NO_WORDS;
    try {
      super.runCallback(callback);
    } finally {
      this.state.renewViews();
      this.#updateReadyView();
    }
  }

  rebind(): void {
    this.#onRebind?.();
    this.#updateReadyView();
  }

  notAllocated(offset: unknown): never {
    return this.fail(
      "NOT_ALLOCATED",
      `${show(offset)} is not allocated; pass a live offset of this pool`,
    );
  }

  private enterSlowly(): void {
    this.enterToRead();
    this.checkIdle();
  }

  #updateReadyView(): void {
    this.readyView = this.isReleased || this.isInCallback ? NO_BYTES : this.state.readyView;
    const { u8, i32, backing } = this.state;
    const hasWords =
      backing?.kind === "resizable" ? this.readyView !== NO_BYTES : this.readyView === u8;
    this.readyWords = hasWords ? i32 : NO_WORDS;
  }
}
