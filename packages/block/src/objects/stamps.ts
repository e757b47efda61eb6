// Each pooled object carries a stamp of four private fields:
//
//   state   FREE, NEW, SPENT or VACANT; the pool's id while it is live; -id while its `reset` runs
//   uses    how often its index was freed, which outdates its handles
//   slot    where it is
//   index   its number in handles. Only in a dense pool does that differ from its slot
//
// So "ours, and live" is one comparison, on a cache line that the caller has anyway. Nothing can see
// or forge a private field, and freezing the object does not fix its value. The busiest fields come
// first, since a host keeps only so many inside the object.
import { compile } from "@pool/core/internal";

/** Has had an owner, and waits for the next. */
export const FREE = 0;
/** Has had none. */
export const NEW = 1;
/** Free, but it may hold something of its last owner's. It is replaced when its turn comes. */
export const SPENT = 2;
/** No object of the user's: it keeps the stamp of a slot whose object has left. */
export const VACANT = 3;

export const USES_MASK: number = 2 ** 26 - 1;

interface Stamps {
  /** Gives an object the fields. Throws where the host allows none on it. */
  add(object: object): object;
  has(object: object): boolean;
  state(stamped: object): number;
  slot(stamped: object): number;
  index(stamped: object): number;
  uses(stamped: object): number;
  setState(stamped: object, state: number): unknown;
  setSlot(stamped: object, slot: number): unknown;
  setIndex(stamped: object, index: number): unknown;
  setUses(stamped: object, uses: number): unknown;
  /** Compiles code that may use the fields. Absent where compiling is off. */
  evaluate?(source: string): unknown;
}

/** Returns its argument, so that a subclass puts its fields on someone else's object. */
class Adopt {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return object;
  }
}

class Stamp extends Adopt {
  #state = NEW;
  #uses = 0;
  #slot = 0;
  #index = 0;

  // A static field would be built into a static block, which React Native's preset cannot read.
  // biome-ignore format: a table
  static access(): Stamps {
    return {
      add: (object) => new Stamp(object),
      has: (object) => #state in object,
      state: (it: Stamp) => it.#state, setState(it: Stamp, value) { it.#state = value; },
      slot: (it: Stamp) => it.#slot,   setSlot(it: Stamp, value) { it.#slot = value; },
      index: (it: Stamp) => it.#index, setIndex(it: Stamp, value) { it.#index = value; },
      uses: (it: Stamp) => it.#uses,   setUses(it: Stamp, value) { it.#uses = value; },
    };
  }
}

/**
 * The same class, where no build tool can rename its fields, so that generated code can name them.
 *
 * Stamping makes no garbage here: a base that extends `null` gets no `this`, and a constructor that is
 * written out gets no array of arguments. JavaScriptCore never moves an object, so such garbage would
 * leave a hole after each one of a block, and half as many would fit in the cache.
 */
function stampSource(): string {
  const adopt = "class extends null { constructor(object) { return object; } }";
  return `class Stamp extends (${adopt}) {
    #state = ${NEW};
    #uses = 0;
    #slot = 0;
    #index = 0;

    constructor(object) {
      super(object);
    }

    static access() {
      return {
        add: (object) => new Stamp(object),
        has: (object) => #state in object,
        state: (it) => it.#state, setState(it, value) { it.#state = value; },
        slot: (it) => it.#slot,   setSlot(it, value) { it.#slot = value; },
        index: (it) => it.#index, setIndex(it, value) { it.#index = value; },
        uses: (it) => it.#uses,   setUses(it, value) { it.#uses = value; },
        evaluate: (source) => eval(source),
      };
    }
  }`;
}

let stamps: Stamps;
/** False where a build tool has made plain properties of the fields, which freezing would fix. */
let areFieldsPrivate = true;
/** What carries the stamp of an object that cannot, as newer hosts have it for a sealed one. */
let bearers: WeakMap<object, object> | undefined;

/** Call this before the rest. Returns what compiles code that may use the fields, if anything does. */
export function prepareStamps(): Stamps["evaluate"] {
  if (!stamps) {
    stamps = (compile<typeof Stamp>(stampSource()) ?? Stamp).access();
    areFieldsPrivate = Reflect.ownKeys(stamps.add({})).length === 0;
  }
  return stamps.evaluate;
}

function bearerOf(object: object): object {
  return bearers?.get(object) ?? object;
}

/** Whether a pool made this value. Only such an object may go to the functions below. */
export function isStamped(value: unknown): value is object {
  return Object(value) === value && stamps.has(bearerOf(value as object));
}

/** Stamps an object as NEW, for this slot. */
export function addStamp(object: object, slot: number): void {
  if (!areFieldsPrivate || !tryToStamp(object)) {
    bearers ??= new WeakMap();
    bearers.set(object, stamps.add({}));
  }
  setSlot(object, slot);
  setIndex(object, slot);
}

/** Stands in a slot or at an index that has no object. */
export function newVacancy(): object {
  const vacancy = {};
  addStamp(vacancy, 0);
  setState(vacancy, VACANT);
  return vacancy;
}

function tryToStamp(object: object): boolean {
  try {
    stamps.add(object);
    return true;
  } catch {
    return false;
  }
}

/** Has `successor` go on where `object` stops: in its slot, and with its next handle. */
export function passStamp(object: object, successor: object): void {
  setSlot(successor, slotOf(object));
  setIndex(successor, indexOf(object));
  stamps.setUses(bearerOf(successor), usesOf(object));
}

export function countUse(object: object): void {
  stamps.setUses(bearerOf(object), (usesOf(object) + 1) & USES_MASK);
}

export const stateOf = (object: object): number => stamps.state(bearerOf(object));
export const slotOf = (object: object): number => stamps.slot(bearerOf(object));
export const indexOf = (object: object): number => stamps.index(bearerOf(object));
export const usesOf = (object: object): number => stamps.uses(bearerOf(object));
export const setState = (object: object, state: number): unknown =>
  stamps.setState(bearerOf(object), state);
export const setSlot = (object: object, slot: number): unknown =>
  stamps.setSlot(bearerOf(object), slot);
export const setIndex = (object: object, index: number): unknown =>
  stamps.setIndex(bearerOf(object), index);
export const setUses = (object: object, uses: number): unknown =>
  stamps.setUses(bearerOf(object), uses);

/** Whether it is not live, nor in its `reset`. */
export function isFree(object: object): boolean {
  return stateOf(object) >>> 0 <= VACANT;
}
