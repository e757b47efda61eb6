// Writes into freed memory: noise, small numbers like those in a parked run, or what was there or in
// another freed block earlier, which forges links that look right.
import { settle } from "../support/insides";

/** Sizes for `subject.alloc`. A few lengths of one class make long lists, which replays can rewire. */
const PALETTES = [
  (next) => 1 + (next() % 1200),
  (next) => 8 * (1 + (next() % 3)),
  (next) => [8, 8, 16, 1024, 1032, 1040][next() % 6],
  (next) => [8, 512, 6144, 6152, 8000][next() % 5],
];

/**
 * Uses a pool while writing into freed memory. The pool may give CORRUPT, and is used on after it,
 * but must not hang, hand out a live block or change one.
 */
export function scribble(model, next): void {
  const { pool, subject, blocks } = model;
  const nextSize = PALETTES[next() % PALETTES.length];
  const anyOf = (items) => items[next() % items.length];
  /** The start of each freed block, and the bytes that it has held since. */
  const history = new Map();
  const snapshots = [];
  const isLive = (at) => model.layout.overlaps(at, at + 8);
  const freedPlaces = () => [...history.keys()].filter((at) => !isLive(at));

  function remember(at) {
    const bytes = pool.region.u8.slice(at, at + Math.min(8, subject.bytesFor(1)));
    const versions = history.get(at) ?? [];
    if (!versions.at(-1)?.every((byte, index) => byte === bytes[index])) versions.push(bytes);
    history.set(at, versions);
    return bytes;
  }

  function alloc() {
    const size = nextSize(next);
    const alignment = subject.aligns && next() % 8 === 0 ? 64 : undefined;
    model.calls++;
    const offset = subject.alloc(size, alignment);
    if (offset === null) return;
    model.adopt(offset, subject.bytesFor(size), alignment ?? subject.alignment);
    model.served++;
  }

  function free() {
    if (blocks.length === 0) return;
    const block = anyOf(blocks);
    model.verify(block);
    model.use().free(block.offset);
    model.drop(blocks.indexOf(block));
    remember(block.offset);
  }

  function realloc() {
    if (blocks.length === 0 || !subject.realloc) return;
    const block = anyOf(blocks);
    const size = nextSize(next);
    model.calls++;
    const offset = subject.realloc(block.offset, size);
    if (offset === null) return;
    model.drop(blocks.indexOf(block));
    model.followRealloc(block, offset, subject.bytesFor(size));
  }

  /** Merging the parked runs gives them links. */
  function merge() {
    settle(pool);
    snapshots.push(freedPlaces().map((at) => [at, remember(at)]));
  }

  function write() {
    const places = freedPlaces();
    if (places.length === 0) return;
    const at = anyOf(places);
    const own = anyOf(history.get(at));
    const noise = own.map(next);
    const nearby = own.with(0, own[0] + (next() % 5) - 2);
    const foreign = anyOf(history.get(anyOf(places)));
    const bytes = anyOf([noise, nearby, own, foreign]);
    pool.region.u8.set(bytes.subarray(0, anyOf([4, 8])), at);
  }

  /** Puts an older state back into all freed blocks at once, so that their links agree. */
  function rewind() {
    const snapshot = anyOf(snapshots) ?? [];
    for (const [at, bytes] of snapshot) if (!isLive(at)) pool.region.u8.set(bytes, at);
  }

  /** A refusal merges the parked runs too, but leaves the open run open. */
  function overask() {
    if (!subject.realloc) return;
    model.calls++;
    subject.alloc(2 ** 24);
  }

  /** What it cuts off is no longer freed memory, and the map may come to lie there. */
  function trim() {
    if (next() % 4 !== 0 || !pool.trim || !model.use().trim()) return;
    const end = model.base + (pool.size ?? pool.stats().capacityBytes);
    for (const at of history.keys()) if (at >= end) history.delete(at);
    snapshots.length = 0;
  }

  const harm = anyOf([write, rewind]);
  const calls = [...Array(4).fill([alloc, free]).flat(), realloc, merge, overask, trim, harm];
  for (let left = 300; left > 0; left--) {
    try {
      anyOf(calls)();
    } catch (error) {
      if (error.code !== "CORRUPT") throw error;
    }
  }
  model.clear();
  pool.check();
}
