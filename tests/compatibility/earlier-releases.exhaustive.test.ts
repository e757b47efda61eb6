// What was written against the release, or made by it, beside today's packages.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as baal from "@pool/baal";
import * as block from "@pool/block";
import * as chunked from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { bundle } from "../support/bundle";
import { refusal } from "../support/errors";
import { importReleased, RELEASES, releasedFiles, releasedText } from "../support/released";

const today = { ...baal, ...block, ...chunked, watch, record };
const released = await importReleased();
// From here an example finds the packages, and git does not find the example.
const folder = mkdtempSync(fileURLToPath(new URL("../node_modules/.released-", import.meta.url)));
afterAll(() => rmSync(folder, { recursive: true }));

/** A union of strings counts as a line for each member, so that it may gain one. */
function linesOf(api: string): string[] {
  return api.split("\n").flatMap((line) => {
    const [, head, members] = line.match(/^(type \w+ = )("\w+"(?: \| "\w+")+);$/) ?? [];
    return head ? members.split(" | ").map((member) => head + member) : [line];
  });
}

function lostLines(before: string, after: string): string[] {
  const now = linesOf(after);
  let at = 0;
  return linesOf(before).filter((line) => {
    const found = now.indexOf(line, at);
    if (found >= 0) at = found + 1;
    return found < 0;
  });
}

test("a union of strings may gain a member, and may not lose one", () => {
  const before = 'type Code = "A" | "C";';
  expect(lostLines(before, 'type Code = "A" | "B" | "C";')).toEqual([]);
  expect(lostLines(before, 'type Code = "A" | "B";')).toEqual(['type Code = "C"']);
});

describe.each(RELEASES)("since %s,", (release) => {
  const files = releasedFiles(release);

  test.each(files.filter((path) => path.startsWith("tests/api/")))("%s has only gained", (path) => {
    const now = readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
    expect(lostLines(releasedText(path, release), now)).toEqual([]);
  });

  const examples = files
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) =>
      [...releasedText(path, release).matchAll(/^```(?:ts|js)\n(.*?)^```/gms)].map(
        ([, code], index) => ({
          name: `${index + 1} of ${path}`,
          code,
        }),
      ),
    )
    .filter(({ code }) => process.platform === "linux" || !code.includes("/memfd"));

  test.each(examples)("the released example $name still runs", ({ code }) => {
    const file = join(folder, "example.mjs");
    writeFileSync(file, transformSync(code, { loader: "ts", target: "node20" }).code);
    const { status, stderr } = spawnSync(process.execPath, [file], { encoding: "utf8" });
    // One example showed a wrong result, which has been corrected.
    if (code.includes("passes, though they differ"))
      expect(stderr).toContain("strictly deep-equal");
    else expect(status, stderr).toBe(0);
  });
});

describe.each([
  ["the release", released, today],
  ["today", today, released],
])("what a copy from %s made is refused by the other:", (_name, maker, user) => {
  test("a region", () => {
    const region = new maker.Region({ byteLength: 1 << 16, shared: true });
    const offset = new maker.MemoryPool({ region }).alloc(8, { fill8: 7 });
    const chunks = { chunkSize: 8, chunkCount: 8, region };
    for (const use of [
      () => new user.MemoryPool({ region }),
      () => new user.Baal({ blockLength: 8, region }),
      () => new user.ChunkPool(chunks),
      () => new user.SharedChunkPool(chunks),
      () => user.SharedMemoryPool.attach(region),
      () => user.struct({ x: "u8" }).at(region, offset),
    ]) {
      expect(refusal("UNSUPPORTED", use)).toContain("another version of @pool/core");
    }
    expect(region.u8[offset]).toBe(7);
  });

  test.each(["watch", "record"])("a pool, by %s", (tool) => {
    for (const pool of [
      new maker.MemoryPool({ size: 64 }),
      new maker.BlockAllocator({ create: () => ({}) }),
    ]) {
      expect(refusal("INVALID_OPTION", () => user[tool](pool))).toContain("an allocator");
      expect(pool.alloc(8)).toBeTruthy();
    }
  });

  test("a struct", () => {
    const Point = maker.struct({ x: "f32" });
    refusal("UNSUPPORTED", () => new user.BlockAllocator(Point));
    refusal("UNSUPPORTED", () => user.pooled(Point));
    refusal("UNSUPPORTED", () => user.struct({ at: Point }));
  });

  test.each([
    ["SharedMemoryPool", { size: 64 }],
    ["SharedChunkPool", { chunkSize: 8, chunkCount: 8 }],
  ])("a %s", (kind, options) => {
    const message = new maker[kind](options).share();
    expect(refusal("UNSUPPORTED", () => user[kind].attach(message))).toMatch(
      /layout version (\d+), and this code has (?!\1;)\d+; use one release in every party/,
    );
  });
});

test("pools of both releases work side by side, and know each other's errors and handles", () => {
  const pools = [released, today].map(
    ({ BlockAllocator }) => new BlockAllocator({ create: () => ({}) }),
  );
  const objects = pools.map((pool) => pool.alloc());
  const handles = pools.map((pool, at) => pool.handleOf(objects[at]));
  expect([pools[0].get(handles[1]), pools[1].get(handles[0])]).toEqual([undefined, undefined]);
  expect(() => pools[0].dealloc(objects[1])).toThrow(today.PoolError);
  expect(() => pools[1].dealloc(objects[0])).toThrow(released.PoolError);
});

test("a later version of core's insides is refused, and the same version is accepted", async () => {
  const copyWith = (version) => {
    const code = bundle('export * from "@pool/baal"; export * from "@pool/core/debug";', true);
    const edited = code.replace(/(@pool\/core\.\$\{\w+\}\.)\d+/g, (key, stem) =>
      version ? stem + version : key,
    );
    return import(`data:text/javascript,${encodeURIComponent(edited)}`);
  };
  const [same, later] = [await copyWith(), await copyWith(999)];
  const region = new same.Region({ byteLength: 256 });
  expect(same.watch(new today.MemoryPool({ region })).alloc(8)).toBe(8);
  refusal("UNSUPPORTED", () => later.watch(new today.MemoryPool({ size: 64 })));
  refusal("UNSUPPORTED", () => new later.MemoryPool({ region }));
});
