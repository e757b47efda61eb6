import assert from "node:assert/strict";
import { BlockAllocator } from "@pool/block";
import { expect, onTestFinished, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";

class Bullet {
  label = "";
  init(label) {
    this.label = label;
  }
}
const labels = (pool) => Array.from(pool, ({ label }) => label).join("");
const fill = (pool, text) => [...text].map((label) => pool.alloc(label));

test("a new object takes the lowest free slot", () => {
  const pool = new BlockAllocator(Bullet);
  pool.dealloc(fill(pool, "AB")[0]);
  fill(pool, "CD");
  expect(labels(pool)).toBe("CBD");
});

test("finds the lowest slot across every level of a large pool", () => {
  const pool = new BlockAllocator(Bullet, { blockSize: 4096, maxBlocks: Infinity });
  const objects = fill(pool, "x".repeat(70000));
  const slots = [69999, 32768, 5, 32767, 1024, 1023, 65536, 31, 32];
  for (let round = 0; round < 2; round++) {
    for (const slot of slots) pool.dealloc(objects[slot]);
    pool.check();
    expect(slots.map(() => pool.slotOf(pool.alloc("y")))).toEqual(slots.toSorted((a, b) => a - b));
  }
});

test("makes the first block at once, and the others on demand", () => {
  const pool = new BlockAllocator(Bullet, { name: "particles" });
  expect(pool.stats()).toEqual({ live: 0, peak: 0, capacity: 32, blocks: 1 });
  fill(pool, "x".repeat(128));
  const message = "particles: all 4 blocks of 32 are in use; maxBlocks is 4; raise maxBlocks";
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc("x"))).toBe(message);
  expect(refusal("OUT_OF_MEMORY", () => pool.insert(new Bullet()))).toBe(message);
  expect([pool.tryAlloc("x"), pool.tryInsert(new Bullet())]).toEqual([null, null]);
  pool.clear();
  expect(pool.stats()).toEqual({ live: 0, peak: 128, capacity: 128, blocks: 4 });
});

test("reserve makes all the blocks or none", () => {
  const pool = new BlockAllocator(Bullet);
  pool.reserve(0);
  pool.reserve(65);
  refusal("OUT_OF_MEMORY", () => pool.reserve(129));
  refusal("INVALID_SIZE", () => pool.reserve(1.5));
  expect(pool.stats().blocks).toBe(3);
});

test("refuses an object twice, and another pool's", () => {
  const [pool, other] = [new BlockAllocator(Bullet), new BlockAllocator(Bullet)];
  const [mine, theirs] = [pool.alloc("a"), other.alloc("a")];
  expect(refusal("NOT_ALLOCATED", () => pool.dealloc(theirs))).toMatch(
    /^Bullet: .*not from this pool/,
  );
  pool.dealloc(mine);
  expect(refusal("NOT_ALLOCATED", () => pool.dealloc(mine))).toContain("already free");
  refusal("NOT_ALLOCATED", () => pool.slotOf(mine));
  expect([null, undefined, 1, mine, theirs].some((value) => pool.owns(value))).toBe(false);
});

test("its bookkeeping is invisible", () => {
  const bullet = new BlockAllocator(Bullet).alloc("a");
  assert.deepEqual(bullet, Object.assign(new Bullet(), { label: "a" }));
  expect(Reflect.ownKeys({ ...bullet })).toEqual(["label"]);
  expect(JSON.stringify(bullet)).toBe('{"label":"a"}');
});

test("insert uses copy where there is one, else the own fields", () => {
  class Copying extends Bullet {
    copy(from) {
      this.label = `${from.label}!`;
    }
  }
  class Cloning extends Bullet {
    copy() {
      return new Cloning();
    }
  }
  const hooks = { create: () => new Bullet(), copy: (to, from) => to.init(`${from.label}?`) };
  const inserted = [Bullet, Copying, Cloning, hooks].map((source) => {
    const pool = new BlockAllocator(source);
    refusal("INVALID_OPTION", () => pool.insert(null));
    return pool.insert({ label: "a" }).label;
  });
  expect(inserted).toEqual(["a", "a!", "a", "a?"]);
});

test("a hook that throws changes nothing", () => {
  const hooks = { create: vi.fn(() => ({})), init: vi.fn(), copy: explode, reset: vi.fn() };
  const pool = new BlockAllocator(hooks, { blockSize: 2 });
  const object = pool.alloc();
  const before = pool.stats();
  hooks.init.mockImplementationOnce(explode);
  hooks.reset.mockImplementationOnce(explode);
  hooks.create.mockImplementationOnce(() => ({})).mockImplementationOnce(explode);
  expect(() => pool.alloc()).toThrow(boom);
  expect(() => pool.insert({})).toThrow(boom);
  expect(() => pool.dealloc(object)).toThrow(boom);
  expect(() => pool.reserve(4)).toThrow(boom);
  expect(pool.stats()).toEqual(before);
  expect(pool.owns(object)).toBe(true);
  pool.check();
});

test("init may allocate from the same pool, and reset may free to it", () => {
  class Link {
    next = null;
    init(depth) {
      this.next = depth > 1 ? pool.alloc(depth - 1) : null;
    }
    reset() {
      pool.dealloc(this.next);
    }
  }
  const pool = new BlockAllocator(Link, { blockSize: 2 });
  const head = pool.alloc(5);
  expect(pool.stats()).toMatchObject({ live: 5, peak: 5 });
  pool.dealloc(head);
  const ring = pool.alloc(2);
  ring.next.next = ring;
  pool.dealloc(ring);
  expect(pool.stats().live).toBe(0);
});

test("dealloc and alloc inside forEach are safe", () => {
  const pool = new BlockAllocator(Bullet, { maxBlocks: Infinity });
  const [, b] = fill(pool, "ABC");
  const seen = [];
  pool.forEach((bullet) => {
    seen.push(bullet.label);
    if (bullet.label === "A") pool.dealloc(b);
    else fill(pool, "xy");
  });
  expect([seen.join(""), labels(pool)]).toEqual(["AC", "AxCy"]);
});

test("a subclass can override its methods", () => {
  class Shouting extends BlockAllocator {
    alloc(label) {
      return super.alloc(label.toUpperCase());
    }
  }
  expect(new Shouting(Bullet).alloc("a").label).toBe("A");
});

test("refuses wrong sources and options", () => {
  const same = {};
  const sources = [null, 1, {}, () => ({}), class {}, { create: () => 1 }, { create: () => same }];
  for (const source of [...sources, { create: Object, free() {} }, { create: Object, init: 1 }]) {
    refusal("INVALID_OPTION", () => new BlockAllocator(source));
  }
  for (const options of [
    null,
    { blockSize: 0 },
    { blockSize: Infinity },
    { maxBlocks: 1.5 },
    { size: 1 },
  ]) {
    refusal("INVALID_OPTION", () => new BlockAllocator(Bullet, options));
  }
});

test.each(["destroy", Symbol.dispose])("%s ends the pool, and may come twice", (end) => {
  const pool = new BlockAllocator(Bullet);
  const bullet = pool.alloc("a");
  pool[end]();
  pool[end]();
  for (const method of [
    "alloc",
    "tryAlloc",
    "insert",
    "dealloc",
    "owns",
    "stats",
    "clear",
    "check",
  ]) {
    refusal("DESTROYED", () => pool[method](bullet));
  }
  refusal("DESTROYED", () => [...pool]);
  refusal("DESTROYED", () => pool.reserve(1));
});

test("insert leaves nothing of the slot's last value, and never changes a prototype", () => {
  const pool = new BlockAllocator(Bullet);
  pool.dealloc(pool.insert(JSON.parse('{ "label": "a", "secret": 1, "__proto__": {} }')));
  const bullet = pool.insert({ label: "b" });
  assert.deepEqual(bullet, Object.assign(new Bullet(), { label: "b" }));
});

test.each(["a class", "hooks"])("the init of %s gets exactly the arguments of alloc", (style) => {
  // Only Firefox has this, and gets code that counts the arguments.
  vi.stubGlobal("InternalError", Error);
  onTestFinished(() => void vi.unstubAllGlobals());
  const seen: unknown[][] = [];
  const record = (...args: unknown[]) => seen.push(args);
  // It declares two, so that fewer and more take another branch.
  Object.defineProperty(record, "length", { value: style === "hooks" ? 3 : 2 });
  class Type {
    init = record;
  }
  const source = style === "hooks" ? { create: () => ({}), init: record } : Type;
  const pool = new BlockAllocator<object, unknown[]>(source);
  const calls = [[], [1], [1, 2], [1, undefined], [1, 2, 3]];
  for (const args of calls) pool.alloc(...args);
  expect(seen.map((args) => (style === "hooks" ? args.slice(1) : args))).toStrictEqual(calls);
});
