import { fstatSync, statSync } from "node:fs";
import { getSystemErrorName } from "node:util";
import { fail, PoolError, type PoolErrorCode } from "../error";
import { type Koffi, requireKoffi } from "./koffi";

// The same on every 64-bit Linux that Node runs on.
export const MFD_CLOEXEC = 1;
export const MFD_ALLOW_SEALING = 2;
export const F_DUPFD_CLOEXEC = 1030;
export const F_ADD_SEALS = 1033;
export const F_GET_SEALS = 1034;
export const F_SEAL_SHRINK = 2;
export const F_SEAL_GROW = 4;
export const PROT_READ_WRITE = 3;
export const MAP_SHARED = 1;
export const MAP_PRIVATE = 2;
export const MAP_FIXED = 0x10;
export const MAP_ANONYMOUS = 0x20;
export const MAP_NORESERVE: number = process.arch === "ppc64" ? 0x40 : 0x4000;

/** The system calls that a memfd region needs. Each throws a `PoolError` with its errno. */
export interface Libc {
  memfdCreate(name: string, flags: number): number;
  fcntl(fd: number, command: number, argument: number): number;
  ftruncate(fd: number, length: number): void;
  mmap(address: number, length: number, protection: number, flags: number, fd: number): number;
  munmap(address: number, length: number): void;
  close(fd: number): void;
  sizeOf(fd: number): number;
  /** A buffer over mapped memory. It does not keep the mapping alive. */
  view(address: number, length: number): ArrayBuffer;
}

const CODES: Record<string, PoolErrorCode> = {
  ENOMEM: "OUT_OF_MEMORY",
  ENOSPC: "OUT_OF_MEMORY",
  EFBIG: "OUT_OF_MEMORY",
  EMFILE: "OUT_OF_MEMORY",
  ENFILE: "OUT_OF_MEMORY",
  ENOSYS: "UNSUPPORTED",
};

const MEMORY_FILE = "pass the descriptor of a memory file that is open to read and write";

function remedyFor(call: keyof Functions, code: string): string {
  if (code === "EMFILE" || code === "ENFILE") return "close some files, or raise ulimit -n";
  if (CODES[code] === "OUT_OF_MEMORY") {
    return `lower ${call === "mmap" ? "maxByteLength" : "byteLength"}, or free memory elsewhere`;
  }
  if (call !== "memfd_create") return MEMORY_FILE;
  return code === "EINVAL" ? "pass a name of up to 249 bytes" : "use threads and shared: true";
}

const DECLARATIONS = {
  memfd_create: "int memfd_create(const char *name, unsigned int flags)",
  fcntl: "int fcntl(int fd, int command, ...)",
  ftruncate: "int ftruncate(int fd, int64_t length)",
  // Addresses are integers here, so that MAP_FAILED is the -1 of the other calls.
  mmap: "intptr_t mmap(intptr_t address, size_t length, int prot, int flags, int fd, int64_t at)",
  munmap: "int munmap(intptr_t address, size_t length)",
  close: "int close(int fd)",
};
type Functions = Record<keyof typeof DECLARATIONS, (...args: unknown[]) => number | bigint>;

let loaded: { koffi: Koffi; functions: Functions } | undefined;

/** @throws `UNSUPPORTED` */
export function libcFor(owner: string): Libc {
  if (process.platform !== "linux" || !/64|s390x/.test(process.arch)) {
    const host = `${process.platform} on ${process.arch}`;
    fail(
      "UNSUPPORTED",
      owner,
      `memfd needs 64-bit Linux, not ${host}; use threads and shared: true`,
    );
  }
  loaded ??= load(owner);
  const { koffi, functions } = loaded;
  const call = (name: keyof Functions, ...args: unknown[]): number => {
    for (;;) {
      const result = Number(functions[name](...args));
      if (result !== -1) return result;
      const errno = koffi.errno();
      const code = getSystemErrorName(-errno);
      // An interrupted close has closed the descriptor all the same, and must not be repeated.
      if (code === "EINTR" && name !== "close") continue;
      const problem = `${name} failed with ${code} (errno ${errno})`;
      const message = `${owner}: ${problem}; ${remedyFor(name, code)}`;
      throw new PoolError(CODES[code] ?? "INVALID_OPTION", message, { cause: { errno, code } });
    }
  };
  return {
    memfdCreate: (name, flags) => call("memfd_create", name, flags),
    fcntl: (fd, command, argument) => call("fcntl", fd, command, "int", argument),
    ftruncate: (fd, length) => call("ftruncate", fd, length),
    mmap: (...args) => call("mmap", ...args, 0),
    munmap: (address, length) => call("munmap", address, length),
    close: (fd) => call("close", fd),
    sizeOf: process.versions.deno ? (fd) => sizeByPath(owner, fd) : (fd) => fstatSync(fd).size,
    view: (address, length) => koffi.view(BigInt(address), length),
  };
}

/** Deno's `fstat` knows only the descriptors that Deno opened. */
function sizeByPath(owner: string, fd: number): number {
  try {
    return statSync(`/proc/self/fd/${fd}`).size;
  } catch (cause) {
    const message = `${owner}: memfd on Deno must read /proc/self/fd; run it with --allow-all`;
    throw new PoolError("UNSUPPORTED", message, { cause });
  }
}

function load(owner: string): NonNullable<typeof loaded> {
  try {
    const koffi = requireKoffi();
    // The process's own symbols have the C library, whichever that is.
    const library = koffi.load(null);
    const entries = Object.entries(DECLARATIONS).map(([name, text]) => [name, library.func(text)]);
    return { koffi, functions: Object.fromEntries(entries) };
  } catch (cause) {
    const message = `${owner}: memfd needs the package koffi, which did not load; npm install koffi`;
    throw new PoolError("UNSUPPORTED", message, { cause });
  }
}
