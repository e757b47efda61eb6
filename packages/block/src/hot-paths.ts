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
  const source = hotSource(kind, slots.orderName);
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
  // Each object's first use goes through `take`, so an engine would inline it, and have no room left for
  // the hot paths themselves. None inlines a proxy.
  const helpers = {
    abandon,
    openLoop,
    setSlot,
    stateOf,
    take: new Proxy(take, {}),
    takeMissed,
    tellLoops,
    usesOf,
  };
  const paths = { ...ordinary, ...known[source]?.(slots, ordinary, helpers) };
  return kind.guard?.(paths, () => slots.live === slots.entries.length) ?? paths;
}
