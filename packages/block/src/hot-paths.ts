// The common case of each call that touches a user's objects, compiled for each class so that it has
// type feedback of its own. Anything unusual, and every error, is left to the ordinary code.
import { compile } from "@pool/core/internal";
import { hotSource } from "./hot-source";
import { forEach, openLoop, takeMissed, tellLoops } from "./loops";
import { dealloc } from "./release";
import type { Slots } from "./slots";
import { prepareStamps, setSlot, stateOf, usesOf } from "./stamps";
import { abandon, alloc, insert, take } from "./take";

export interface HotPaths {
  alloc(...args: unknown[]): object | null;
  tryAlloc(...args: unknown[]): object | null;
  insert(value: object): object | null;
  tryInsert(value: object): object | null;
  dealloc(object: unknown): void;
  forEach(visit: (object: object) => void): void;
}

type Maker = (slots: Slots, ordinary: HotPaths, helpers: object) => Partial<HotPaths>;

const makers = /* @__PURE__ */ new WeakMap<object, Record<string, Maker | undefined>>();

export function hotPathsFor(slots: Slots): HotPaths {
  const { kind } = slots;
  const evaluate = prepareStamps();
  const source = hotSource(slots);
  const known = makers.get(kind.identity) ?? {};
  makers.set(kind.identity, known);
  known[source] ??= evaluate && compile<Maker>(source, evaluate);
  const ordinary: HotPaths = {
    alloc: (...args) => alloc(slots, false, kind.init, args),
    tryAlloc: (...args) => alloc(slots, true, kind.init, args),
    insert: (value) => insert(slots, false, value),
    tryInsert: (value) => insert(slots, true, value),
    dealloc: (object) => dealloc(slots, object),
    forEach: (visit) => forEach(slots, visit),
  };
  // Inlined, `take` would leave V8 no room for the hot paths themselves.
  const taker = (mayFail: boolean) =>
    outOfLine((unfit: object) => take(slots, mayFail, slots.live < slots.peak && unfit));
  const helpers = {
    abandon: (object: object, uses: number, peak: number) => abandon(slots, object, uses, peak),
    openLoop,
    setSlot,
    stateOf,
    take: taker(false),
    tryTake: taker(true),
    takeMissed,
    tellLoops,
    usesOf,
  };
  const paths = { ...ordinary, ...known[source]?.(slots, ordinary, helpers) };
  // JavaScriptCore inlines only four calls deep. With the loop inlined into its caller, those may be
  // used up before the visitor's field accessors, and a loop over structs takes four times as long.
  paths.forEach = outOfLine(paths.forEach);
  return kind.guard?.(paths, () => slots.live === slots.entries.length) ?? paths;
}

/** No engine inlines a call of a proxy. */
function outOfLine<Call extends object>(call: Call): Call {
  return new Proxy(call, {});
}
