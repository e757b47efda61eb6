import assert from "node:assert/strict";

/** Every handle that a RangeAllocator or a ColumnPool has freed. */
export class StaleHandles {
  private readonly inOrder: number[] = [];
  private readonly all = new Set<number>();

  add(handle: number): void {
    this.inOrder.push(handle);
    this.all.add(handle);
  }

  pick(a: number): number {
    return this.inOrder[a % this.inOrder.length] ?? 0;
  }

  /** A new handle must be in range, be none of these, and bring none of the latest back to life. */
  expectFresh(pool, handle: number): void {
    const { inOrder } = this;
    assert.ok(Number.isInteger(handle) && handle > 0 && handle < 2 ** 30);
    assert.ok(!this.all.has(handle), "a freed handle came round");
    for (let at = Math.max(0, inOrder.length - 8); at < inOrder.length; at++)
      assert.equal(pool.owns(inOrder[at]), false);
  }
}
