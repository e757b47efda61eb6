// The common case of each call that touches a user's objects, compiled for each class so that it has
// type feedback of its own. Anything unusual, and every error, is left to the ordinary code.
import { compile } from "@pool/core/internal";
import { hotSource } from "./hot-source";
import type { Loops } from "./loops";
import type { Releaser } from "./releaser";
import type { Slots } from "./slots";
import { prepareStamps, setSlot, stateOf, usesOf } from "./stamps";
import type { Taker } from "./taker";

export interface HotPaths {
  alloc(...args: unknown[]): object | null;
  tryAlloc(...args: unknown[]): object | null;
  insert(value: object): object | null;
  tryInsert(value: object): object | null;
  dealloc(object: unknown): void;
  forEach(visit: (object: object) => void): void;
}

type Maker = (slots: Slots, loops: Loops, ordinary: HotPaths, helpers: object) => Partial<HotPaths>;

const makers = /* @__PURE__ */ new WeakMap<object, Record<string, Maker | undefined>>();

export function hotPathsFor(
  slots: Slots,
  loops: Loops,
  taker: Taker,
  releaser: Releaser,
): HotPaths {
  const { kind } = slots;
  const evaluate = prepareStamps();
  const source = hotSource(slots);
  const known = makers.get(kind.identity) ?? {};
  makers.set(kind.identity, known);
  known[source] ??= evaluate && compile<Maker>(source, evaluate);
  const ordinary: HotPaths = {
    alloc: (...args) => taker.alloc(false, kind.init, args),
    tryAlloc: (...args) => taker.alloc(true, kind.init, args),
    insert: (value) => taker.insert(false, value),
    tryInsert: (value) => taker.insert(true, value),
    dealloc: (object) => releaser.dealloc(object),
    forEach: (visit) => loops.visitAll(visit),
  };
  // Inlined, `take` would leave V8 no room for the hot paths themselves.
  const takeInstead = (mayFail: boolean) =>
    outOfLine((unfit: object) => {
      slots.putBack(unfit);
      return taker.take(mayFail);
    });
  const helpers = {
    abandon: (object: object, uses: number, peak: number) => taker.abandon(object, uses, peak),
    take: takeInstead(false),
    tryTake: takeInstead(true),
    setSlot,
    stateOf,
    usesOf,
  };
  const paths = { ...ordinary, ...known[source]?.(slots, loops, ordinary, helpers) };
  // JavaScriptCore inlines only four calls deep. With the loop inlined into its caller, those may be
  // used up before the visitor's field accessors, and a loop over structs takes four times as long.
  paths.forEach = outOfLine(paths.forEach);
  return kind.guard?.(paths, () => slots.live === slots.entries.length) ?? paths;
}

/** No engine inlines a call of a proxy. */
function outOfLine<Call extends object>(call: Call): Call {
  return new Proxy(call, {});
}
