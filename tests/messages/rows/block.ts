import { struct } from "@pool/core";
import { withArraysRefused } from "../../support/arrays";
import { afterDestroy, freeingTwice, given, objects, region } from "../makers";

const Point = struct({ x: "f32" });
const create = () => ({ x: 0 });
class Plain {}
class Poolable {
  init() {}
}

function twoPoints() {
  const pool = objects({ order: "dense" }, Point);
  for (const x of [1, 2]) pool.alloc({ x });
  return pool;
}

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", 'objects: order is "low"; pass "lowest"', (heed) => objects({ order: heed ? "lowest" : "low" })],
  ["INVALID_OPTION", "objects: region is an object; pass one only with a struct", (heed) => objects({ region: region() }, heed ? Point : { create })],
  ["INVALID_OPTION", "objects: the first argument is a function; pass a class, or { create }", (heed) => objects({}, heed ? { create } : create)],
  ["INVALID_OPTION", "objects: the first argument is 1; pass a class", (heed) => objects({}, heed ? Poolable : 1)],
  ["INVALID_OPTION", "objects: the class has no init method; add one", (heed) => objects({}, heed ? Poolable : Plain)],
  ["INVALID_OPTION", "objects: create returned an object that a pool has already; make a new object each time", (heed) => given({}, (same) => objects({}, { create: () => (heed ? {} : same) }))],
  ["INVALID_OPTION", "objects: value is 1; pass an object", (heed) => objects().insert(heed ? { x: 1 } : 1)],
  ["INVALID_OPTION", 'objects: insert cannot set the field "y"; pass a copy hook', (heed) => objects({}, { create: () => Object.create(Object.freeze({ y: 0 })), copy: heed ? () => {} : undefined }).insert({ y: 1 })],
  ["UNSUPPORTED", "objects: only a pool of structs has bytes; make one from struct()", (heed) => objects({}, heed ? Point : { create }).region],
  ["NOT_ALLOCATED", "objects: the object in slot 0 is already free; drop your references", freeingTwice(objects, (pool) => pool.alloc(), (pool, object) => pool.dealloc(object))],
  ["NOT_ALLOCATED", "objects: an object is not from this pool…; pass the object that alloc gave", (heed) => given(objects(), (pool) => pool.dealloc(heed ? pool.alloc() : {}))],
  ["NOT_ALLOCATED", "objects: … is not from this pool…; pass the object that alloc gave, or get(handle)", (heed) => given(objects(), (pool) => given(pool.handleOf(pool.alloc()), (handle) => pool.dealloc(heed ? pool.get(handle) : handle)))],
  ["DESTROYED", "objects: the pool was destroyed; make a new one", afterDestroy(objects, (pool) => pool.alloc())],
  ["OUT_OF_MEMORY", "objects: no room for 33 objects…; raise maxBlocks", (heed) => objects({ maxBlocks: heed ? 2 : 1 }).reserve(33)],
  ["REENTRANT", "objects: an onResize listener cannot add blocks; reserve them beforehand", (heed) => {
    const pool = objects();
    if (heed) pool.reserve(96);
    pool.onResize(() => pool.reserve(96));
    pool.reserve(64);
  }],
  ["REENTRANT", "objects: the pool is making objects; allocate in init instead", (heed) => {
    let pool = null;
    const allocateChild = (_object, isChild) => isChild || pool?.alloc(true);
    pool = objects({ blockSize: 1 }, heed ? { create, init: allocateChild } : { create: () => ({ child: allocateChild() }) });
    pool.alloc();
    pool.alloc();
  }],
  ["UNSUPPORTED", 'objects: only a dense pool can move its objects; pass order: "dense"', (heed) => objects(heed ? { order: "dense" } : {}).sort(() => 0)],
  ["OUT_OF_MEMORY", "objects: no room to sort 2 objects; the host refused memory; free memory elsewhere", (heed) => given(twoPoints(), (pool) => (heed ? pool.sort(() => 0) : withArraysRefused(() => pool.sort(() => 0))))],
  ["REENTRANT", "objects: a loop or a sort of the pool is running; sort before or after it", (heed) => given(twoPoints(), (pool) => (heed ? pool.sort(() => 0) : pool.forEach(() => void pool.sort(() => 0))))],
  ["REENTRANT", "objects: the pool is being sorted; free objects after sort", (heed) => given(twoPoints(), (pool) => [pool.sort((point) => heed || pool.dealloc(point)), pool.dealloc(pool.at(0))])],
  ["CORRUPT", "objects: damage to…; destroy the pool", (heed) => {
    const pool = objects();
    pool.$slots.live++;
    if (heed) pool.destroy();
    (heed ? objects() : pool).check();
  }],
];
