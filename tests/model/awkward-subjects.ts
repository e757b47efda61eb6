// Object pools whose objects or hooks are not plain.
import { BlockAllocator } from "@pool/block";
import { HookModel } from "./hook-model";
import { ORDERS } from "./object-subjects";
import { OwnerModel } from "./owner-model";
import { shapes } from "./shapes";

/** Small, so that objects are used again soon. */
function optionsFor(seed: number, order: string) {
  const [blockSize, maxBlocks] = [1 + (seed % 5), 2 + ((seed >> 3) % 4)];
  return { options: { blockSize, maxBlocks, order, seed }, maxObjects: blockSize * maxBlocks };
}

function ownerModel(shape, seed: number, wrap) {
  const { options, maxObjects } = optionsFor(seed, ORDERS[(seed >> 6) % 3]);
  return new OwnerModel({
    shape,
    maxObjects,
    pool: wrap(new BlockAllocator(shape.source, options)),
  });
}

export function hookModel(seed: number, order: string, wrap) {
  const { options, maxObjects } = optionsFor(seed, order);
  function open(init, reset) {
    class Node {
      serial = 0;
      init(record) {
        init(this, record);
      }
      reset() {
        reset(this);
      }
    }
    const hooks = { create: () => Object.seal({ serial: 0 }), init, reset };
    return wrap(new BlockAllocator(seed & 64 ? Node : hooks, options));
  }
  return new HookModel({ open, maxObjects });
}

export function awkwardSubjects(wrap, suffix = "") {
  return Object.fromEntries([
    ...Object.entries(shapes).map(([name, shape]) => [
      `BlockAllocator of ${name},${suffix}`,
      (seed) => ownerModel(shape, seed, wrap),
    ]),
    ...ORDERS.map((order) => [
      `BlockAllocator with hooks that free, allocate and throw, ${order},${suffix}`,
      (seed) => hookModel(seed, order, wrap),
    ]),
  ]);
}
