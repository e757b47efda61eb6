// What the model's own operations leave out: callbacks that throw, and a host that refuses.
import assert from "node:assert/strict";
import { expectSame } from "../model/compare";
import { boom, explode } from "../support/errors";
import { withHostRefusing } from "../support/host";

/** Runs `call`. If it fails, the figures and every block must be as they were. */
function expectAllOrNothing(model, call, undo) {
  const before = model.pool.stats();
  let result = null;
  model.calls++;
  try {
    result = call();
  } catch (error) {
    if (error !== boom && error.code !== "REENTRANT") throw error;
  }
  if (result !== null) return undo(result);
  expectSame(model.pool.stats(), before);
  model.verifyAll();
}

function allocateAndAdopt(model, size, around) {
  const { subject } = model;
  const adopt = (offset) => model.adopt(offset, subject.bytesFor(size), subject.alignment);
  expectAllOrNothing(model, () => around(() => subject.alloc(size)), adopt);
}

const misbehave = (model, choice) => (choice % 2 ? explode : () => model.pool.clear());

export const hostileOperations = [
  function refusedGrowth(model, a) {
    allocateAndAdopt(model, 1 + (a % 9000), withHostRefusing);
  },
  function throwingListener(model, a, b) {
    const { pool } = model;
    // Growth by others is announced now, and not to the listener below.
    pool.check();
    // A shared pool's other attachment could not take the lock inside this one's listener.
    const listener = pool.share ? explode : misbehave(model, b >> 2);
    const leave = pool.region[b % 2 ? "onResize" : "onRemap"](listener);
    allocateAndAdopt(model, 1 + (a % 9000), (call) => {
      try {
        return call();
      } finally {
        leave();
      }
    });
  },
  function throwingMove(model, a, b) {
    const block = model.blocks[a % model.blocks.length];
    if (!block || !model.pool.compact) return;
    const move = (to) => to.fill(0) && explode();
    const call = () => model.pool.tryRealloc(block.offset, 1 + (b % 3000), { move });
    expectAllOrNothing(model, call, () => assert.fail("move was not called"));
  },
  function throwingCompaction(model) {
    if (!model.pool.compact) return;
    expectAllOrNothing(
      model,
      () => model.pool.compact(explode),
      (moved) => assert.equal(moved, 0),
    );
  },
];
