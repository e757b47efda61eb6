// What docs/structs.md says of comparing struct objects in a test.
import loosely from "node:assert";
import assert from "node:assert/strict";
import { BlockAllocator, Region, struct } from "@pool/block";
import { pooled } from "@pool/chunked";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const Row = struct({
  id: "u64",
  on: "bool",
  ratio: "f32",
  at: struct({ x: "f32" }),
  color: ["u8", 2],
  path: ["vec2f", 2],
});
const changes = [
  { id: 1n },
  { on: true },
  { ratio: Infinity },
  { at: { x: 1 } },
  { color: [0, 1] },
  { path: [[], [0, 1]] },
];

const rows = new BlockAllocator(Row);
const inWasm = new BlockAllocator(Row, {
  region: Region.wrap(new WebAssembly.Memory({ initial: 1 })),
});
class PooledRow extends pooled(Row) {}

describe.each([
  ["a pool", (init) => rows.alloc(init)],
  ["a pool in WebAssembly memory", (init) => inWasm.alloc(init)],
  ["at", (init) => Row.at(rows.region, rows.offsetOf(rows.alloc(init)))],
  ["a pooled class", (init) => PooledRow.create(init)],
])("objects from %s", (_name, make) => {
  const withChange = (change) => make({ ratio: Number.NaN, ...change });

  test("are equal if their fields are", () => {
    const [a, b] = [withChange({}), withChange({})];
    expect(a).toEqual(b);
    expect(a).toStrictEqual(b);
    assert.deepEqual(a, b);
  });

  test.each(changes)("differ by %o", (change) => {
    const [a, b] = [withChange({}), withChange(change)];
    expect(a).not.toEqual(b);
    expect(a).not.toStrictEqual(b);
    expect([a]).not.toContainEqual(b);
    assert.notDeepEqual(a, b);
  });

  test("fail a test with a report of their fields", () => {
    const [a, b] = [withChange({ ratio: 0.25 }), withChange({ ratio: 0.75 })];
    expect(() => expect(a).toEqual(b)).toThrow(/to deeply equal/);
    expect(() => assert.deepEqual(a, b)).toThrow(/ratio: 0.25[\s\S]*ratio: 0.75/);
  });
});

test("toMatchObject compares with a plain object", () => {
  const row = rows.alloc({ ratio: 1, at: { x: 2 } });
  expect(row).toMatchObject({ ratio: 1, at: { x: 2 } });
  expect(row).not.toMatchObject({ at: { x: 3 } });
  // These two take only `Object.keys`, as the manual warns.
  expect(row).toMatchObject(rows.alloc({ ratio: 2 }));
  loosely.deepEqual(row, rows.alloc({ ratio: 2 }));
});

test("the objects of a destroyed pool are not silently equal", () => {
  const pool = new BlockAllocator(Row);
  const [a, b] = [pool.alloc({ id: 1n }), pool.alloc({ id: 2n })];
  pool.destroy();
  refusal("DESTROYED", () => assert.deepEqual(a, b));
});

test("Object.keys shows nothing, and Object.assign between two of them changes nothing", () => {
  const [a, b] = [rows.alloc({ id: 1n }), rows.alloc({ id: 2n })];
  expect([Object.keys(a), Object.assign(a, b).id]).toEqual([[], 1n]);
});
