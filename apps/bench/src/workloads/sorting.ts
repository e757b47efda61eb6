// Sorts 100,000 things by depth. Each pass first gives every one a new depth, in all contestants alike.
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { randomNumbers } from "./tools";
import type { Heat, Run } from "./types";

const BY_INDICES = "indices with a comparator, then a copy";
const COUNT = 100_000;
const FIELDS = { depth: "f32", x: "f32", y: "f32", z: "f32", life: "u32" } as const;

type Disturb = (depth: number, noise: number) => number;

/** How a depth changes between sorts. `noise` is from -500 to 500. */
const CHANGES: Record<string, Disturb> = {
  random: (_depth, noise) => noise,
  // Each moves by a few places, as from one frame to the next.
  "nearly sorted": (depth, noise) => depth + noise / 10_000,
};

/** Returns a function that gives the noise of each slot for one more pass. */
function noises(): () => Float32Array {
  const all = Float32Array.from(
    randomNumbers(2 * COUNT, 2 ** 24),
    (n) => (n / 2 ** 24 - 0.5) * 1000,
  );
  const windows = Array.from(randomNumbers(61, COUNT, 2), (at) => all.subarray(at, at + COUNT));
  let turn = 0;
  return () => windows[turn++ % windows.length];
}

function overColumn(change: Disturb, depth: Float32Array, sort: () => void): Run {
  const nextNoise = noises();
  depth.set(nextNoise());
  const pass = () => {
    const noise = nextNoise();
    for (let slot = 0; slot < COUNT; slot++) depth[slot] = change(depth[slot], noise[slot]);
    sort();
  };
  return { operations: COUNT, pass };
}

function inColumnPool(change: Disturb): Run {
  const pool = new ColumnPool(FIELDS, { capacity: COUNT });
  while (pool.end < COUNT) pool.allocSlot();
  const { depth } = pool.columns;
  return overColumn(change, depth, () => pool.sort(depth));
}

/** Has no handles to keep. Which kind of list sorts faster depends on the engine and the keys. */
function byIndices(change: Disturb, order: number[] | Uint32Array): Run {
  const columns = Object.keys(FIELDS).map(() => new Float32Array(COUNT));
  const [depth] = columns;
  const copy = new Float32Array(COUNT);
  const compare = (a: number, b: number) => depth[a] - depth[b];
  return overColumn(change, depth, () => {
    for (let slot = 0; slot < COUNT; slot++) order[slot] = slot;
    order.sort(compare);
    for (const column of columns) {
      for (let slot = 0; slot < COUNT; slot++) copy[slot] = column[order[slot]];
      column.set(copy);
    }
  });
}

interface Thing {
  depth: number;
}

const byDepth = (a: Thing, b: Thing) => a.depth - b.depth;
const newThing = () => ({ depth: 0.5, x: 0.5, y: 0.5, z: 0.5, life: 0 });

function overObjects(change: Disturb, at: (slot: number) => Thing, sort: () => void): Run {
  const nextNoise = noises();
  for (const [slot, depth] of nextNoise().entries()) at(slot).depth = depth;
  const pass = () => {
    const noise = nextNoise();
    for (let slot = 0; slot < COUNT; slot++) {
      const thing = at(slot);
      thing.depth = change(thing.depth, noise[slot]);
    }
    sort();
  };
  return { operations: COUNT, pass };
}

function inDensePool(change: Disturb, pool: BlockAllocator<Thing, []>): Run {
  while (pool.end < COUNT) pool.alloc();
  return overObjects(
    change,
    (slot) => pool.at(slot) as Thing,
    () => pool.sort(byDepth),
  );
}

function inArray(change: Disturb): Run {
  const things = Array.from({ length: COUNT }, newThing);
  return overObjects(
    change,
    (slot) => things[slot],
    () => things.sort(byDepth),
  );
}

const DENSE = { blockSize: COUNT, order: "dense" } as const;

export const sortingHeats: Heat[] = Object.entries(CHANGES).map(([name, change]) => ({
  id: `sorting/${name}`,
  unit: "item",
  entrants: [
    { name: "ColumnPool", role: "ours", setUp: () => inColumnPool(change) },
    { name: BY_INDICES, role: "peer", setUp: () => byIndices(change, []) },
    {
      name: `${BY_INDICES}, in a Uint32Array`,
      role: "peer",
      setUp: () => byIndices(change, new Uint32Array(COUNT)),
    },
    {
      name: "BlockAllocator, dense",
      role: "ours",
      setUp: () => inDensePool(change, new BlockAllocator({ create: newThing }, DENSE)),
    },
    {
      name: "BlockAllocator of structs, dense",
      role: "ours",
      setUp: () => inDensePool(change, new BlockAllocator(struct(FIELDS), DENSE)),
    },
    { name: "an array of objects", role: "yardstick", setUp: () => inArray(change) },
  ],
}));
