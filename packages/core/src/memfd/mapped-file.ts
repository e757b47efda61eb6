// The largest size is mapped once, and the file grows underneath, so no address ever changes.
//
//   mapping   | the file | nothing yet: touching this is SIGBUS |
//   buffer    | the file |
//
// No buffer reaches past the file's end, and the file is sealed against shrinking.

import type { PoolError } from "../error";
import type { Backing, ByteRange } from "../memory/backing";
import type { Libc } from "./libc";
import { Mapping } from "./mapping";

export class MappedFile implements Backing {
  readonly kind = "file";
  readonly volatile = true;
  private readonly mapping: Mapping;
  private current = new ArrayBuffer(0);

  constructor(
    private readonly libc: Libc,
    readonly fd: number,
    readonly limit: number,
  ) {
    this.mapping = new Mapping(libc, fd, limit, this);
  }

  currentEnd(): number {
    return Math.min(this.libc.sizeOf(this.fd), this.limit);
  }

  buffer(end: number): ArrayBuffer {
    const length = end > this.current.byteLength ? this.currentEnd() : 0;
    if (length > this.current.byteLength) this.current = this.mapping.view(length);
    return this.current;
  }

  extend(start: number, bytes: number): ByteRange | undefined {
    const end = start + bytes;
    try {
      if (this.currentEnd() < end) this.libc.ftruncate(this.fd, end);
    } catch (error) {
      if ((error as PoolError).code === "OUT_OF_MEMORY") return undefined;
      // Another process may have grown it further meanwhile, which the seal reports as EPERM.
      if (this.currentEnd() < end) throw error;
    }
    return { start, end };
  }

  /** Lets go of the file. Views that a user kept then show private zeros, instead of crashing. */
  close(): void {
    try {
      this.mapping.blank();
    } finally {
      this.libc.close(this.fd);
    }
  }
}
