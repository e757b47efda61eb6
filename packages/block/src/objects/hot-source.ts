// The text of the hot paths. It is compiled inside the class of the stamps, so it can name their fields.
// Its shape follows from what each engine inlines:
//
// - V8 inlines only so much bytecode into one caller, and the literal in `alloc({ x: 0.5 })` is garbage
//   unless all of `alloc` is part of that. So every statement counts, and `var` saves a `const`'s check.
// - Firefox inlines only short functions, so there `dealloc` calls two steps. JavaScriptCore would take
//   half as long again for those calls, so elsewhere the steps are written out.
// - JavaScriptCore leaves out a method call that has never run, but not the call of a variable. So the
//   rare calls go through `helpers`.
import type { Kind } from "./kind";
import type { Slots } from "./slots";
import { FREE, SPENT, USES_MASK } from "./stamps";

/** The `take` and `put` of an order, as text. */
interface OrderSource {
  /** A freed object, or else the first that was never used. Undefined if there is neither. */
  readonly next: string;
  /** Takes back `object`, and counts it out. */
  readonly put: string;
}

const ORDER_SOURCES: Record<Slots["orderName"], OrderSource> = {
  lowest: {
    next: "live < peak ? order.take() : entries[live]",
    put: "order.put(object, object.#slot, --slots.live);",
  },
  recent: {
    next: "live < peak ? stack[live] : entries[live]",
    put: `
      if (object.#slot < order.line) stack[--slots.live] = object;
      else order.put(object, object.#slot, --slots.live, slots.peak);`,
  },
  dense: {
    next: "entries[live]",
    put: `
      const hole = object.#slot;
      const last = --slots.live;
      const moved = entries[last];
      entries[hole] = moved;
      entries[last] = object;`,
  },
};

const IS_PLAINLY_LIVE = `(
  typeof object === "object" && object !== null &&
  #state in object && object.#state === id && slots.detours === 0
)`;

const MARK_FREE = `
  object.#state = ${FREE};
  object.#uses = (object.#uses + 1) & ${USES_MASK};`;

/** An `init` with more parameters than this gets its arguments spread. */
const MAX_ARITY = 16;

/** A function from a pool's slots and loops, its ordinary paths and some helpers to its faster paths. */
export function hotSource(slots: Slots): string {
  const { kind, isDense } = slots;
  const parameters = kind.memory ? "value" : "...args";
  const init = initializing(slots);
  const canCopy = kind.copy || kind.tryCopy;
  return `(slots, loops, ordinary, helpers) => {
    var { id, order, entries, kind } = slots;
    var { all: allLoops } = loops;
    var { init, copy, reset, move } = kind;
    var { stack } = order;
    var bytes = kind.memory?.state;

    function isPlainlyLive(object) { return ${IS_PLAINLY_LIVE}; }
    function markFree(object) { ${MARK_FREE} }

    return {
      alloc(${parameters}) { ${taking(slots, init, false)} },
      tryAlloc(${parameters}) { ${taking(slots, init, true)} },
      ${canCopy ? inserting(slots, "insert") + inserting(slots, "tryInsert") : ""}
      dealloc(object) { ${freeing(slots)} },
      forEach(visit) { ${looping(isDense)} },
    };
  }`;
}

/** Only the speed depends on the answer. */
function isFirefox(): boolean {
  return "InternalError" in globalThis;
}

function callOf({ isClass }: Kind, hook: string, args: string): string {
  return isClass ? `object.${hook}(${args})` : `${hook}(object, ${args})`;
}

function syncing({ memory }: Kind): string {
  return memory ? "bytes.sync();" : "";
}

/**
 * A call that spreads is slow in Firefox, so there the arguments that `init` declares are passed one by
 * one. In V8 that gains nothing, and leaves no room to inline a second `alloc` into the same caller.
 */
function initializing({ kind, entries }: Slots): string {
  if (kind.memory) return `${callOf(kind, "init", "value")};`;
  const spreading = callOf(kind, "init", "...args");
  if (!isFirefox()) return `${spreading};`;
  const arity = kind.isClass
    ? (entries[0] as Partial<Kind> | undefined)?.init?.length
    : Math.max(kind.init.length - 1, 0);
  if (typeof arity !== "number" || arity > MAX_ARITY) return `${spreading};`;
  const args = Array.from({ length: arity }, (_, at) => `args[${at}]`);
  return `
    if (args.length === ${args.length}) ${callOf(kind, "init", args.join(", "))};
    else ${spreading};`;
}

/**
 * As `Taker.alloc`. An object's first use is handled here too: once the call to `take` has run,
 * JavaScriptCore compiles the caller's loop around it, which then takes half as long again.
 * `fill` runs here after `take` as well, or V8 would have to build its arguments.
 */
function taking({ kind, orderName }: Slots, fill: string, mayFail: boolean): string {
  // A user's object may be sealed, and so have its stamp elsewhere. A struct's is not, when it is made.
  const hasStamp = kind.memory ? "object" : "object !== undefined && #state in object";
  return `${syncing(kind)}
    const { live, peak } = slots;
    let object = ${ORDER_SOURCES[orderName].next};
    var uses;
    if (${hasStamp} && object.#state < ${SPENT}) {
      slots.live = live + 1;
      if (live === peak) slots.peak = live + 1;
      object.#state = id;
      uses = object.#uses;
    } else {
      object = helpers.${mayFail ? "tryTake" : "take"}(object);
      ${mayFail ? "if (object === null) return null;" : ""}
      uses = helpers.usesOf(object);
    }
    try {
      ${fill}
    } catch (error) {
      helpers.abandon(object, uses, peak);
      throw error;
    }
    return object;`;
}

function inserting(slots: Slots, name: "insert" | "tryInsert"): string {
  return `${name}(value) {
    if (typeof value !== "object" || value === null || kind.copy === undefined) {
      return ordinary.${name}(value);
    }
    ${taking(slots, `${callOf(slots.kind, "copy", "value")};`, name === "tryInsert")}
  },`;
}

/** As `Releaser.dealloc`. */
function freeing({ kind, orderName, isDense }: Slots): string {
  const resetting = `
    object.#state = -id;
    try {
      ${callOf(kind, "reset", "")};
    } catch (error) {
      if (object.#state === -id) object.#state = id;
      throw error;
    }
    if (object.#state !== -id) return;`;
  const [isPlainlyLive, markFree] = isFirefox()
    ? ["isPlainlyLive(object)", "markFree(object);"]
    : [IS_PLAINLY_LIVE, MARK_FREE];
  return `${syncing(kind)}
    if (!${isPlainlyLive}) return ordinary.dealloc(object);
    ${kind.reset ? resetting : ""}
    ${markFree}
    ${ORDER_SOURCES[orderName].put}
    ${isDense ? followingMove(kind) : ""}`;
}

/** Tells the object that has filled the hole, and any loop, that it has moved. */
function followingMove({ memory }: Kind): string {
  return `
    object.#slot = last;
    if (#slot in moved) moved.#slot = hole;
    else helpers.setSlot(moved, hole);
    ${memory ? "move(moved, object);" : ""}
    if (allLoops.length > 0) loops.followMove(last, hole);`;
}

/** As `Loops.visitAll`. */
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
      const missed = loops.takeMissed(loop);
      if (missed !== undefined && helpers.stateOf(missed) === id) visit(missed);
    }`;
  return `
    const loop = loops.open();
    const { entries, isScattered } = loop;
    try {
      for (let next = 0; next + 1 < loop.end; ${isDense ? "next = loop.next" : "next++"}) {
        ${isDense ? `${fetchingAhead} loop.next = next + 1;` : ""}
        const object = entries[next];
        if ((#state in object ? object.#state : helpers.stateOf(object)) === id) visit(object);
        ${isDense ? catchingUp : ""}
      }
    } finally {
      loop.end = 0;
    }`;
}
