// Gives one party views that report each access to shared memory, so that a test can run another
// party just before it, or end the party there. All of it happens on one thread, and so repeats exactly.
import { vi } from "vitest";
import { byEffort } from "../support/effort";

const real = { Atomics, Int32Array };
const DEATH = new Error("the party was killed");
/** A party can stop between the pieces of a fill or a copy. */
const PIECES = 3;
/** Past the first steps, only one in so many is tried. */
const STRIDE = byEffort({ quick: 19, exhaustive: 1 });
const FIRST_STEPS = 8;

const targets = new WeakMap();
/** Whether the stepped party is running, whose new views must report too. */
let isStepping = false;
let onAccess: ((isWrite: boolean) => void) | undefined;
let bytesAtDeath: Uint8Array | undefined;

function inPieces(length, isDownward, write) {
  const size = Math.ceil(length / PIECES);
  for (let done = 0; done < length; done += size) {
    const count = Math.min(size, length - done);
    onAccess?.(true);
    write(isDownward ? length - done - count : done, count);
  }
}

const methods = {
  subarray: (view, start, end) => reporting(view.subarray(start, end)),
  fill: (view, value, start = 0, end = view.length) =>
    inPieces(end - start, false, (at, count) => view.fill(value, start + at, start + at + count)),
  copyWithin: (view, to, start, end) =>
    inPieces(end - start, to > start, (at, count) =>
      view.copyWithin(to + at, start + at, start + at + count),
    ),
  set: (view, source, to = 0) =>
    inPieces(source.length, false, (at, count) => view.set(source.slice(at, at + count), to + at)),
};

const isIndex = (key) => typeof key === "string" && key < ":";
const handler = {
  get(view, key, proxy) {
    if (isIndex(key)) onAccess?.(false);
    if (typeof view[key] !== "function") return view[key];
    if (Object.hasOwn(methods, key)) return (...args) => methods[key](view, ...args) ?? proxy;
    onAccess?.(false);
    return view[key].bind(view);
  },
  set(view, key, value) {
    onAccess?.(true);
    view[key] = value;
    return true;
  },
};

export function reporting(view) {
  const proxy = new Proxy(view, handler);
  targets.set(proxy, view);
  return proxy;
}

const atomics = Object.fromEntries(
  ["load", "store", "add", "sub", "and", "or", "exchange", "compareExchange", "wait"].map(
    (name) => [
      name,
      (view, at, first, second) => {
        const target = targets.get(view);
        if (target) onAccess?.(name !== "load");
        return real.Atomics[name](target ?? view, at, first, second);
      },
    ],
  ),
);

const int32Array = new Proxy(Int32Array, {
  construct(type, args) {
    const view = new type(...args);
    // The lock sleeps on one word of its own.
    const isOfPool = args[0] instanceof SharedArrayBuffer && view.length > 1;
    return isStepping && isOfPool ? reporting(view) : view;
  },
});

/** The other functions here work only inside `test`. */
export function withStepper(test: () => void): void {
  isStepping = false;
  onAccess = bytesAtDeath = undefined;
  vi.stubGlobal("Atomics", atomics);
  vi.stubGlobal("Int32Array", int32Array);
  try {
    test();
  } finally {
    vi.unstubAllGlobals();
  }
}

function whileStepping(value, call) {
  const before = isStepping;
  isStepping = value;
  try {
    return call();
  } finally {
    isStepping = before;
  }
}

/** The party that `attach` returns, with reporting views. Only its methods may be used. */
export function stepped(attach) {
  const pool = whileStepping(true, attach);
  const method =
    (_, name) =>
    (...args) => {
      const result = whileStepping(true, () => pool[name](...args));
      if (isKilled()) throw DEATH;
      return result;
    };
  return new Proxy({}, { get: method });
}

/** Runs `intrude` before access number `step` of `call`. Returns the number of accesses. */
export function stopAt(step: number, call: () => void, intrude: () => void): number {
  return stopAtEach({ [step]: intrude }, call);
}

/** As `stopAt`, with an intrusion for each of several steps. */
export function stopAtEach(intrusions: Record<number, () => void>, call: () => void): number {
  let count = 0;
  onAccess = () => {
    const intrude = intrusions[count++];
    if (intrude) whileStepping(false, intrude);
  };
  try {
    call();
  } finally {
    onAccess = undefined;
  }
  return count;
}

/**
 * Drops write number `step` of `call` and all later ones. False if it has fewer. An exception would run
 * `finally` blocks, so the party finishes its method instead, and the memory is then put back.
 */
export function killAt(memory, step: number, call: () => void): boolean {
  const bytes = () => new Uint8Array(memory.buffer ?? memory);
  let count = 0;
  onAccess = (isWrite) => {
    if (isWrite && count++ === step) bytesAtDeath = bytes().slice();
  };
  try {
    call();
  } catch (error) {
    if (error !== DEATH) throw error;
  } finally {
    if (bytesAtDeath) bytes().fill(0, bytesAtDeath.length).set(bytesAtDeath);
    onAccess = bytesAtDeath = undefined;
  }
  return count > step;
}

/** For callbacks, which a killed party would not have run. */
export const isKilled = () => bytesAtDeath !== undefined;

/** Calls `attempt` with 0, 1, 2 ... until it returns false. A failure names its step. */
export function forEachStep(attempt: (step: number) => boolean, stride = STRIDE): void {
  let step = 0;
  try {
    withStepper(() => {
      while (attempt(step)) step += step < FIRST_STEPS ? 1 : stride;
    });
  } catch (error) {
    error.message = `at step ${step}: ${error.message}`;
    throw error;
  }
  if (step === 0) throw new Error("the call never touched shared memory");
}
