// What a party takes over from the creator, and what it knows of the memory.
import { Region, SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { describe, expect, test } from "vitest";
import { withReplaced } from "../messages/host";
import { boom, explode, refusal } from "../support/errors";
import { whileLocked } from "../support/held-lock";

const PAGE = 65536;

test("a party inherits a lockTimeoutMs of Infinity, and outwaits a holder of many days", () => {
  const holder = new SharedMemoryPool({ size: 2 ** 17, lockTimeoutMs: Infinity });
  const waiter = SharedMemoryPool.attach(holder.share());
  let days = 0;
  const now = () => (++days < 4 ? days * 864e5 : explode());
  const wait = () => withReplaced(performance, { now }, () => waiter.stats());
  whileLocked(holder, () => expect(wait).toThrow(boom));
});

test("a message whose buffer was transferred away is refused as that", () => {
  const memory = new ArrayBuffer(PAGE);
  structuredClone(memory, { transfer: [memory] });
  refusal("DETACHED", () => SharedMemoryPool.attach({ name: "frames", memory, byteOffset: 0 }));
});

describe.each([
  [
    "SharedMemoryPool",
    (region) => new SharedMemoryPool({ region, expandable: true, alignment: 1024 }),
  ],
  [
    "SharedChunkPool",
    (region) => new SharedChunkPool({ region, chunkSize: 40_000, chunkCount: 1 }),
  ],
])("in a WebAssembly.Memory, the region of a %s", (_name, open) => {
  function setUp() {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 32, shared: true });
    const pool = open(Region.wrap(memory));
    pool.alloc(40_000);
    const addGap = () => {
      const start = memory.grow(1) * PAGE;
      return { start, end: start + PAGE };
    };
    return { pool, addGap };
  }

  test("lists every gap that the party has stepped over", () => {
    const { pool, addGap } = setUp();
    const gaps = [1, 2, 3].map(() => {
      const gap = addGap();
      pool.alloc(40_000);
      return gap;
    });
    expect(pool.region.gaps).toEqual(gaps);
  });

  test("counts pages behind a gap as others', if a listener refused them", () => {
    const { pool, addGap } = setUp();
    const { start } = addGap();
    const leave = pool.region.onResize(explode);
    expect(() => pool.alloc(40_000)).toThrow(boom);
    leave();
    const offset = pool.alloc(40_000);
    expect(pool.region.gaps).toEqual([{ start, end: offset - (offset % PAGE) }]);
    pool.check();
  });
});
