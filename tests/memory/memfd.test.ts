import {
  closeSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
} from "node:fs";
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { createMemfdRegion, openMemfdRegion } from "@pool/core/memfd";
import { describe, expect, test } from "vitest";
import { startParty } from "../sharing/start";
import { refusal } from "../support/errors";
import { runModule } from "../support/process";

const make = (name = "frames") =>
  createMemfdRegion({ name, byteLength: 1 << 16, maxByteLength: 1 << 30 });

describe.runIf(process.platform === "linux")("a memfd region", () => {
  test("is a named file that grows and cannot shrink", () => {
    const region = make();
    const other = openMemfdRegion(region.fd);
    const early = region.u8;
    expect([readlinkSync(`/proc/self/fd/${region.fd}`), other.name]).toEqual([
      "/memfd:frames (deleted)",
      "frames",
    ]);
    expect([region.grow(100_001), region.grow(2 ** 30 + 1), fstatSync(region.fd).size]).toEqual([
      true,
      false,
      100_001,
    ]);
    other.u8[100_000] = other.u8[5] = 7;
    const byte = new Uint8Array(1);
    readSync(region.fd, byte, 0, 1, 100_000);
    expect([byte[0], region.u8[100_000], early[5], region.u8[100_001]]).toEqual([
      7,
      7,
      7,
      undefined,
    ]);
    expect(() => ftruncateSync(region.fd, 0)).toThrow(/EPERM/);
    expect(openMemfdRegion(createMemfdRegion({ byteLength: 0 }).fd).grow(1)).toBe(false);
  });

  test("lets a child process read the parent's bytes through the descriptor alone", async () => {
    const pool = new SharedMemoryPool({ region: make() });
    const offset = pool.alloc(8);
    pool.bytes(offset).set(new TextEncoder().encode("a secret"));
    expect(await startParty(pool, { task: "read", offset }).result).toEqual({ text: "a secret" });
    expect(refusal("UNSUPPORTED", () => pool.share())).toContain("region.fd");
  });

  test.each([
    (region) => new MemoryPool({ region }),
    (region) => new SharedMemoryPool({ region }),
    (region) => new SharedChunkPool({ region, chunkSize: 8, chunkCount: 8 }),
  ])("does not crash past its end, or after close (pool %#)", (open) => {
    const region = make("closing");
    const pool = open(region);
    const offset = pool.alloc(8);
    const kept = pool.bytes(offset).fill(1);
    for (const method of ["free", "bytes"]) refusal("NOT_ALLOCATED", () => pool[method](1 << 29));
    region.close();
    region.close();
    for (const method of ["alloc", "free", "bytes", "stats", "check"])
      refusal("DESTROYED", () => pool[method](offset));
    refusal("DESTROYED", () => region.u8);
    if ("allowResize" in pool) refusal("DESTROYED", () => pool.allowResize);
    expect([kept[0], kept.fill(2)[0]]).toEqual([0, 2]);
    expect(readFileSync("/proc/self/maps", "utf8")).not.toContain("memfd:closing");
    expect(() => fstatSync(region.fd)).toThrow(/EBADF/);
    pool.destroy();
  });

  test.each([
    (region) => new SharedMemoryPool({ region, expandable: true }),
    (region) => new SharedChunkPool({ region, chunkSize: 8, chunkCount: 8 }),
  ])("is refused at attach if it maps less than the pool may need (pool %#)", (open) => {
    const region = make();
    const type = open(region).constructor;
    const attach = (maxByteLength) => type.attach(openMemfdRegion(region.fd, { maxByteLength }));
    expect(refusal("INVALID_OPTION", () => attach(2 ** 30 - 1))).toContain("maxByteLength");
    attach(2 ** 30).check();
  });

  test("cannot be closed under its pool's lock", () => {
    const region = make();
    const pool = new SharedMemoryPool({ region, expandable: true });
    pool.onResize(() => region.close());
    refusal("REENTRANT", () => pool.alloc(1 << 20));
    pool.check();
  });

  test("reports the errno of a failed system call", () => {
    expect(refusal("INVALID_OPTION", () => make("x".repeat(250)))).toContain(
      "memfd_create failed with EINVAL (errno 22)",
    );
    expect(refusal("INVALID_OPTION", () => openMemfdRegion(9999))).toContain("EBADF (errno 9)");
    const fd = openSync("/dev/null", "r");
    expect(refusal("INVALID_OPTION", () => openMemfdRegion(fd))).toContain("EINVAL");
    closeSync(fd);
    refusal("INVALID_OPTION", () => make("a\0b"));
    refusal("INVALID_OPTION", () => openMemfdRegion("3"));
    refusal("INVALID_OPTION", () => openMemfdRegion(make().fd, { maxByteLength: 8 }));
  });

  test.each([
    ['Object.defineProperty(process, "platform", { value: "darwin" });', "needs 64-bit Linux"],
    [
      `const { Module } = await import("node:module");
       Module._resolveFilename = () => { throw new Error("Cannot find module"); };`,
      "npm install koffi",
    ],
  ])("gives UNSUPPORTED with the remedy (%#)", (breakHost, remedy) => {
    const error = runModule(`
      import { createMemfdRegion } from "@pool/core/memfd";
      ${breakHost}
      try { createMemfdRegion({ byteLength: 8 }); }
      catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }`);
    expect(error).toEqual({ code: "UNSUPPORTED", message: expect.stringContaining(remedy) });
  });
});
