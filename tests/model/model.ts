import { refusal } from "../support/errors";

/**
 * Drives a pool beside a plain account of what it should hold. Each operation is a method that takes
 * two arbitrary whole numbers, so that any source of randomness can drive it.
 *
 * A subclass lists its `operations`; one that appears more often is chosen more often. For the
 * fuzzer's long rounds, it also lists those that fill the pool (`flood`) and empty it (`ebb`).
 */
export abstract class Model {
  /** The calls that changed the pool or tried to. Those that only look are not counted. */
  calls = 0;
  /** The allocations that the pool granted. */
  served = 0;
  pool;

  constructor(readonly subject) {
    this.pool = subject.pool;
  }

  /** The pool, for one call that counts. */
  use() {
    this.calls++;
    return this.pool;
  }

  /** Makes one call, which the pool must refuse with this code. */
  expectRefusal(code: string, call: (pool) => unknown): void {
    refusal(code, () => call(this.use()));
  }
}

/** Runs the operation that `choice` stands for. */
export function step(model, choice: number, a: number, b: number): void {
  const { operations } = model.constructor;
  model[operations[choice % operations.length]](a, b);
}
