// A mapped file over a stand-in for the system, which can fail a call or collect an object on demand.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { transferAway } from "../../../tests/support/host";
import { PoolError } from "../src/error";
import { MAP_ANONYMOUS, MAP_FIXED } from "../src/memfd/libc";
import { MappedFile } from "../src/memfd/mapped-file";

const [FD, ADDRESS, LIMIT] = [3, 0x10000, 4096];

function open() {
  const libc = {
    size: 64,
    sizeOf: vi.fn(() => libc.size),
    ftruncate: vi.fn(),
    mmap: vi.fn(() => ADDRESS),
    munmap: vi.fn(),
    close: vi.fn(),
    view: (_address, length) => new ArrayBuffer(length),
  };
  const register = vi.spyOn(FinalizationRegistry.prototype, "register").mockReturnValue();
  onTestFinished(() => register.mockRestore());
  const file = new MappedFile(libc, FD, LIMIT);
  libc.mmap.mockClear();
  /** Runs what waits for the object that was registered last. */
  const collect = () => register.mock.lastCall[1]();
  return { libc, file, collect };
}

function expectZerosInPlace({ mmap, munmap }) {
  expect(mmap.mock.calls).toEqual([[ADDRESS, LIMIT, expect.anything(), expect.anything(), -1]]);
  expect(mmap.mock.lastCall[3] & (MAP_ANONYMOUS | MAP_FIXED)).toBe(MAP_ANONYMOUS | MAP_FIXED);
  expect(munmap).not.toHaveBeenCalled();
}

test("a buffer that is long enough is kept, with no system call", () => {
  const { libc, file } = open();
  const buffer = file.buffer(64);
  libc.sizeOf.mockClear();
  expect(file.buffer(64)).toBe(buffer);
  expect(libc.sizeOf).not.toHaveBeenCalled();
});

test("no buffer reaches past the file's end", () => {
  const { file } = open();
  const buffer = file.buffer(64);
  expect(file.buffer(65)).toBe(buffer);
});

test.each(["transfer", "transferToFixedLength", "transferToImmutable"])(
  "a buffer refuses %s where the host has that, and gains no method that the host lacks",
  (method) => {
    const { libc, file } = open();
    libc.view = (_address, byteLength) => ({ byteLength, [method]() {} });
    const buffer = file.buffer(64);
    refusal("UNSUPPORTED", () => buffer[method]());
    expect(Object.getOwnPropertyNames(buffer)).toEqual(["byteLength", method]);
  },
);

describe("growth", () => {
  /** The file has `size` bytes by the time that the call fails. */
  function failing(code, size) {
    const { libc, file } = open();
    libc.ftruncate.mockImplementation(() => {
      libc.size = size;
      throw new PoolError(code, "ftruncate failed");
    });
    return () => file.extend(64, 64);
  }

  test.each([128, 256])("leaves alone a file that another process has grown to %i", (size) => {
    const { libc, file } = open();
    libc.size = size;
    expect([file.extend(64, 64), libc.ftruncate.mock.calls]).toEqual([{ start: 64, end: 128 }, []]);
  });

  test("is refused when the system has no room", () => {
    expect(failing("OUT_OF_MEMORY", 64)()).toBeUndefined();
  });

  test.each([128, 256])("succeeds if it fails as another process grows the file to %i", (size) => {
    expect(failing("INVALID_OPTION", size)()).toEqual({ start: 64, end: 128 });
  });

  test("throws any other failure", () => {
    refusal("INVALID_OPTION", failing("INVALID_OPTION", 127));
  });
});

describe("the addresses", () => {
  test("show zeros after close", () => {
    const { libc, file } = open();
    file.close();
    expectZerosInPlace(libc);
    expect(libc.close.mock.calls).toEqual([[FD]]);
  });

  test("are unmapped once the file and then its buffers are collected", () => {
    const { libc, file, collect } = open();
    file.buffer(64);
    collect();
    expect(libc.munmap).not.toHaveBeenCalled();
    collect();
    expect([libc.munmap.mock.calls, libc.mmap.mock.calls]).toEqual([[[ADDRESS, LIMIT]], []]);
  });

  test("show zeros for good instead, if any one buffer was transferred", () => {
    const { libc, file, collect } = open();
    const first = file.buffer(64);
    libc.size = 128;
    file.buffer(128);
    transferAway(first);
    collect();
    collect();
    expectZerosInPlace(libc);
  });
});
