// A struct is an object with a handle, and a snapshot must bring back both.
import { BlockAllocator, struct } from "@pool/block";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";
import { load } from "./hand-written";

const Ship = struct({ x: "u32" });
const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const bytesOf = (pool) => new Snapshot([pool]).toBytes();

describe.each(["lowest", "recent", "dense"])("a pool of structs in %s order", (order) => {
  const open = () => new BlockAllocator(Ship, { order, blockSize: 4, maxBlocks: 99, seed: 1 });
  const fill = (pool, count) => times(count, (at) => pool.alloc({ x: at + 1 }));

  test("refuses the objects of the blocks that a restore takes away", () => {
    const pool = open();
    const snapshot = new Snapshot([pool]);
    const later = fill(pool, 9);
    snapshot.restore();
    expect(later.filter((ship) => pool.owns(ship))).toEqual([]);
    for (const ship of later) refusal("NOT_ALLOCATED", () => pool.dealloc(ship));
  });

  test("gets a discarded object back, and refuses the one that took its place", () => {
    const pool = open();
    const [ship] = fill(pool, 1);
    const snapshot = new Snapshot([pool]);
    pool.discard(ship);
    const successor = pool.alloc({ x: 9 });
    snapshot.restore();
    expect([pool.owns(ship), ship.x, pool.owns(successor)]).toEqual([true, 1, false]);
  });

  test("makes a new object for loaded bytes, if the old one was discarded", () => {
    const pool = open();
    const [ship] = fill(pool, 1);
    const [file, handle] = [bytesOf(pool), pool.handleOf(ship)];
    pool.discard(ship);
    load(pool, file).check();
    expect([pool.get(handle).x, pool.owns(ship)]).toEqual([1, false]);
  });

  test("does not bring back an object that was discarded before the save", () => {
    const pool = open();
    const ships = fill(pool, 3);
    pool.discard(ships[2]);
    const snapshot = new Snapshot([pool]);
    pool.clear();
    fill(pool, 4);
    snapshot.restore();
    expect(ships.includes(pool.alloc({ x: 7 }))).toBe(false);
    expect(Array.from(pool, ({ x }) => x)).toEqual([1, 2, 7]);
  });

  test("that loads its own bytes hands out the objects that it had, each in its slot", () => {
    const pool = open();
    const ships = fill(pool, 4);
    for (const ship of ships.slice(1).reverse()) pool.dealloc(ship);
    fill(load(pool, bytesOf(pool)), 3);
    expect(Array.from(pool, (ship) => ships.indexOf(ship))).toEqual([0, 1, 2, 3]);
  });

  test("hands out its first slot again, if that was free in the bytes", () => {
    const saved = open();
    saved.dealloc(fill(saved, 4)[0]);
    const pool = load(open(), bytesOf(saved));
    pool.alloc();
    expect([pool.stats().capacity, [...pool].length]).toEqual([4, 4]);
  });

  test("gets back the peak that it had before a trim", () => {
    const pool = open();
    fill(pool, 2);
    const snapshot = new Snapshot([pool]);
    fill(pool, 9);
    pool.clear();
    pool.trim();
    snapshot.restore();
    expect(pool.stats().peak).toBe(2);
  });

  test("never gives the handles of trimmed objects again after a load", () => {
    const saved = open();
    const stale = fill(saved, 12).map((ship) => saved.handleOf(ship));
    saved.clear();
    expect(saved.trim()).toBe(8);
    const pool = load(open(), bytesOf(saved));
    fill(pool, 12);
    expect(stale.filter((handle) => pool.get(handle))).toEqual([]);
  });

  test("leaves slots out of its bytes that it has trimmed and never used", () => {
    const pool = open();
    pool.reserve(99);
    pool.trim();
    expect(bytesOf(pool)).toEqual(bytesOf(open()));
  });

  test("may be saved inside a loop", () => {
    const pool = open();
    const [ship] = fill(pool, 1);
    const snapshot = new Snapshot([pool]);
    for (const each of pool) {
      each.x = 2;
      snapshot.save();
      each.x = 3;
    }
    snapshot.restore();
    expect(ship.x).toBe(2);
  });
});
