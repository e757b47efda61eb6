import assert from "node:assert/strict";
import { LARGE_POOL } from "../../packages/baal/src/engine/engine";
import { LONGEST, PAGE } from "../../packages/baal/src/engine/page-state";
import { hurryPages, runsOf } from "../support/insides";
import { ByteModel } from "./byte-model";

/** A burst stops here, so that the pool is not always full. */
const MOST_BLOCKS = 700;

/** The model of a pool that is large enough for pages. It fills and drains them, and leaves them little room. */
export class PagedModel extends ByteModel {
  /** The pages that were made and dissolved, so that a test can tell that they were reached. */
  static readonly reached = { add: 0, dissolve: 0 };
  /** The groups that may lie idle when the pool expands. Any number, outside `attempt`. */
  mayIdle = Infinity;
  readonly engine;

  constructor(subject, seed: number) {
    const { pool, alloc } = subject;
    const { engine, grid } = runsOf(pool);
    const count = (holder, method) => {
      const real = holder[method];
      holder[method] = (...args) => {
        PagedModel.reached[method]++;
        return real.apply(holder, args);
      };
    };
    count(engine.pages, "add");
    count(engine, "dissolve");
    let calls = 0;
    super({
      ...subject,
      /** With some seeds most requests get no page, so that runs of one length lie in and outside them. */
      alloc(...args) {
        if (calls++ % [1, 1, 7, 50][(seed >> 7) & 3] === 0) hurryPages(pool, (seed >> 9) % 4 === 0);
        return alloc(...args);
      },
      placeInPage: (offset) => grid.stride * engine.pages.lengthAt(grid.uncheckedIndexOf(offset)),
    });
    this.engine = engine;
    const { setCapacity } = engine;
    engine.setCapacity = (capacity) => {
      if (capacity > engine.capacity)
        assert.ok(engine.idle <= this.mayIdle, "it expanded too soon");
      setCapacity.call(engine, capacity);
    };
  }

  static override readonly operations = [...ByteModel.operations, "inBulk"];

  inBulk(a: number, b: number) {
    if (a % 8 === 0) this.burst(a >> 3, b);
    else if (a % 8 === 1) this.drain(a >> 3, b);
    else if (a % 16 === 2) this.squeeze(b);
  }

  /** Up to two pages' worth of one length. */
  burst(a: number, b: number) {
    const groups = 1 + (a % [3, LONGEST + 2][b & 1]);
    let left = Math.min((b >> 1) % ((2 * PAGE) / groups), MOST_BLOCKS - this.live);
    while (left-- > 0 && this.allocGroups(groups));
  }

  /** Frees blocks that were allocated one after the other. */
  drain(a: number, b: number) {
    const first = a % (this.live + 1);
    for (let left = b % 300; left > 0 && first < this.live; left--) this.free(first);
  }

  /** Takes the longest free range, or all but a few pages of it. */
  squeeze(b: number) {
    const longest = this.pool.stats().largestFreeBytes / runsOf(this.pool).grid.stride;
    const groups = longest - (b & 1 ? 0 : b % (6 * PAGE));
    if (groups > 0) assert.ok(this.allocGroups(groups));
  }

  allocGroups(groups: number): boolean {
    return this.take(groups * this.subject.sizeOfGroup);
  }

  /** A pool expands with an eighth of it idle at most, and with none while it is small. */
  override attempt(call) {
    const size = this.engine.capacity - this.engine.fenced;
    this.mayIdle = size < LARGE_POOL ? 0 : size / 8;
    const offset = super.attempt(call);
    this.mayIdle = Infinity;
    return offset;
  }
}
