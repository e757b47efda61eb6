import { fail } from "../../error";
import { copyOnce } from "../byte-copy";
import { type Sink, wholeWords } from "./sinks";

/** What a file says of one pool. */
export interface Section {
  /** Its sizes, and the handles to come. */
  readonly figures: Reader;
  /** Its allocations. */
  readonly live: Reader;
}

export function refuseBytes(owner: string, problem: string, remedy: string): never {
  return fail("BAD_SNAPSHOT", owner, `${problem}; ${remedy}`);
}

export const WHOLE_COPY = "load the whole result of toBytes, unchanged";

/** Reads the words of one part of a file, and never passes its end. */
export class Reader {
  constructor(
    private readonly owner: string,
    private readonly data: DataView,
    private at: number,
    private readonly end: number,
  ) {}

  get bytesLeft(): number {
    return this.end - this.at;
  }

  get isDone(): boolean {
    return this.at === this.end;
  }

  /** @throws `BAD_SNAPSHOT` unless `holds`. */
  expect(holds: boolean, what: string): void {
    if (!holds) refuseBytes(this.owner, `${what} is damaged, near byte ${this.at}`, WHOLE_COPY);
  }

  /** For bytes that are sound, but ask more than this pool can give. */
  refuse(problem: string, remedy: string): never {
    return refuseBytes(this.owner, problem, remedy);
  }

  word(): number {
    this.expect(this.at < this.end, "a length");
    this.at += 4;
    return this.data.getUint32(this.at - 4, true);
  }

  /** See `Sink.claim`. */
  claim(per: number, what: string): number {
    const value = this.word();
    const zeros = Math.floor(value / per);
    this.expect(4 * zeros <= this.bytesLeft, what);
    for (let left = zeros; left > 0; left--) this.expect(this.word() === 0, what);
    return value;
  }

  /** Passes over `length` bytes and the zeros that fill their last word. Returns where they start. */
  skip(length: number): number {
    const start = this.at;
    this.expect(length <= this.end - start, "a length");
    this.at += wholeWords(length);
    for (let at = start + length; at < this.at; at++) {
      this.expect(this.data.getUint8(at) === 0, "padding");
    }
    return start;
  }

  /** As `skip`, and copies the bytes. */
  copyBytes(length: number, target: DataView, to: number): void {
    copyOnce(target, to, this.data, this.skip(length), length);
  }

  /** A reader of what is left. So a part is read once to check it, and once more to use it. */
  again(): Reader {
    return new Reader(this.owner, this.data, this.at, this.end);
  }

  /** A length, and a reader of that many bytes. */
  part(owner: string): Reader {
    const length = this.word();
    this.expect(length % 4 === 0, "a length");
    const start = this.skip(length);
    return new Reader(owner, this.data, start, start + length);
  }

  /** Writes all that is left, and stays where it is. */
  copyTo(sink: Sink): void {
    sink.bytes(this.data, this.at, this.bytesLeft);
  }

  finish(): void {
    this.expect(this.isDone, "a length");
  }
}
