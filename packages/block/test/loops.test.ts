import assert from "node:assert/strict";
import { BlockAllocator, struct } from "@pool/block";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { byEffort } from "../../../tests/support/effort";

const counted = { create: () => ({ x: 0 }), init: (object, { x }) => Object.assign(object, { x }) };
const sources = [
  ["objects", counted],
  ["sealed objects", { ...counted, create: () => Object.seal({ x: 0 }) }],
  ["structs", struct({ x: "f32" })],
];
const loops = {
  forEach: (pool, visit) => pool.forEach(visit),
  "for…of": (pool, visit) => {
    for (const object of pool) visit(object);
  },
};

const deed = fc.oneof(
  { weight: 6, arbitrary: fc.constant({ call: "alloc" }) },
  { weight: 8, arbitrary: fc.record({ call: fc.constant("dealloc"), which: fc.nat(11) }) },
  { weight: 1, arbitrary: fc.record({ call: fc.constant("discard"), which: fc.nat(11) }) },
  { weight: 1, arbitrary: fc.record({ call: fc.constantFrom(...Object.keys(loops)) }) },
);
/** What to do at each visit. */
const plans = fc.array(fc.array(deed, { maxLength: 5 }), { maxLength: 16, size: "max" });

/** Follows the plan in a pool of `count` objects. Each allocation has an `x` of its own. */
function follow(pool, count, plan, outerLoop) {
  const live = [];
  let serial = 0;
  const alloc = () => live.push({ x: serial, object: pool.alloc({ x: serial++ }) });
  function run(loop) {
    const before = live.slice();
    const seen = new Set();
    loop(pool, (object) => {
      const entry = live.find(({ x }) => x === object.x);
      assert.ok(entry?.object === object, "a freed object was visited");
      assert.ok(!seen.has(entry), `${entry.x} was visited twice`);
      seen.add(entry);
      for (const { call, which } of plan.pop() ?? []) {
        if (call === "alloc") alloc();
        else if (call in loops) run(loops[call]);
        else pool[call](live.splice(which % live.length, 1)[0]?.object);
      }
    });
    for (const entry of before)
      assert.ok(seen.has(entry) || !live.includes(entry), `${entry.x} was missed`);
  }
  while (live.length < count) alloc();
  run(outerLoop);
  pool.check();
}

describe.each(["lowest", "recent", "dense"])("in the order %s,", (order) => {
  describe.each(Object.entries(loops))("%s", (_name, loop) => {
    test.each(sources)(
      "over %s misses nothing that stays live, and visits nothing twice",
      (_name, source) => {
        const property = fc.property(fc.integer({ min: 1, max: 12 }), plans, (count, plan) => {
          const pool = new BlockAllocator(source, { order, blockSize: 4, maxBlocks: Infinity });
          follow(pool, count, plan.slice(), loop);
        });
        fc.assert(property, {
          seed: 21,
          numRuns: (order === "dense" ? 20 : 3) * byEffort({ quick: 10, exhaustive: 50 }),
        });
      },
    );
  });
});

test("an object that is moved behind a dense loop, freed and allocated again is visited once", () => {
  const pool = new BlockAllocator(counted, { order: "dense" });
  const [a, b, c, d] = [..."abcd"].map((x) => pool.alloc({ x }));
  const visits = [];
  pool.forEach(({ x }) => {
    visits.push(x);
    if (x === "a") for (const object of [a, d]) pool.dealloc(object);
    if (x !== "c") return;
    pool.alloc({ x: "e" });
    for (const object of [b, c]) pool.dealloc(object);
    pool.alloc({ x: "f" });
  });
  expect(visits.join("")).toMatch(/^ace?f?$/);
});
