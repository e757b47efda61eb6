import assert from "node:assert/strict";
import { Snapshot } from "@pool/core/snapshot";
import { expectSame } from "./compare";

const SNAPSHOTS = 3;

/** Drives a pool that is rolled back again and again, beside a twin that never is. */
export class RollbackModel {
  /** Each call since the start or the last load, with the twin's result. */
  log = [];
  saves = [];
  /** The saves and restores of the pool. */
  snapshotCalls = 0;
  program;
  twin;
  readonly snapshots: Snapshot[];

  /** @param open Makes a program, with handles by this seed. */
  constructor(readonly open: (seed: number) => unknown) {
    this.program = open(1);
    this.twin = open(1);
    this.snapshots = Array.from({ length: SNAPSHOTS }, () => new Snapshot([this.program.pool]));
    for (let at = 0; at < SNAPSHOTS; at++) this.save(at);
  }

  static readonly operations = [...Array(12).fill("call"), "save", "save", "rollBack", "rarely"];

  get served() {
    return this.program.served;
  }

  /** The twin is part of the model, so its calls are not counted. */
  get calls() {
    return this.program.calls + this.snapshotCalls;
  }

  call(a: number, b: number) {
    const step = [b >> 8, a, b];
    const result = this.twin.run(...step);
    expectSame(this.program.run(...step), result);
    this.log.push({ step, result });
  }

  save(a: number) {
    const { program } = this;
    const snapshot = this.snapshots[a % SNAPSHOTS];
    snapshot.save();
    this.snapshotCalls++;
    this.saves[a % SNAPSHOTS] = {
      snapshot,
      position: this.log.length,
      held: program.held.slice(),
      stale: program.stale,
      looks: program.look(),
      stats: program.pool.stats(),
      identities: program.identities?.() ?? [],
      checksum: snapshot.checksum(),
    };
  }

  /** Goes on wrongly for a while, as on a wrong guess of a peer's input. Then goes back, and catches up. */
  rollBack(a: number, b: number) {
    const { program, log } = this;
    for (let left = b % 12; left > 0; left--)
      program.run(b >> left, a + left, (b * left) % 2 ** 30);
    // It may go further back first, and then forward to a later snapshot.
    if (b & 16) this.restore(this.saves[(a + 1) % SNAPSHOTS]);
    const save = this.saves[a % SNAPSHOTS];
    this.restore(save);
    for (const { step, result } of log.slice(save.position))
      expectSame(program.run(...step), result);
    expectSame(program.look(), this.twin.look());
  }

  restore({ snapshot, held, stale, looks, stats, identities, checksum }) {
    const { program } = this;
    const { held: heldLater } = program;
    snapshot.restore();
    this.snapshotCalls++;
    Object.assign(program, { held: held.slice(), stale });
    program.pool.check();
    expectSame([program.look(), program.pool.stats()], [looks, stats]);
    assert.ok(identities.every((object, at) => object === program.pool.at(looks[at][0])));
    if (program.isLive) {
      const saved = new Set(held);
      const isLater = (handle) => !saved.has(handle) && program.isLive(handle);
      assert.ok(!heldLater.some(isLater), "a later handle is live");
    }
    assert.equal(snapshot.checksum(), checksum);
  }

  /** The program loads its own bytes, and a new twin loads them too, into a pool with another seed. */
  rarely(a: number, b: number) {
    if (a % 4 !== 0) return;
    const { program } = this;
    this.save(0);
    const { snapshot, looks, checksum } = this.saves[0];
    assert.equal(new Snapshot([this.twin.pool]).checksum(), checksum);
    const bytes = snapshot.toBytes();
    const [held, { stale }] = [program.storedState(), program];
    for (let left = b % 12; left > 0; left--) program.run(b >> left, a + left, b);
    this.twin = this.open(2 + (a % 1000));
    for (const [each, loader] of [
      [program, snapshot],
      [this.twin, new Snapshot([this.twin.pool])],
    ]) {
      loader.load(bytes);
      loader.restore();
      Object.assign(each, { held: held.slice(), stale });
      each.pool.check();
      expectSame(each.look(), looks);
      assert.equal(loader.checksum(), checksum);
      loader.save();
      assert.equal(loader.checksum(), checksum);
      assert.deepEqual(loader.toBytes(), bytes);
    }
    this.log = [];
    for (let at = 0; at < SNAPSHOTS; at++) this.save(at);
  }

  finish() {
    this.rollBack(0, 5);
    this.program.subject.verifySurroundings?.();
  }
}
