import assert from "node:assert/strict";
import { LARGE_POOL } from "../../packages/baal/src/engine/engine";
import { LONGEST, PAGE } from "../../packages/baal/src/engine/page-state";
import { hurryPages, runsOf } from "../support/insides";
import { ByteModel } from "./byte-model";

/** More would make the model slow. */
const MOST_BLOCKS = 700;

/** The model of a pool that is large enough for pages. It fills and drains them, and leaves them little room. */
export class PagedModel extends ByteModel {
  /** The pages that were made and dissolved, so that a test can tell that they were reached. */
  static readonly reached = { add: 0, dissolve: 0 };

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
    let left = Math.min((b >> 1) % ((2 * PAGE) / groups), MOST_BLOCKS - this.blocks.length);
    while (left-- > 0 && this.allocGroups(groups));
  }

  /** Frees blocks that were allocated one after the other. */
  drain(a: number, b: number) {
    const first = a % (this.blocks.length + 1);
    for (let left = b % 300; left > 0 && first < this.blocks.length; left--) this.free(first);
  }

  /** Takes the longest free range, or all but a few pages of it. */
  squeeze(b: number) {
    const longest = this.pool.stats().largestFreeBytes / runsOf(this.pool).grid.stride;
    const groups = longest - (b & 1 ? 0 : b % (6 * PAGE));
    if (groups > 0) assert.ok(this.allocGroups(groups));
  }

  allocGroups(groups: number): boolean {
    const { subject } = this;
    const size = groups * subject.sizeOfGroup;
    const offset = this.attempt(() => subject.alloc(size));
    if (offset === null) this.expectNoRoom(subject.bytesFor(size), subject.alignment);
    else this.adopt(offset, subject.bytesFor(size), subject.alignment);
    return offset !== null;
  }

  /** A pool expands with an eighth of it idle at most, and with none while it is small. */
  override attempt(call) {
    const { engine } = runsOf(this.pool);
    const size = engine.capacity - engine.fenced;
    const offset = super.attempt(() => {
      const { setCapacity } = Object.getPrototypeOf(engine);
      engine.setCapacity = (capacity) => {
        const mayIdle = size < LARGE_POOL ? 0 : size / 8;
        if (capacity > engine.capacity) assert.ok(engine.idle <= mayIdle, "it expanded too soon");
        setCapacity.call(engine, capacity);
      };
      return call();
    });
    delete engine.setCapacity;
    return offset;
  }
}
