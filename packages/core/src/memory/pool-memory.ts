import { fail, type PoolErrorCode, show } from "../error";
import { ownBacking, resizableBacking } from "./backing";
import { BaseRegion, stateOf } from "./base-region";
import { NO_BYTES, NO_WORDS, type ReadyView } from "./ready-view";
import type { Region } from "./region";
import { RegionState, type RegionUser } from "./region-state";

/** One pool's claim on a region, and whether a call of that pool may go ahead. */
export class PoolMemory implements RegionUser {
  /**
   * Empty while a call must not simply go ahead: the pool is destroyed, user code is running
   * inside it, or the buffer is detached. So a hot path tests all three with one comparison.
   */
  readyView: ReadyView = NO_BYTES;
  /** The buffer's words while `readyView` is not empty, for a hot path that needs them too. Empty for a caller's resizable buffer. */
  readyWords: Int32Array = NO_WORDS;
  isReleased = false;
  isInCallback = false;
  publishedEnd: (() => number) | undefined = undefined;
  #onRebind: (() => void) | undefined = undefined;

  constructor(
    private pool: { readonly name: string },
    readonly state: RegionState,
    /** True if the pool made the memory, and lets go of it at the end. */
    readonly isOwn: boolean,
    readonly region = new BaseRegion(state) as Region<boolean>,
  ) {
    Object.preventExtensions(this);
  }

  /** New memory that ends at `end`, moves when it passes `capacity`, and stops at `limit`. */
  static own(
    name: string,
    end: number,
    capacity: number,
    limit: number,
    type?: SharedArrayBufferConstructor,
    smaller?: string,
  ): PoolMemory {
    const backing = ownBacking(name, Math.max(end, capacity), limit, type, smaller);
    return new PoolMemory({ name }, new RegionState(name, backing, 0, end), true);
  }

  /** New memory that ends at `end`, and grows and shrinks in place, up to `limit`. */
  static resizable(name: string, end: number, limit: number, smaller?: string): PoolMemory {
    const backing = resizableBacking(name, end, limit, smaller);
    return new PoolMemory({ name }, new RegionState(name, backing, 0, end), true);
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
      const remedy = state.backing?.memory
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

  get name(): string {
    return this.pool.name;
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
    const costsCopy = !this.isPinned && !this.state.backing?.isResizable;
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

  /** Ends the claim, unless that has happened. */
  release(): void {
    if (this.isReleased) return;
    this.checkIdle();
    this.isReleased = true;
    if (this.isOwn) this.state.release();
    if (this.state.user === this) this.state.user = undefined;
    this.rebind();
  }

  /** Opens a call that changes the pool. A hot path calls it only when `readyView` is empty. */
  enter(): void {
    this.enterToRead();
    this.checkIdle();
  }

  enterToRead(): void {
    if (this.readyView.length > 0) return;
    this.checkNotReleased();
    this.state.refresh();
  }

  /** Runs user code, which may read the pool but not change it. */
  runCallback(callback: () => void): void {
    const outer = this.isInCallback;
    this.isInCallback = true;
    this.readyView = NO_BYTES;
    this.readyWords = NO_WORDS;
    try {
      callback();
    } finally {
      this.isInCallback = outer;
      this.state.renewViews();
      this.#updateReadyView();
    }
  }

  rebind(): void {
    this.#onRebind?.();
    this.#updateReadyView();
  }

  checkIdle(): void {
    if (this.isInCallback)
      this.fail("REENTRANT", "a callback may only read the pool; change it afterwards");
  }

  checkNotReleased(): void {
    if (this.isReleased) this.fail("DESTROYED", "the pool was destroyed; make a new one");
  }

  notAllocated(offset: unknown): never {
    return this.fail(
      "NOT_ALLOCATED",
      `${show(offset)} is not allocated; pass a live offset of this pool`,
    );
  }

  fail(code: PoolErrorCode, message: string): never {
    return fail(code, this.name, message);
  }

  #updateReadyView(): void {
    this.readyView = this.isReleased || this.isInCallback ? NO_BYTES : this.state.readyView;
    const { u8, i32, backing } = this.state;
    const hasWords = backing?.isResizable ? this.readyView !== NO_BYTES : this.readyView === u8;
    this.readyWords = hasWords ? i32 : NO_WORDS;
  }
}
