// What `watch` leaves as it was on the pool that it wraps.
import { MemoryPool } from "@pool/baal";
import { watch } from "@pool/core/debug";
import { expect, test, vi } from "vitest";

const heap = () => new MemoryPool({ size: 256 });

test("a property that is set on the watched pool is set on the pool itself", () => {
  const plain = heap();
  watch(plain).name = "meshes";
  expect(plain.name).toBe("meshes");
});

test("a method that the program has replaced on the pool stays its own", () => {
  const free = vi.fn();
  const pool = watch(Object.assign(heap(), { free }));
  pool.free(8);
  expect(free.mock.calls).toEqual([[8]]);
});

test("a method can still be replaced after the watch has started", () => {
  const plain = heap();
  const pool = watch(plain);
  plain.alloc = () => 42;
  expect(pool.alloc(8)).toBe(42);
});

test("an override that a constructor has bound still runs", () => {
  class Padded extends MemoryPool {
    constructor(options) {
      super(options);
      this.alloc = this.alloc.bind(this);
    }
    alloc(bytes) {
      return super.alloc(bytes + 8);
    }
  }
  const pool = watch(new Padded({ size: 256 }));
  pool.alloc(8);
  expect(pool.leaks()).toMatchObject([{ bytes: 16 }]);
});
