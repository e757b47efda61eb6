// Models of a BlockAllocator for each kind of object, whose geometry follows from a seed.
import assert from "node:assert/strict";
import { BlockAllocator } from "@pool/block";
import { struct } from "@pool/core";
import { explode } from "../support/errors";
import { backings } from "./backings";
import { expectSame } from "./compare";
import { ObjectModel, POISON } from "./object-model";
import { countFor } from "./scale";
import { asIs } from "./wrappers";

export const ORDERS = ["lowest", "recent", "dense"];

class Item {
  value = 0;
  init(value) {
    this.value = value === POISON ? explode() : value;
  }
}

const itemHooks = {
  create: () => Object.seal({ value: 0 }),
  init: (item, value) => Item.prototype.init.call(item, value),
  reset: (item) => Object.assign(item, { value: 0 }),
};

export const Record = struct({ flags: ["u8", 3], value: "f64" });
const Nest = struct({ value: "f64", inner: Record });

const poisonedFields = {
  get value() {
    return explode();
  },
};

const blocksFor = (seed: number, scale: number) => ({
  blockSize: countFor(seed, 70, scale),
  maxBlocks: 1 + (seed % 5),
});

function objects(source, seed: number, { order, wrap, scale }) {
  const { blockSize, maxBlocks } = blocksFor(seed, scale);
  const pool = wrap(new BlockAllocator(source, { blockSize, maxBlocks, order, seed }));
  return new ObjectModel({
    pool,
    order,
    blockSize,
    maxObjects: blockSize * maxBlocks,
    alloc: (value) => pool.tryAlloc(value),
  });
}

/** The first of a backing's regions from this seed on that structs can start in. */
function aligned(backing, byteLength: number, seed: number) {
  const memory = backing(byteLength, seed);
  const isAligned = memory.region.byteOffset % Nest.alignment === 0;
  return isAligned ? memory : aligned(backing, byteLength, seed + 1);
}

function structs(seed: number, { order, wrap, scale }, backing?) {
  const { blockSize, maxBlocks } = blocksFor(seed, scale);
  // A caller's region sets the limit, mostly in the middle of a block.
  const maxObjects = backing ? 1 + (seed % 199) : blockSize * maxBlocks;
  const memory = backing && aligned(backing, maxObjects * Nest.byteLength + (seed & 8), seed);
  const limit = memory ? { region: memory.region } : { maxBlocks };
  const pool = wrap(new BlockAllocator(Nest, { blockSize, order, seed, ...limit }));
  return new ObjectModel({
    ...memory,
    pool,
    order,
    blockSize,
    maxObjects,
    alloc: (value) => pool.tryAlloc(value === POISON ? poisonedFields : { value }),
    /** Keeps the nested object, which must stay with its parent's bytes. */
    follow(object, value) {
      const { inner } = object;
      const { flags } = inner;
      expectSame([inner.value, flags.length, flags[0], flags[1], flags[2]], [0, 3, 0, 0, 0]);
      inner.value = -value;
      flags[2] = value % 256;
      return (slot) => {
        assert.equal(pool.offsetOf(object), pool.region.byteOffset + slot * Nest.byteLength);
        assert.equal(pool.view(Float64Array)[(slot * Nest.byteLength) / 8], value);
        assert.equal(inner.value, -value);
        assert.equal(inner.flags[2], value % 256);
      };
    },
  });
}

export const ownObjects = {
  "of a class": (seed, options) => objects(Item, seed, options),
  "with hooks": (seed, options) => objects(itemHooks, seed, options),
  "of structs": structs,
};

export const borrowedObjects = {
  "of structs in a caller's region": (seed, options) => {
    const kinds = Object.values(backings);
    return structs(seed, options, kinds[seed % kinds.length]);
  },
};

/** A subject for each of these kinds of object, in each order. */
export const inEachOrder = (kinds, { wrap = asIs, scale = 1 } = {}) =>
  Object.fromEntries(
    Object.entries(kinds).flatMap(([kind, modelFor]) =>
      ORDERS.map((order) => [
        `BlockAllocator ${kind}, ${order},${wrap === asIs ? "" : " observed,"}`,
        (seed) => modelFor(seed, { order, wrap, scale }),
      ]),
    ),
  );
