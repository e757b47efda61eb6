// `set` takes only whole arrays, and a new view for each call would be garbage. So bytes are copied in
// pieces of two fixed sizes, whose views are kept, and by a loop where no piece fits.

import { copyBytes } from "../copy-bytes";
import { unlessRefused } from "../host";
import { alignUp } from "../numbers";

const LARGE_BITS = 16;
const SMALL_BITS = 12;
const LARGE = 2 ** LARGE_BITS;
const SMALL = 2 ** SMALL_BITS;
const WORTH_VIEWS = 512;
const NO_BUFFER = /* @__PURE__ */ new ArrayBuffer(0);

/** The bytes of a buffer from `start` on. */
class Pieces {
  readonly data: DataView;
  private readonly large: Uint8Array[] = [];
  private readonly small: Uint8Array[][] = [];

  constructor(
    readonly buffer: ArrayBufferLike,
    readonly start: number,
  ) {
    this.data = new DataView(buffer);
  }

  /** @param at A multiple of `size`. */
  piece(at: number, size: number): Uint8Array {
    const index = at >>> LARGE_BITS;
    if (size === LARGE) return this.large[index] ?? this.make(this.large, index, at, size);
    this.small[index] ??= [];
    const within = (at % LARGE) >>> SMALL_BITS;
    return this.small[index][within] ?? this.make(this.small[index], within, at, size);
  }

  private make(views: Uint8Array[], index: number, at: number, size: number): Uint8Array {
    views[index] = new Uint8Array(this.buffer, this.start + at, size);
    return views[index];
  }
}

/** A copy of some bytes of a buffer. Positions count from where those start. */
export class ByteCopy {
  private own = new Pieces(NO_BUFFER, 0);
  private other = this.own;

  get buffer(): ArrayBufferLike {
    return this.own.buffer;
  }

  get data(): DataView {
    return this.own.data;
  }

  /** Makes room for `length` bytes, and keeps those that it has. False if the host refuses. */
  reserve(length: number): boolean {
    return length <= this.own.buffer.byteLength || this.grow(length);
  }

  /** On its own, since a function with a closure makes garbage at each call. */
  private grow(length: number): boolean {
    const { buffer } = this.own;
    const allocate = (bytes: number) => unlessRefused(() => new Uint8Array(alignUp(bytes, 8)));
    const larger = allocate(Math.max(length, 1.5 * buffer.byteLength)) ?? allocate(length);
    if (!larger) return false;
    larger.set(new Uint8Array(buffer));
    this.own = new Pieces(larger.buffer, 0);
    return true;
  }

  save(buffer: ArrayBufferLike, start: number, from: number, to: number): void {
    copy(this.own, this.piecesOf(buffer, start), from, to);
  }

  restore(buffer: ArrayBufferLike, start: number, from: number, to: number): void {
    copy(this.piecesOf(buffer, start), this.own, from, to);
  }

  private piecesOf(buffer: ArrayBufferLike, start: number): Pieces {
    const { other } = this;
    if (other.buffer !== buffer || other.start !== start) this.other = new Pieces(buffer, start);
    return this.other;
  }
}

function copy(target: Pieces, source: Pieces, from: number, to: number): void {
  for (let at = from; at < to; ) {
    const size = at % LARGE === 0 && at + LARGE <= to ? LARGE : SMALL;
    const next = at - (at % size) + size;
    const length = Math.min(next, to) - at;
    if (length === size) target.piece(at, size).set(source.piece(at, size));
    else copyBytes(target.data, target.start + at, source.data, source.start + at, length);
    at = next;
  }
}

/** For a copy that is not made again, and so may make garbage. Both views start at byte 0 of their buffers. */
export function copyOnce(
  target: DataView,
  to: number,
  source: DataView,
  from: number,
  length: number,
): void {
  if (length < WORTH_VIEWS) copyBytes(target, to, source, from, length);
  else new Uint8Array(target.buffer, to, length).set(new Uint8Array(source.buffer, from, length));
}
