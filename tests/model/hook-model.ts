import assert from "node:assert/strict";
import { boom, explode } from "../support/errors";
import { expectSame } from "./compare";
import { Model } from "./model";

/**
 * Drives a BlockAllocator whose hooks free, allocate and throw, over objects that own each other in
 * trees and rings. `log` has all that the program saw, so that two runs can be compared.
 */
export class HookModel extends Model {
  /** Every allocation so far, by its serial number. */
  records = [];
  /** Those that are live, or in their `reset`. */
  live = [];
  log = [];
  /** While a `clear` runs and nothing was allocated in it, the allocations that have ended. */
  cleared = undefined;

  /** @param subject `open` makes the pool from `init` and `reset`. */
  constructor(subject) {
    super(subject);
    this.pool = subject.open(
      (object, record) => this.init(object, record),
      (object) => this.reset(this.records[object.serial]),
    );
  }

  static readonly operations = [
    ...["alloc", "alloc", "alloc", "alloc", "free", "free", "adopt", "ring"],
    ...["loop", "misuse", "inspect", "rarely"],
  ];

  alloc(a: number, b: number) {
    this.attempt(() => this.spawn(a, b));
  }

  free(a: number, b: number) {
    const record = this.pick(a);
    if (!record) return;
    if (b % 8 === 0) return this.discard(record);
    const doomed = reachable(record);
    if (this.attempt(() => this.use().dealloc(record.object))) assert.equal(record.state, "freed");
    // A reset that discards an object keeps it from freeing what it owns.
    if (record.state === "freed" && !doomed.some(({ onReset }) => onReset === "discard")) {
      expectSame(this.live.filter((other) => doomed.includes(other)).map(serialOf), []);
    }
  }

  adopt(a: number, b: number) {
    this.pick(a)?.owned.push(this.pick(b));
  }

  /** Of one to five objects. */
  ring(a: number, b: number) {
    const members = Array.from({ length: 1 + (b % 5) }, (_, at) => this.pick(a + at));
    for (const [at, member] of members.entries()) member?.owned.push(members.at(at - 1));
  }

  loop(a: number, b: number, depth = 0) {
    const before = this.live.slice();
    const seen = [];
    const visit = (object) => {
      const record = this.records[object.serial];
      assert.equal(record.state, "live");
      assert.ok(!seen.includes(record), "an allocation was visited twice");
      seen.push(record);
      for (let deeds = (a >> (seen.length % 28)) & 3; deeds > 0; deeds--) {
        b = Math.imul(b + 1, 0x9e3779b1) >>> 2;
        const choice = (b >> 20) % 32;
        if (choice < 13) this.alloc(b, b >> 7);
        else if (choice < 18) this.free(this.live.indexOf(record) >>> 0, 1);
        else if (choice < 31) this.free(b >> 3, b >> 11);
        else if (depth === 0) this.loop(b, b >> 5, 1);
      }
    };
    if (a % 3 === 0) for (const object of this.pool) visit(object);
    else this.pool.forEach(visit);
    const missed = before.filter((record) => record.state === "live" && !seen.includes(record));
    expectSame(missed.map(serialOf), []);
    this.log.push(seen.map(serialOf));
  }

  misuse(a: number) {
    const record = this.records[a % this.records.length];
    if (record?.state !== "freed") return;
    assert.equal(this.pool.get(record.handle), undefined);
    // Once its object has another owner, only the handle tells.
    if (this.live.some(({ object }) => object === record.object)) return;
    this.expectRefusal("NOT_ALLOCATED", (pool) => pool.dealloc(record.object));
  }

  inspect() {
    const { pool, live } = this;
    pool.check();
    expectSame(Array.from(pool, serialOf).sort(ascending), live.map(serialOf));
    assert.equal(pool.stats().live, live.length);
    for (const { object, handle } of live) assert.equal(pool.get(handle), object);
    this.log.push([pool.stats(), pool.end, live.map(({ object }) => pool.slotOf(object))]);
  }

  rarely(a: number) {
    if (a % 8 === 1) this.log.push(this.use().trim());
    if (a % 8 !== 0) return;
    const before = this.live.slice();
    this.cleared = new Set();
    const isDone = this.attempt(() => this.use().clear());
    this.cleared = undefined;
    if (isDone) expectSame(before.filter(({ state }) => state !== "freed").map(serialOf), []);
  }

  finish() {
    while (this.live.length > 0) this.rarely(0);
    this.inspect();
  }

  spawn(a = 0, b = 0) {
    const onInit = [0, 0, 0, 0, 0, 0, 0, "allocate", "free", "throw", "start again"][a % 11];
    const onReset = [0, 0, 0, 0, 0, 0, "allocate", "throw", "discard"][b % 9];
    const record = { serial: this.records.length, owned: [], onInit, onReset, victim: b >> 4 };
    this.records.push(record);
    this.cleared = undefined;
    const isFull = this.live.length === this.subject.maxObjects;
    assert.equal(this.use().tryAlloc(record) === null, isFull);
    return isFull ? undefined : record;
  }

  init(object, record) {
    assert.ok(!this.live.some((other) => other.object === object), "a live object was handed out");
    object.serial = record.serial;
    Object.assign(record, { object, handle: this.pool.handleOf(object), state: "live" });
    this.live.push(record);
    this.served++;
    this.log.push(["init", record.serial, record.handle, this.pool.slotOf(object)]);
    try {
      if (record.onInit === "allocate") record.owned.push(this.spawn() ?? record);
      if (record.onInit === "free") this.use().dealloc(this.pick(record.victim).object);
      if (record.onInit === "start again") this.spawn(0, this.use().dealloc(object));
      if (record.onInit === "throw" || record.onInit === "start again") explode();
    } catch (error) {
      this.end(record);
      throw error;
    }
  }

  reset(record) {
    assert.equal(record.state, "live", "reset ran twice");
    record.state = "resetting";
    this.log.push(["reset", record.serial]);
    try {
      for (const other of record.owned) {
        if (other.state === "freed" && !this.cleared?.has(other)) continue;
        assert.equal(this.pool.owns(other.object), other.state !== "freed");
        if (record.onReset === "discard") this.discard(other);
        else this.use().dealloc(other.object);
      }
      if (record.onReset === "allocate") this.spawn();
      if (record.onReset === "throw") explode(Object.assign(record, { onReset: 0 }));
    } catch (error) {
      if (record.state === "resetting") record.state = "live";
      throw error;
    }
    this.end(record);
  }

  discard(record) {
    this.use().discard(record.object);
    this.end(record);
  }

  end(record) {
    if (record.state !== "freed") this.cleared?.add(record);
    record.state = "freed";
    this.live = this.live.filter((other) => other !== record);
  }

  pick(a: number) {
    return this.live[a % this.live.length];
  }

  /** False if a hook threw. */
  attempt(call) {
    try {
      call();
      return true;
    } catch (error) {
      if (error !== boom) throw error;
      this.log.push("threw");
      return false;
    }
  }
}

const serialOf = ({ serial }) => serial;
const ascending = (a, b) => a - b;

/** A live allocation, and all the live ones that it owns, however indirectly. */
function reachable(record) {
  const found = new Set([record]);
  for (const { owned } of found)
    for (const other of owned) if (other.state === "live") found.add(other);
  return [...found];
}
