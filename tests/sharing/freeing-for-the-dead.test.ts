// The manual's recipe for freeing a dead party's allocations, with the party killed at each of its writes.
import { readFileSync } from "node:fs";
import { SharedMemoryPool } from "@pool/baal";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";
import { forEachStep, killAt, reporting, stepped } from "./stepper";

const page = readFileSync(new URL("../../docs/sharing.md", import.meta.url), "utf8");
const [, source] = page.match(/^### Freeing a dead party's allocations$.*?^```ts\n(.*?)^```/ms);

async function jobClassIn(text: string) {
  const { code } = transformSync(text, { loader: "ts" });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).Job;
}

/** The most allocations that any death leaks. Throws if one of another party's is lost. */
function leaksOf(Job, call): number {
  let most = 0;
  forEachStep((step) => {
    const pool = new SharedMemoryPool({ size: 1024, lockTimeoutMs: 0 });
    const offsets = pool.allocArray(Uint32Array, 3);
    const job = new Job(
      stepped(() => SharedMemoryPool.attach(pool.share())),
      reporting(offsets),
    );
    job.alloc(0, 64);
    job.alloc(1, 64);
    if (!killAt(pool.share().memory, step, () => call(job))) return false;
    // Another party takes all that is free, before the survivor gets to the records.
    pool.recover();
    const others = [];
    for (let offset = pool.tryAlloc(8); offset !== null; offset = pool.tryAlloc(8))
      others.push(offset);
    new Job(pool, offsets).bury();
    expect(others.filter((offset) => !pool.owns(offset))).toEqual([]);
    most = Math.max(most, pool.stats().live - others.length - 1);
    return true;
  });
  return most;
}

test.each([
  ["alloc", 1, (job) => job.alloc(2, 64)],
  ["free", 1, (job) => job.free(0)],
  ["a realloc in place", 1, (job) => job.realloc(0, 16)],
  ["a realloc that moves", 2, (job) => job.realloc(0, 128)],
])(
  "a death in %s costs no other party anything, and leaks at most %i",
  async (_name, most, call) => {
    expect(leaksOf(await jobClassIn(source), call)).toBe(most);
  },
);

test("in the other order, the survivor frees another's memory", async () => {
  const Job = await jobClassIn(source);
  const freeThenErase = ({ pool, offsets }) => {
    pool.free(offsets[0]);
    offsets[0] = 0;
  };
  expect(() => leaksOf(Job, freeThenErase)).toThrow(/to deeply equal \[\]/);
});

test("a realloc that is refused keeps the record", async () => {
  const pool = new SharedMemoryPool({ size: 64 });
  const job = new (await jobClassIn(source))(pool, new Uint32Array(1));
  job.alloc(0, 8);
  refusal("OUT_OF_MEMORY", () => job.realloc(0, 128));
  expect(pool.sizeOf(job.offsets[0])).toBe(8);
});
