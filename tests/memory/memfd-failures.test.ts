// System calls that fail in ways that a test cannot bring about. A real call fails, and its errno is replaced.
import { closeSync, fstatSync, openSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { MemoryPool } from "@pool/baal";
import { createMemfdRegion, openMemfdRegion } from "@pool/core/memfd";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { libcFor, MAP_SHARED, PROT_READ_WRITE } from "../../packages/core/src/memfd/libc";
import { withReplaced } from "../messages/host";
import { refusal } from "../support/errors";

const LONG_NAME = "n".repeat(250);

function open(options?) {
  const region = createMemfdRegion({ byteLength: 4096, ...options });
  onTestFinished(() => region.close());
  return region;
}

function failWith(...codes: string[]) {
  const koffi = createRequire(new URL("../../packages/core/package.json", import.meta.url))(
    "koffi",
  );
  const errno = vi.spyOn(koffi, "errno");
  for (const code of codes) errno.mockReturnValueOnce(constants.errno[code]);
  return errno;
}

/** A memory file that is open for reading only cannot be mapped for writing. */
function openReadOnly() {
  const fd = openSync(`/proc/self/fd/${open().fd}`, "r");
  onTestFinished(() => closeSync(fd));
  return () => openMemfdRegion(fd);
}

describe.runIf(process.platform === "linux")("a memfd region", () => {
  test.each([
    ["EMFILE", "OUT_OF_MEMORY", "close some files, or raise ulimit -n"],
    ["ENFILE", "OUT_OF_MEMORY", "close some files, or raise ulimit -n"],
    ["ENOMEM", "OUT_OF_MEMORY", "lower byteLength, or free memory elsewhere"],
    ["ENOSPC", "OUT_OF_MEMORY", "lower byteLength, or free memory elsewhere"],
    ["EFBIG", "OUT_OF_MEMORY", "lower byteLength, or free memory elsewhere"],
    ["ENOSYS", "UNSUPPORTED", "use threads and shared: true"],
    ["EPERM", "INVALID_OPTION", "use threads and shared: true"],
  ])("that cannot be made for %s gives %s, and says: %s", (name, code, remedy) => {
    failWith(name);
    expect(refusal(code, () => open({ name: LONG_NAME }))).toBe(
      `${LONG_NAME}: memfd_create failed with ${name} (errno ${constants.errno[name]}); ${remedy}`,
    );
  });

  test("that cannot be mapped blames maxByteLength, and leaves no descriptor open", () => {
    const map = openReadOnly();
    const descriptors = readdirSync("/proc/self/fd");
    failWith("ENOMEM");
    expect(refusal("OUT_OF_MEMORY", map)).toMatch(/mmap failed .*; lower maxByteLength, or free/);
    const opened = readdirSync("/proc/self/fd").filter((fd) => !descriptors.includes(fd));
    expect(opened).toEqual([]);
  });

  test("repeats a call that a signal has interrupted", () => {
    const errno = failWith("EINTR", "EINTR", "EINVAL");
    expect(refusal("INVALID_OPTION", () => open({ name: LONG_NAME }))).toContain("EINVAL");
    expect(errno).toHaveBeenCalledTimes(3);
  });

  test("does not repeat an interrupted close, whose descriptor may be another's by then", () => {
    const errno = failWith("EINTR");
    expect(refusal("INVALID_OPTION", () => libcFor("pool").close(-1))).toContain("EINTR");
    expect(errno).toHaveBeenCalledOnce();
  });

  test("gives the errno as the cause of its error", () => {
    const cause = { errno: constants.errno.EINVAL, code: "EINVAL" };
    expect(() => open({ name: LONG_NAME })).toThrow(expect.objectContaining({ cause }));
  });

  test("has addresses that munmap gives back", () => {
    const libc = libcFor("pool");
    const { fd } = open({ name: "unmapped" });
    const count = () => readFileSync("/proc/self/maps", "utf8").split("memfd:unmapped").length;
    const before = count();
    const address = libc.mmap(0, 4096, PROT_READ_WRITE, MAP_SHARED, fd);
    expect(count()).toBe(before + 1);
    libc.munmap(address, 4096);
    expect(count()).toBe(before);
  });

  test("at its maxByteLength is named as the limit of its pool", () => {
    const pool = new MemoryPool({ region: open({ maxByteLength: 8192 }), expandable: true });
    expect(refusal("OUT_OF_MEMORY", () => pool.alloc(8192))).toContain(
      "the region's maxByteLength is 8192",
    );
  });

  test.each([
    [{ byteLength: -1 }, "pool: byteLength is -1; pass a whole number from 0 to 4294967296"],
    [{ maxByteLength: 8 }, "pool: maxByteLength is 8; pass a whole number from 4096 to 4294967296"],
    [{ name: "a\0" }, 'memfd: name is "a\\u0000"; pass one with no NUL character'],
  ])("refuses the options %j", (options, message) => {
    expect(refusal("INVALID_OPTION", () => open(options))).toBe(message);
  });

  test("is opened only by a descriptor, and with room for the whole file", () => {
    const { fd } = open();
    expect(refusal("INVALID_OPTION", () => openMemfdRegion(2 ** 31))).toBe(
      "memfd: fd is 2147483648; pass a whole number from 0 to 2147483647",
    );
    expect(refusal("INVALID_OPTION", () => openMemfdRegion(fd, { maxByteLength: 8 }))).toContain(
      `memfd ${fd}: maxByteLength is 8; pass a whole number from 4096`,
    );
  });

  test.each([
    [4096, false],
    [8192, true],
  ])(
    "with a maxByteLength of %i can be grown by another who opens it: %s",
    (maxByteLength, grows) => {
      const first = open({ maxByteLength, name: "two\nlines (deleted)" });
      const second = openMemfdRegion(first.fd);
      onTestFinished(() => second.close());
      expect([second.name, second.grow(8192)]).toEqual([first.name, grows]);
      expect([first.byteLength, first.u8.length]).toEqual([maxByteLength, maxByteLength]);
    },
  );

  test("may be empty, and gives its descriptor back at close", () => {
    const region = createMemfdRegion({ byteLength: 0 });
    expect([region.byteLength, fstatSync(region.fd).size]).toEqual([0, 0]);
    region.close();
    expect(() => fstatSync(region.fd)).toThrow("EBADF");
  });

  test.each([
    ["darwin", "arm64"],
    ["linux", "ia32"],
  ])("is refused on %s with %s", (platform, arch) => {
    expect(refusal("UNSUPPORTED", () => withReplaced(process, { platform, arch }, open))).toContain(
      `needs 64-bit Linux, not ${platform} on ${arch};`,
    );
  });
});
