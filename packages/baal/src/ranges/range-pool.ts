// The state behind a RangeAllocator: its handles, counts, growth and callbacks.
import type { PoolErrorCode, PoolStats } from "@pool/core";
import { checkInteger, checkSize, fail, Listeners, show } from "@pool/core/internal";
import { Handles } from "./handles";
import { park, settle, unpark } from "./parking";
import { endOf, lastLook, paddingAfter, place, quickLook } from "./placement";
import { BEFORE, HANDLE, LENGTH, Records, reserve } from "./records";
import { largestFreeOf } from "./survey";

export interface RangeAllocatorStats extends PoolStats {
  /** Units in live ranges. */
  used: number;
  /** The most units that were in use at once. */
  peakUsed: number;
  size: number;
  /** The longest request that fits without growth, at an alignment of 1. */
  largestFree: number;
}

export const MAX_SIZE: number = 2 ** 32 - 1;

const READY = 0;
const IN_CALLBACK = 1;
const DESTROYED = 2;

export class RangePool {
  records = new Records();
  handles: Handles;
  state = READY;
  live = 0;
  peak = 0;
  used = 0;
  peakUsed = 0;
  /** The handle of the range that `compact` moved last. */
  lastMoved = 0;
  readonly resized = new Listeners<[size: number, previous: number]>();

  constructor(
    readonly owner: { readonly name: string },
    public size: number,
    readonly maxSize: number,
    readonly expandable: boolean,
    handleKey: number,
  ) {
    this.handles = new Handles(handleKey);
    // Vue leaves such an object unwrapped, so a pool works from inside a reactive store.
    Object.preventExtensions(this);
  }
}

/** Returns a handle, or 0 when out of room. Short, so that V8 has room to inline it beside `free`. */
export function take(pool: RangePool, length: number, alignment: number): number {
  const isUsual = pool.state === READY && isSmallCount(length) && isSmallCount(alignment);
  const record =
    (isUsual && unpark(pool.records, length, alignment)) ||
    takeSlowly(pool, length, alignment, isUsual);
  if (record === 0) return 0;
  const handle = pool.handles.issue(record);
  pool.records.words[record + HANDLE] = handle;
  const used = pool.used + length;
  pool.used = used;
  if (++pool.live >= pool.peak || used > pool.peakUsed) notePeaks(pool);
  return handle;
}

function notePeaks(pool: RangePool): void {
  const { live, used, handles, records } = pool;
  if (live > pool.peak) pool.peak = live;
  if (used > pool.peakUsed) pool.peakUsed = used;
  // Growth changes the handles to come, so it must not wait for a call that may yet fail. If the host
  // refuses, leave nothing parked: the next request then comes to `takeSlowly`, which asks again.
  if (live === handles.room && !handles.grow(records.words)) settle(records);
}

/** One function, too long for V8 to inline: inside `take`, it would keep that out of its callers. */
function takeSlowly(pool: RangePool, length: number, alignment: number, isUsual: boolean): number {
  const { records, handles } = pool;
  if (!isUsual) {
    enter(pool);
    checkSize(pool.owner.name, length, "units");
    checkInteger(pool.owner.name, "alignment", alignment, 1, Infinity);
    if (length > MAX_SIZE) return 0;
    // Either way only offset 0 will do.
    alignment = Math.min(alignment, MAX_SIZE);
    const parked = unpark(records, length, alignment);
    if (parked !== 0) return parked;
  }
  if (pool.live === handles.room && !handles.grow(records.words)) return 0;
  if (!reserve(records) && !reserve(settle(records))) return 0;
  let hole = quickLook(records, length, alignment);
  while (hole === 0) {
    const { words } = records;
    const end =
      endOf(words, words[BEFORE]) + paddingAfter(words, words[BEFORE], alignment) + length;
    if (end <= pool.size && (end <= pool.peakUsed || records.parks === 0)) break;
    if (records.parks !== 0) {
      hole = quickLook(settle(records), length, alignment);
      continue;
    }
    hole = lastLook(records, length, alignment);
    if (hole !== 0) break;
    if (!pool.expandable || end > pool.maxSize) return 0;
    setSize(pool, Math.min(Math.max(end, Math.ceil(1.5 * pool.size)), pool.maxSize));
  }
  return place(records, hole, length, alignment);
}

export function give(pool: RangePool, record: number): void {
  const { words } = pool.records;
  pool.live--;
  pool.used -= words[record + LENGTH];
  pool.handles.retire(words[record + HANDLE]);
  park(pool.records, record);
}

function isSmallCount(value: unknown): boolean {
  return typeof value === "number" && (value | 0) === value && value > 0;
}

export function setSize(pool: RangePool, size: number): void {
  const previous = pool.size;
  pool.size = size;
  runCallback(
    pool,
    () => pool.resized.emit(size, previous),
    () => {
      pool.size = previous;
    },
  );
}

/** Runs user code, which may read the pool but not change it. */
export function runCallback(pool: RangePool, callback: () => void, undo?: () => void): void {
  pool.state = IN_CALLBACK;
  try {
    callback();
  } catch (error) {
    undo?.();
    throw error;
  } finally {
    pool.state = READY;
  }
}

/** The record of a live handle, or 0. */
export function find(pool: RangePool, handle: unknown): number {
  return pool.handles.find(pool.records.words, handle);
}

export function recordOf(pool: RangePool, handle: number): number {
  return pool.handles.find(pool.records.words, handle) || notAllocated(pool, handle);
}

/** A destroyed pool has no live handle, so calls that take one need no other check for that. */
function notAllocated(pool: RangePool, handle: unknown): never {
  const message = `${show(handle)} is not allocated; pass a live handle of this pool`;
  return failIn(read(pool), "NOT_ALLOCATED", message);
}

/** Merges the parked ranges, for a call that changes or needs the chain. */
export function settled(pool: RangePool): Uint32Array {
  return settle(read(pool).records).words;
}

/** Opens a call that reads the pool. */
export function read(pool: RangePool): RangePool {
  if (pool.state === DESTROYED) failIn(pool, "DESTROYED", "the pool was destroyed; make a new one");
  return pool;
}

/** Opens a call that changes the pool. */
export function enter(pool: RangePool): RangePool {
  return pool.state === READY ? pool : refuseChange(pool);
}

function refuseChange(pool: RangePool): never {
  return failIn(read(pool), "REENTRANT", "a callback may only read the pool; change it afterwards");
}

export function destroy(pool: RangePool): void {
  if (pool.state === DESTROYED) return;
  enter(pool).state = DESTROYED;
  pool.records = new Records();
  pool.handles = new Handles(0);
}

export function statsOf(pool: RangePool): RangeAllocatorStats {
  const { records, live, peak, used, peakUsed, size } = read(pool);
  return { live, peak, used, peakUsed, size, largestFree: largestFreeOf(records, size) };
}

export function failIn(pool: RangePool, code: PoolErrorCode, message: string): never {
  return fail(code, pool.owner.name, message);
}
