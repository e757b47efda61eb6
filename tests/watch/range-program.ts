import { BAD_SIZES, boom, explode, HUGE_SIZES, lookalikes } from "../support/errors";
import { outcomeOf, pickFrom } from "./byte-pools";

/** Makes every public call of a `RangeAllocator`. What it returns names no handle. */
export class RangeProgram {
  static readonly operations =
    "alloc alloc alloc alloc free free stale misuse compact resize list rarely".split(" ");

  held = [];
  freed = [];
  pool;
  readonly subject;

  constructor(make) {
    this.subject = make();
    this.pool = this.subject.pool;
  }

  run(operation: string, a: number, b: number) {
    const outcome = outcomeOf(() => this[operation](a, b));
    return { operation, outcome, figures: outcomeOf(() => [this.pool.stats(), this.pool.end]) };
  }

  alloc(a: number, b: number) {
    const { pool } = this;
    const handle = pool[b & 64 ? "tryAlloc" : "alloc"](1 + (a % 90), pickFrom([1, 1, 3, 16], b));
    if (handle === null) return null;
    this.held.push({ handle });
    return [pool.offsetOf(handle), pool.lengthOf(handle)];
  }

  free(a: number) {
    const range = pickFrom(this.held, a);
    this.pool.free(range?.handle);
    if (range) this.freed.push(...this.held.splice(this.held.indexOf(range), 1));
  }

  stale(a: number, b: number) {
    const method = pickFrom(["free", "offsetOf", "lengthOf", "owns"], b);
    return this.pool[method](pickFrom(this.freed, a)?.handle);
  }

  misuse(a: number, b: number) {
    const { pool } = this;
    if (b % 2) return pool.alloc(pickFrom([...BAD_SIZES, ...HUGE_SIZES], a));
    return pool.free(pickFrom(lookalikes(pickFrom(this.held, b)?.handle ?? 1), a));
  }

  compact(a: number, b: number) {
    const { pool } = this;
    const moves = [];
    const onMove = (handle, ...move) => {
      const inner = outcomeOf(() =>
        pool[pickFrom(["free", "clear", "destroy", "owns"], b)](handle),
      );
      if (moves.push([this.indexOf(handle), ...move, inner]) === a % 8) explode();
    };
    try {
      return [pool.compact(onMove, { maxLength: 1 + (b % 400) }), moves];
    } catch (error) {
      if (error !== boom) throw error;
      return moves;
    }
  }

  resize(a: number) {
    this.pool.resize(a % 1000);
  }

  list() {
    this.pool.check();
    return Array.from(this.pool.ranges(), (range) => ({
      ...range,
      handle: this.indexOf(range.handle),
    }));
  }

  rarely(a: number) {
    if (a % 32 === 0) this.pool.destroy();
    else if (a % 2) this.pool.clear();
    else return;
    this.freed.push(...this.held.splice(0));
    if (a % 32 === 0) this.pool.destroy();
  }

  private indexOf(handle) {
    return this.held.findIndex((range) => range.handle === handle);
  }
}
