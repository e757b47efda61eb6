// The largest size is mapped once, and the file grows underneath, so no address ever changes.
//
//   mapping   | the file | nothing yet: touching this is SIGBUS |
//   buffer    | the file |
//
// No buffer reaches past the file's end, and the file is sealed against shrinking.
import { fstatSync } from "node:fs";
import type { Backing, ByteRange } from "../backing";
import type { PoolError } from "../error";
import {
  type Libc,
  MAP_ANONYMOUS,
  MAP_FIXED,
  MAP_NORESERVE,
  MAP_PRIVATE,
  MAP_SHARED,
  PROT_READ_WRITE,
} from "./libc";

/** A buffer keeps its file alive, and the addresses are given back only when the file is gone. */
const owners = /* @__PURE__ */ new WeakMap<ArrayBuffer, MappedFile>();
const unmapper = /* @__PURE__ */ new FinalizationRegistry<() => void>((unmap) => unmap());

export class MappedFile implements Backing {
  readonly volatile = true;
  private readonly address: number;
  private readonly mappedBytes: number;
  private current = new ArrayBuffer(0);

  constructor(
    private readonly libc: Libc,
    readonly fd: number,
    readonly limit: number,
  ) {
    // mmap refuses a length of 0.
    this.mappedBytes = Math.max(limit, 1);
    this.address = libc.mmap(0, this.mappedBytes, PROT_READ_WRITE, MAP_SHARED, fd);
    unmapper.register(this, libc.munmap.bind(libc, this.address, this.mappedBytes));
  }

  currentEnd(): number {
    return Math.min(fstatSync(this.fd).size, this.limit);
  }

  buffer(end: number): ArrayBuffer {
    const length = end > this.current.byteLength ? this.currentEnd() : 0;
    if (length > this.current.byteLength) {
      this.current = this.libc.view(this.address, length);
      owners.set(this.current, this);
    }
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
    const flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED | MAP_NORESERVE;
    try {
      this.libc.mmap(this.address, this.mappedBytes, PROT_READ_WRITE, flags, -1);
    } finally {
      this.libc.close(this.fd);
    }
  }
}
