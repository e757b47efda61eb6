import { BlockAllocator, struct } from "@pool/block";
import { copyOf } from "./tools";
import type { Heat, Run } from "./types";

export const BY_OFFSET = "a typed array, by each item's offset";
export const IN_A_ROW = "a typed array, straight through";
const TYPES = 9;
const ITEMS = 1000;
const ACCESSES = 6;

type Mover = Record<"x" | "y" | "vx" | "vy", number>;
type Items = { objects: Mover[]; offsets: Int32Array; f32: Float32Array };

/** Runs a copy of `loop` over the items of each of nine struct types. */
function overNineTypes(loop: (items: Items) => void): Run {
  const passes = Array.from({ length: TYPES }, (_, index) => {
    const type = struct({ x: "f32", y: "f32", vx: "f32", vy: "f32", [`own${index}`]: "f32" });
    const pool = new BlockAllocator(type, { blockSize: ITEMS });
    const objects = Array.from({ length: ITEMS }, () => pool.alloc({ vx: 0.5, vy: 0.25 }));
    const offsets = Int32Array.from(objects, (object) => pool.offsetOf(object));
    const items = { objects, offsets, f32: pool.region.f32 };
    return copyOf(loop).bind(undefined, items);
  });
  const pass = () => {
    for (const each of passes) each();
  };
  return { operations: TYPES * ITEMS * ACCESSES, pass };
}

function throughAccessors({ objects }: Items): void {
  for (let at = 0; at < objects.length; at++) {
    const item = objects[at];
    item.x += item.vx;
    item.y += item.vy;
  }
}

function byOffset({ offsets, f32 }: Items): void {
  for (let at = 0; at < offsets.length; at++) {
    const word = offsets[at] >>> 2;
    f32[word] += f32[word + 2];
    f32[word + 1] += f32[word + 3];
  }
}

function inARow({ offsets, f32 }: Items): void {
  for (let word = offsets[0] >>> 2, end = word + 5 * offsets.length; word < end; word += 5) {
    f32[word] += f32[word + 2];
    f32[word + 1] += f32[word + 3];
  }
}

export const fieldHeat: Heat = {
  id: "fields",
  unit: "access",
  entrants: [
    { name: "struct", role: "ours", setUp: () => overNineTypes(throughAccessors) },
    { name: BY_OFFSET, role: "yardstick", setUp: () => overNineTypes(byOffset) },
    { name: IN_A_ROW, role: "yardstick", setUp: () => overNineTypes(inARow) },
  ],
};
