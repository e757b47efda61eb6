import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { bench, THIS_NODE } from "./command";

const folder = mkdtempSync(join(tmpdir(), "pool-rivals-"));
afterAll(() => rmSync(folder, { recursive: true }));

function moduleOf(name, source) {
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

moduleOf("count.mjs", "let pools = 0; export const countPool = () => ++pools;");
const objects = moduleOf(
  "objects.mjs",
  `import { countPool } from "./count.mjs";
  export const objects = { plain: { order: "dense", open(Class) {
    if (countPool() > 1) throw new Error("two pools share a module");
    return { alloc: () => new Class(), free() {} };
  } } };`,
);
const heaps = moduleOf(
  "heaps.mjs",
  `import { MemoryPool } from ${JSON.stringify(join(import.meta.dirname, "../../../packages/baal/dist/index.js"))};
  export const heaps = {
    sound(size) {
      const pool = new MemoryPool({ size });
      return {
        u8: pool.region.u8,
        alloc: (bytes) => pool.alloc(bytes),
        realloc: (offset, bytes) => pool.realloc(offset, bytes),
        free: (offset) => pool.free(offset),
      };
    },
    overlapping: (size) => ({ u8: new Uint8Array(size), alloc: () => 0, realloc: () => 0, free() {} }),
  };`,
);

test("a rival's heap is verified, compared with ours, and is no peer", () => {
  const { stdout } = bench([
    "trace/sqlite",
    "--only=^MemoryPool$|rival",
    "--rival",
    heaps,
    "--json",
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    heats: [
      {
        rows: [{ name: "MemoryPool" }, { name: "rival sound", role: "rival" }],
        skipped: [expect.stringMatching(/rival overlapping.*contents/)],
      },
    ],
    targets: [{ what: "MemoryPool: time over rival sound, geometric mean", goal: "none" }],
  });
});

test("each pool of a rival has its own module, imports too, and meets the order that it names", () => {
  const { stdout } = bench([
    ...["--engines", `--hosts=${THIS_NODE}`, "--node", process.execPath],
    ...["objects/1000/queue", "--only=dense|rival", "--rival", objects, "--rival", heaps],
  ]);
  expect(stdout).toMatch(/BlockAllocator, dense: time over rival plain.*\| +\d/);
});

test.each([
  ["an absent file", () => [join(folder, "absent.mjs")], "Could not resolve"],
  ["a module with no rivals", () => [join(folder, "count.mjs")], "no heaps and no objects"],
  ["a name used twice", () => [objects, objects], "a rival named plain"],
  [
    "an unknown order",
    () => [moduleOf("odd.mjs", 'export const objects = { a: { order: "odd", open() {} } };')],
    'objects["a"]',
  ],
])("%s is refused", (_what, files, message) => {
  expect(bench(["objects", ...files().map((file) => `--rival=${file}`)])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});
