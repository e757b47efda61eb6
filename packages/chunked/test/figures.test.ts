// The counts, reports and log lines of the pools of chunks.
import { ChunkPool, pooled, Region, SharedChunkPool, struct } from "@pool/chunked";
import { describe, expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { withHostRefusing } from "../../../tests/support/host";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

describe.each([ChunkPool, SharedChunkPool])("%o", (type) => {
  test("logs each growth with the new figures, and its report once", () => {
    const lines = [];
    const pool = new type({
      name: "jobs",
      chunkSize: 5,
      chunkCount: 2,
      log: (line) => lines.push(line),
    });
    pool.free(times(5, () => pool.alloc())[0]);
    const report = { name: "jobs", leaked: 4, peak: 5, capacity: 6, wastedBytes: 5 };
    expect([pool.destroy(), pool.destroy()]).toEqual([report, report]);
    expect(lines).toEqual([
      "jobs: grew to 2 blocks, 4 chunks",
      "jobs: grew to 3 blocks, 6 chunks",
      "jobs: destroyed with 4 leaked; peak 5 of 6 chunks, 5 bytes wasted",
    ]);
  });

  test("keeps its peak through clear", () => {
    const pool = new type({ chunkSize: 8, chunkCount: 4 });
    times(3, () => pool.alloc());
    pool.clear();
    pool.alloc();
    pool.clear();
    expect(pool.stats()).toMatchObject({ live: 0, peak: 3, peakBytes: 24 });
  });

  test("uses a caller's region to its last byte, and takes no more of it than a block at a time", () => {
    const region = new Region({ byteLength: 0, maxByteLength: 8192, shared: true });
    const pool = new type({ chunkSize: 64, chunkCount: 2, region });
    const ends = times(6, () => [pool.alloc() + 64, region.byteLength]).filter((_, at) => at % 2);
    for (const [end, byteLength] of ends) expect(byteLength).toBe(end);
    const exact = new type({
      chunkSize: 64,
      chunkCount: 2,
      region: Region.wrap(new SharedArrayBuffer(region.byteLength)),
    });
    expect(times(7, () => exact.tryAlloc() !== null)).toEqual([...Array(6).fill(true), false]);
  });
});

describe("a SharedChunkPool", () => {
  const open = (options?) =>
    new SharedChunkPool({ chunkSize: 8, chunkCount: 2, maxBlocks: 9, ...options });

  test("logs a growth to the party that caused it", () => {
    const [creators, joiners] = [vi.fn(), vi.fn()];
    const party = SharedChunkPool.attach(open({ log: creators }).share(), { log: joiners });
    times(3, () => party.alloc());
    expect([creators.mock.calls, joiners.mock.calls]).toEqual([
      [],
      [["SharedChunkPool: grew to 2 blocks, 4 chunks"]],
    ]);
  });

  test("counts its chunks exactly after recover, also with many parties, and after clear", () => {
    const pool = open();
    const parties = times(10, () => SharedChunkPool.attach(pool.share()));
    const offsets = parties.map((party) => party.alloc());
    for (const at of [0, 3, 9]) parties[9 - at].free(offsets[at]);
    const lives = [pool.stats().live];
    expect(pool.recover()).toBe(false);
    lives.push(pool.stats().live);
    expect(times(3, () => pool.alloc()).toSorted()).toEqual(
      [0, 3, 9].map((at) => offsets[at]).toSorted(),
    );
    lives.push(pool.stats().live);
    pool.clear();
    pool.alloc();
    pool.check();
    expect([...lives, pool.stats().live, pool.stats().blocks]).toEqual([7, 7, 10, 1, 5]);
  });

  test.each([
    ["chunkSize", 17],
    ["chunkCount", 18],
  ])("whose header has lost its %s is refused", (_name, word) => {
    const message = open().share();
    new Int32Array(message.memory)[word] = 0;
    expect(refusal("CORRUPT", () => SharedChunkPool.attach(message))).toContain(
      "header is damaged",
    );
  });

  test("refuses each call of a destroyed party", () => {
    const pool = open();
    const offset = pool.alloc();
    pool.destroy();
    for (const call of ["alloc", "free", "owns", "stats", "clear", "check", "recover", "share"])
      refusal("DESTROYED", () => pool[call](offset));
    refusal("DESTROYED", () => pool.allowResize);
    refusal("DESTROYED", () => Object.assign(pool, { allowResize: true }));
  });
});

describe("the trim of a ChunkPool", () => {
  function afterBurst(options?) {
    const log = vi.fn();
    const pool = new ChunkPool({ chunkSize: 8, chunkCount: 2, log, ...options });
    const offsets = times(16, () => pool.alloc());
    for (const offset of offsets.slice(3)) pool.free(offset);
    log.mockClear();
    return { pool, log };
  }

  test("returns and logs what it gave back, once", () => {
    const { pool, log } = afterBurst();
    expect([pool.trim(), pool.trim()]).toEqual([96, 0]);
    expect(log.mock.calls).toEqual([["ChunkPool: trimmed to 2 blocks, 4 chunks"]]);
  });

  test("returns 0 and logs nothing if the host refuses", () => {
    const { pool, log } = afterBurst();
    expect([withHostRefusing(() => pool.trim()), log.mock.calls, pool.stats().blocks]).toEqual([
      0,
      [],
      8,
    ]);
  });

  test("leaves the order of a pool of one block alone", () => {
    const pool = new ChunkPool({ chunkSize: 8, chunkCount: 4 });
    const offsets = times(4, () => pool.alloc());
    for (const offset of offsets) pool.free(offset);
    expect([pool.trim(), pool.alloc()]).toEqual([0, offsets[3]]);
  });
});

describe("a pooled class", () => {
  const Point = struct({ x: "f32" });

  test("gives back a used chunk when a create fails, and keeps its peak", () => {
    class Node extends pooled(Point) {}
    const [first, second] = [Node.create(), Node.create()];
    for (const node of [first, second]) node.free();
    refusal("INVALID_OPTION", () => Node.create({ x: "1" }));
    Node.pool.check();
    expect(Node.pool.stats()).toMatchObject({ live: 0, peak: 2, capacity: 128 });
    expect(Node.create()).toBe(second);
  });

  test("keeps what a constructor made before it threw", () => {
    let child = null;
    class Node extends pooled(Point) {
      constructor() {
        super();
        if (child !== null) return;
        child = undefined;
        child = Node.create({ x: 1 });
        explode();
      }
    }
    expect(() => Node.create()).toThrow(boom);
    Node.pool.check();
    expect([Node.pool.owns(child.offset), Node.pool.stats().live, child.x]).toEqual([true, 1, 1]);
  });

  test("gives null from tryCreate when it is full", () => {
    class Node extends pooled(Point, { chunkCount: 1, allowResize: false }) {}
    expect([Node.tryCreate({ x: 1 }).x, Node.tryCreate({ x: 2 })]).toEqual([1, null]);
    refusal("OUT_OF_MEMORY", () => Node.create());
  });

  test("reports nothing for a pool that never started, under its own name or else pooled", () => {
    const none = { leaked: 0, peak: 0, capacity: 0, wastedBytes: 0 };
    const classes = [class Node extends pooled(Point) {}, class extends pooled(Point) {}];
    expect(classes.map((type) => type.destroyPool())).toEqual([
      { name: "Node", ...none },
      { name: "pooled", ...none },
    ]);
  });

  test("keeps its region when another pool cannot start in it", () => {
    const region = new Region({ byteLength: 64 });
    class Node extends pooled(Point, { region, chunkCount: 1 }) {}
    Node.initPool();
    refusal("OUT_OF_MEMORY", () => Node.initPool({ chunkCount: 99 }));
    expect(
      refusal("INVALID_OPTION", () => new ChunkPool({ chunkSize: 4, chunkCount: 1, region })),
    ).toContain("in use by Node");
  });

  test("lets a test replace initPool and destroyPool", () => {
    class Node extends pooled(Point) {}
    const fakes = { initPool() {}, destroyPool() {} };
    expect({ ...Object.assign(Node, fakes) }).toEqual(fakes);
  });
});
