// The text of the hot paths. It is compiled inside the class of the stamps, so it can name their fields.
//
// V8 inlines only so much bytecode into one caller, and the literal in `alloc({ x: 0.5 })` is garbage
// unless all of `alloc` is part of that. So every statement here counts.
import type { Kind } from "./kind";
import { FREE, USES_MASK } from "./stamps";

/** A function from a pool's slots, its ordinary paths and some helpers to its faster paths. */
export function hotSource(kind: Kind, order: string): string {
  const isDense = order === "dense";
  const args = kind.memory ? "value" : "...args";
  const init = callOf(kind, "init", args);
  // The comment gives each order a source, and so type feedback, of its own.
  return `/* ${order} */ (slots, ordinary, helpers) => {
    const { abandon, openLoop, setSlot, stateOf, take, takeMissed, tellLoops, usesOf } = helpers;
    const { id, order, entries, kind } = slots;
    const { init, copy, reset, move } = kind;
    const bytes = kind.memory?.state;
    return {
      alloc(${args}) { ${taking(kind, init, false)} },
      tryAlloc(${args}) { ${taking(kind, init, true)} },
      ${kind.copy || kind.tryCopy ? inserting(kind, "insert") + inserting(kind, "tryInsert") : ""}
      dealloc(object) { ${freeing(kind, isDense)} },
      forEach(visit) { ${looping(isDense)} },
    };
  }`;
}

function callOf({ isClass }: Kind, hook: string, args: string): string {
  return isClass ? `object.${hook}(${args})` : `${hook}(object, ${args})`;
}

function syncing({ memory }: Kind): string {
  return memory ? "bytes.sync();" : "";
}

/** As `alloc` in take.ts. `fill` is called here on the rare branch too, or V8 would have to build its arguments. */
function taking(kind: Kind, fill: string, mayFail: boolean): string {
  // A user's object may be sealed, and so have its stamp elsewhere. A struct's is not, when it is made.
  const [hasStamp, uses] = kind.memory
    ? ["object", "object.#uses"]
    : ["object && #state in object", "#uses in object ? object.#uses : usesOf(object)"];
  return `${syncing(kind)}
    const { live, peak } = slots;
    let object = live < peak && order.take(live);
    if (${hasStamp} && object.#state === ${FREE}) {
      slots.live = live + 1;
      object.#state = id;
    } else {
      object = take(slots, ${mayFail}, object);
      ${mayFail ? "if (object === null) return null;" : ""}
    }
    const uses = ${uses};
    try {
      ${fill};
    } catch (error) {
      abandon(slots, object, uses, peak);
      throw error;
    }
    return object;`;
}

function inserting(kind: Kind, name: "insert" | "tryInsert"): string {
  return `${name}(value) {
    if (typeof value !== "object" || value === null || kind.copy === undefined) {
      return ordinary.${name}(value);
    }
    ${taking(kind, callOf(kind, "copy", "value"), name === "tryInsert")}
  },`;
}

/** As `dealloc` in release.ts. */
function freeing(kind: Kind, isDense: boolean): string {
  const resetting = `
    object.#state = -id;
    try {
      ${callOf(kind, "reset", "")};
    } catch (error) {
      if (object.#state === -id) object.#state = id;
      throw error;
    }
    if (object.#state !== -id) return;`;
  const following = `
    const moved = entries[slot];
    object.#slot = last;
    if (#slot in moved) moved.#slot = slot;
    else setSlot(moved, slot);
    ${kind.memory ? "move(moved, object);" : ""}
    if (slots.loops.length > 0) tellLoops(slots, last, slot);`;
  return `${syncing(kind)}
    if (
      typeof object !== "object" || object === null || !(#state in object) ||
      object.#state !== id || slots.extras
    ) return ordinary.dealloc(object);
    ${kind.reset ? resetting : ""}
    const slot = object.#slot;
    const last = --slots.live;
    object.#state = ${FREE};
    object.#uses = (object.#uses + 1) & ${USES_MASK};
    order.put(object, slot, last);
    ${isDense ? following : ""}`;
}

/** As `forEach` in loops.ts. */
function looping(isDense: boolean): string {
  // A loop that does nothing else waits for 32 scattered objects at once, which is four times as fast.
  const fetchingAhead = `
    if (isScattered && (next & 31) === 0) {
      for (let ahead = next, end = Math.min(next + 32, loop.end - 1); ahead < end; ahead++) {
        if (#state in entries[ahead]) loop.fetched = entries[ahead].#state;
      }
    }`;
  const catchingUp = `
    while (loop.misses > 0) {
      const missed = takeMissed(slots, loop);
      if (missed !== undefined && stateOf(missed) === id) visit(missed);
    }`;
  return `
    const loop = openLoop(slots);
    const { entries, isScattered } = loop;
    try {
      for (let next = 0; next + 1 < loop.end; ${isDense ? "next = loop.next" : "next++"}) {
        ${isDense ? `${fetchingAhead} loop.next = next + 1;` : ""}
        const object = entries[next];
        if ((#state in object ? object.#state : stateOf(object)) === id) visit(object);
        ${isDense ? catchingUp : ""}
      }
    } finally {
      loop.end = 0;
    }`;
}
