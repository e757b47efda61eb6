import type { BufferType, TypedArrayType } from "../array-types";
import { MAX_BYTES } from "../checks";
import { fail } from "../error";
import { keepRaw } from "../host";
import { Listeners } from "../listeners";
import type { Backing, ByteRange } from "./backing";
import { NO_BYTES, type ReadyView, readyViewOf } from "./ready-view";

/** The one pool that allocates from a region. */
export interface RegionUser {
  readonly name: string;
  /** The views changed. Called before any listener, and must not throw. */
  rebind(): void;
  /** Runs user code, during which the pool refuses to change. */
  runCallback(callback: () => void): void;
  /** Throws while such code runs. */
  checkIdle(): void;
  /** Where the region ends, according to the other parties of a shared pool. */
  publishedEnd?(): number;
}

/** What is known of a view beyond what it says itself. */
export interface ViewOrigin {
  readonly byteOffset: number;
  readonly length: number;
  /** Stands for the allocation that the view was made of. */
  readonly record?: object;
}

/**
 * The state behind a `Region`, as allocators see it: the bytes `[start, end)` of a backing, less
 * the gaps, and one view of each type over the whole buffer. The views are current only after
 * `sync`. A stale view is empty or too short, but never shows other bytes.
 */
export class RegionState {
  buffer!: ArrayBufferLike;
  u8!: Uint8Array;
  i8!: Int8Array;
  u16!: Uint16Array;
  i16!: Int16Array;
  u32!: Uint32Array;
  i32!: Int32Array;
  f32!: Float32Array;
  f64!: Float64Array;
  u64!: BigUint64Array;
  i64!: BigInt64Array;
  data!: DataView;

  user: RegionUser | undefined = undefined;
  /** A copy of the views for struct objects, told of each change. */
  mirror: { readonly views: object; update(): void } | undefined = undefined;
  gaps: readonly ByteRange[] = [];
  readonly resized = new Listeners<[byteLength: number]>();
  readonly remapped = new Listeners<[buffer: ArrayBufferLike, previous: ArrayBufferLike]>();
  readonly origins = new WeakMap<object, ViewOrigin>();
  /** Every buffer that has held the bytes. */
  readonly buffers = new WeakSet<object>();
  backing: Backing | undefined;
  /** The length of the first buffer, if `reserve` chose it. `watch` must not make a pool outgrow it. */
  reserve = 0;
  /** Whether the program may hold the buffer or one of the views. Until then, `watch` may move them. */
  isExposed = false;
  /** Empty before the first `sync`, and whenever the views may be stale. Detaching empties it too. */
  private probe: ReadyView = NO_BYTES;
  /** The pool whose bytes were cut off. They are gone, even if the buffer grows again. */
  #bereft: RegionUser | undefined = undefined;
  /** The buffer and the end that listeners last heard of. */
  #announced: ArrayBufferLike;
  #announcedEnd: number;

  constructor(
    public name: string,
    backing: Backing,
    readonly start: number,
    public end: number,
  ) {
    this.backing = backing;
    this.#announced = backing.buffer(end);
    this.#announcedEnd = end;
    this.#bind(this.#announced);
    keepRaw(this);
  }

  /** The name for messages. */
  get owner(): string {
    return this.user?.name ?? this.name;
  }

  /** Where the last stretch without a gap begins. */
  get stretchStart(): number {
    return this.gaps.at(-1)?.end ?? this.start;
  }

  /** Where growth would go on: at `end`, or past the pages that others have added. */
  get nextStart(): number {
    return this.refresh().nextStart?.(this.end) ?? this.end;
  }

  /** What `stretchStart` would be after `growTo(end)`. */
  stretchStartFor(end: number): number {
    return end > this.end && this.nextStart > this.end ? this.nextStart : this.stretchStart;
  }

  /** False once the buffer was transferred away, or shrunk into the range. */
  get isWhole(): boolean {
    // The view alone may not show a detached buffer: see `ResizableView`.
    const length = Math.min(this.u8.length, this.buffer.byteLength);
    return length >= this.end && (!this.user || this.user !== this.#bereft);
  }

  /** Whether growth can leave a view behind. */
  get canMove(): boolean {
    const { kind, detaches, limit } = this.refresh();
    return detaches === true || (kind === "plain" && this.buffer.byteLength < limit);
  }

  /** Empty if the buffer is detached, or listeners have yet to hear of it. Then call `refresh`. */
  get readyView(): ReadyView {
    return this.buffer === this.#announced && this.isWhole ? readyViewOf(this.u8) : NO_BYTES;
  }

  /** Brings the views up to date. */
  sync(): this {
    // Short enough that V8 always inlines it.
    if (!this.probe.length) this.syncSlowly();
    return this;
  }

  private syncSlowly(): void {
    if (!this.isExposed) {
      this.isExposed = true;
      this.#arm();
    }
    if (!this.probe.length) this.refresh();
  }

  /** Brings the views and `end` up to date with what others did, and returns the backing. */
  refresh(): Backing {
    const { backing, user } = this;
    if (!backing) fail("DESTROYED", this.owner, "the memory was released; make a new one");
    const end = user ? user.publishedEnd?.() : backing.currentEnd?.();
    this.#settle(Math.max(this.end, end ?? 0));
    if (!this.isWhole) {
      this.#bereft = user;
      this.#tellUsers();
      fail("DETACHED", this.owner, "the buffer was transferred or shrunk; send a copy instead");
    }
    return backing;
  }

  /**
   * Makes the views usable after user code, which may have grown a WebAssembly.Memory. Runs no
   * listener, so it is safe in the middle of a change; they hear of it at the next `refresh`.
   */
  renewViews(end: number = this.end): void {
    const buffer = this.backing?.buffer(end) ?? this.buffer;
    // A resizable buffer changes its length in place, and its views do not follow.
    const bytes = Math.min(buffer.byteLength, MAX_BYTES);
    const hasResized = bytes > 0 && this.u8.length !== bytes;
    if (buffer !== this.buffer || hasResized) this.#bind(buffer);
  }

  /** Grows until the last stretch reaches `end`. It may begin anew, past a gap. */
  growTo(end: number, unused?: ByteRange): boolean {
    const backing = this.refresh();
    if (end <= this.end) return true;
    const bytes = Math.max(end - this.nextStart, 1);
    const added = end <= backing.limit && backing.extend(this.end, bytes, unused);
    if (!added) return false;
    if (added.start > this.end) this.gaps = [...this.gaps, { start: this.end, end: added.start }];
    this.#settle(added.end);
    return true;
  }

  /**
   * Gives back the bytes from `end` on. False, with nothing changed, if the host refuses.
   * @param vacate Takes the pool's data out of those bytes. It runs before any listener.
   */
  shrinkTo(end: number, unused: ByteRange, vacate?: () => void): boolean {
    const cut = this.refresh().prepareCut?.(end, unused);
    if (!cut) return false;
    vacate?.();
    cut();
    this.end = end;
    this.#settle(end);
    return true;
  }

  /** The program has chosen the length of this buffer. */
  noteReserve(): void {
    this.reserve = this.buffer.byteLength;
  }

  /** Moves the bytes to a buffer of this length, if the host allows. No view of the old one may exist. */
  widen(byteLength: number, unused: ByteRange): void {
    const backing = this.refresh();
    backing.extend(this.end, Math.min(byteLength, backing.limit) - this.end, unused);
    this.refresh();
    if (this.reserve > 0) backing.reserved = this.buffer.byteLength;
  }

  /** Makes a view, and keeps its range where the view itself could lose it. */
  view<A>(
    type: TypedArrayType<A> | BufferType<A>,
    byteOffset: number,
    length: number,
    record?: object,
  ): A {
    const buffer = this.buffer as ArrayBuffer;
    // The constructor of Node's Buffer is deprecated.
    const view =
      "isBuffer" in type
        ? (type.from(buffer, byteOffset, length) as A)
        : new type(buffer, byteOffset, length);
    if (record || this.backing?.detaches) {
      this.origins.set(view as object, { byteOffset, length, record });
    }
    return view;
  }

  /** Lets go of the memory for good. */
  release(): void {
    this.backing = undefined;
    this.#announced = NO_BYTES.buffer;
    this.#bind(this.#announced);
  }

  #settle(end: number): void {
    if (end > this.end) this.end = end;
    const resized = this.end !== this.#announcedEnd;
    this.renewViews();
    if (resized || this.buffer !== this.#announced) this.#announce(resized);
  }

  #announce(resized: boolean): void {
    const { buffer } = this;
    const announced = this.#announced;
    this.#announced = buffer;
    if (resized) this.#announcedEnd = this.end;
    this.#tellUsers();
    const emit = () => {
      try {
        if (buffer !== announced) this.remapped.emit(buffer, announced);
      } finally {
        if (resized) this.resized.emit(this.end - this.start);
        this.renewViews();
      }
    };
    if (this.user) this.user.runCallback(emit);
    else emit();
  }

  #arm(): void {
    this.probe = this.isExposed && !this.backing?.volatile ? this.readyView : NO_BYTES;
  }

  #tellUsers(): void {
    this.#arm();
    this.mirror?.update();
    this.user?.rebind();
  }

  #bind(buffer: ArrayBufferLike): void {
    this.buffer = buffer;
    this.buffers.add(buffer);
    // Lengths are explicit: a view that tracks a growable buffer is many times slower. But in a buffer
    // that we shrink, a view of all of it would be empty after each cut.
    const bytes = Math.min(buffer.byteLength, MAX_BYTES);
    const lengthOf = (width: number) =>
      (this.backing?.kind === "resizable" ? undefined : Math.floor(bytes / width)) as number;
    const whole = <A>(type: TypedArrayType<A>) =>
      this.view(type, 0, lengthOf(type.BYTES_PER_ELEMENT));
    this.u8 = whole(Uint8Array);
    this.i8 = whole(Int8Array);
    this.u16 = whole(Uint16Array);
    this.i16 = whole(Int16Array);
    this.u32 = whole(Uint32Array);
    this.i32 = whole(Int32Array);
    this.f32 = whole(Float32Array);
    this.f64 = whole(Float64Array);
    this.u64 = whole(BigUint64Array);
    this.i64 = whole(BigInt64Array);
    this.data = this.view(DataView as unknown as TypedArrayType<DataView>, 0, lengthOf(1));
    this.#tellUsers();
  }
}
