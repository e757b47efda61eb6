// `watch` reads a pool for its own ends, and that never fails a call which the plain pool would serve.
import { MemoryPool } from "@pool/baal";
import { ColumnPool } from "@pool/block";
import { watch } from "@pool/core/debug";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";
import { transferAway } from "../support/host";

const wipe = (buffer) => new Uint8Array(buffer).fill(0xff);

test.each([
  ["CORRUPT", wipe],
  ["DETACHED", transferAway],
])("a pool that gives %s already can be watched, and destroyed", (code, spoil) => {
  const plain = new MemoryPool({ size: 4096, expandable: true });
  const [freed, kept] = [plain.alloc(2000), plain.alloc(2000)];
  plain.free(freed);
  spoil(plain.bytes(kept).buffer);
  const pool = watch(plain);
  refusal(code, () => pool.check());
  pool.destroy();
  refusal("DESTROYED", () => pool.check());
});

test("leaks lists what the watch has seen, where damage hides the pool's own runs", () => {
  const plain = new MemoryPool({ size: 4096 });
  const end = plain.alloc(2048) + plain.size;
  const pool = watch(plain);
  const offset = pool.alloc(8);
  // The pool's map of its runs starts where its bytes end.
  pool.region.u8.fill(0, end, end + 32);
  refusal("CORRUPT", () => [...pool.chunks()]);
  expect(pool.leaks()).toMatchObject([{ offset }]);
});

test("a ColumnPool whose buffer is gone can be destroyed", () => {
  const pool = watch(new ColumnPool({ x: "f32" }, { capacity: 4 }));
  pool.alloc();
  transferAway(pool.columns.x.buffer);
  pool.destroy();
  refusal("DESTROYED", () => pool.alloc());
});

test("leaks passes over damage only, and not a buffer that is gone", () => {
  const pool = watch(new MemoryPool({ size: 64 }));
  transferAway(pool.region.buffer);
  refusal("DETACHED", () => pool.leaks());
});
