// Each pooled object carries two private fields: its slot, and its state.
//
//   state  0          free
//          pool's id  live
//          -id        live, and its `reset` is running
//
// So "ours, and live" is one comparison, on a cache line that the caller has anyway. Nothing can see
// or forge a private field, and freezing the object does not fix its value.
import { compile } from "@pool/core/internal";

export const FREE = 0;

interface Stamps {
  /** Gives an object the fields. Throws where the host allows none on it. */
  add(object: object): object;
  has(object: object): boolean;
  slot(stamped: object): number;
  state(stamped: object): number;
  setSlot(stamped: object, slot: number): unknown;
  setState(stamped: object, state: number): unknown;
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
  #state = FREE;
  #slot = 0;

  // A static field would be built into a static block, which React Native's preset cannot read.
  static access(): Stamps {
    return {
      add: (object) => new Stamp(object),
      has: (object) => #slot in object,
      slot: (stamped) => (stamped as Stamp).#slot,
      state: (stamped) => (stamped as Stamp).#state,
      setSlot(stamped, slot) {
        (stamped as Stamp).#slot = slot;
      },
      setState(stamped, state) {
        (stamped as Stamp).#state = state;
      },
    };
  }
}

/** The same class, where no build tool can rename its fields, so that generated code can name them. */
const SOURCE = `A=>class S extends A{#state=0;#slot=0;static access=()=>({
add:o=>new S(o),has:o=>#slot in o,slot:o=>o.#slot,state:o=>o.#state,
setSlot:(o,n)=>o.#slot=n,setState:(o,n)=>o.#state=n,evaluate:s=>eval(s)})}`;

let stamps: Stamps;
/** What carries the fields of an object that takes none, as newer hosts have it for a sealed one. */
let bearers: WeakMap<object, object> | undefined;

/** Call this before the rest. Returns what compiles code that may use the fields, if anything does. */
export function prepareStamps(): Stamps["evaluate"] {
  stamps ??= (compile<(base: unknown) => typeof Stamp>(SOURCE)?.(Adopt) ?? Stamp).access();
  return stamps.evaluate;
}

function bearerOf(object: object): object {
  return bearers?.get(object) ?? object;
}

/** Whether a pool made this value. Only such an object may go to the functions below. */
export function isStamped(value: unknown): value is object {
  return Object(value) === value && stamps.has(bearerOf(value as object));
}

/** Gives a new object its fields. */
export function addStamp(object: object): void {
  try {
    stamps.add(object);
  } catch {
    bearers ??= new WeakMap();
    bearers.set(object, stamps.add({}));
  }
}

export const slotOf = (object: object): number => stamps.slot(bearerOf(object));
export const setSlot = (object: object, slot: number): unknown =>
  stamps.setSlot(bearerOf(object), slot);
export const setState = (object: object, state: number): unknown =>
  stamps.setState(bearerOf(object), state);

/** Of an object or of an empty slot. */
export function stateOf(entry: object | number): number {
  return typeof entry === "number" ? FREE : stamps.state(bearerOf(entry));
}
