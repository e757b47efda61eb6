// The freed objects that `watch` keeps out of their pool, with their fields as they were then.

import { fail, show } from "../error";
import { changedField, type Fields, fieldsOf } from "./fields";
import { type History, tell } from "./site";

interface Retired extends History {
  slot: number;
  fields: Fields;
}

const MOST_OBJECTS = 1024;
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

export class ObjectQuarantine {
  /** Oldest first. */
  private readonly retired = new Map<object, Retired>();
  /** The fields that a freed struct was given. */
  private readonly covered = new WeakMap<object, string[]>();
  /** Objects that have served their time. */
  private readonly spares: object[] = [];

  constructor(
    private readonly pool: { readonly name: string },
    private readonly isOfStructs: boolean,
  ) {}

  add(object: object, slot: number, history: History): void {
    if (this.isOfStructs && Object.isExtensible(object)) this.cover(object);
    this.retired.set(object, { ...history, slot, fields: fieldsOf(object, this.isOfStructs) });
  }

  /** For a struct that a snapshot has brought back. */
  revive(object: object): void {
    for (const name of this.covered.get(object) ?? []) Reflect.deleteProperty(object, name);
    this.covered.delete(object);
    this.retired.delete(object);
  }

  takeSpare(): object | undefined {
    return this.spares.pop();
  }

  /** Lets go of all objects, and returns them. */
  takeAll(): object[] {
    const all = [...this.retired.keys(), ...this.spares.splice(0)];
    this.retired.clear();
    return all;
  }

  /** Makes room for one more. It may fail, so it comes before anything is freed. */
  makeRoom(): void {
    for (const [oldest, retired] of this.retired) {
      if (this.retired.size < MOST_OBJECTS) break;
      this.release(oldest, retired);
    }
  }

  /** Reports a stray write just once, so that the call can be made again. */
  releaseDamaged(): void {
    for (const [object, retired] of this.retired) {
      if (this.faultIn(object, retired)) this.release(object, retired);
    }
  }

  checkAll(): void {
    for (const [object, retired] of this.retired) this.check(object, retired);
  }

  /** A struct's accessors would write to the slot's next owner, so it gets fields of its own. */
  private cover(struct: object): void {
    const fields = Object.getOwnPropertyDescriptors(copyOf(struct));
    const added = Object.keys(fields).filter((name) => !Object.hasOwn(struct, name));
    this.covered.set(struct, added);
    Object.defineProperties(struct, fields);
  }

  /** Ends an object's quarantine, and then reports any write to it. */
  private release(object: object, retired: Retired): void {
    this.retired.delete(object);
    if (!this.isOfStructs) this.spares.push(object);
    this.check(object, retired);
  }

  private check(object: object, retired: Retired): void {
    const fault = this.faultIn(object, retired);
    if (fault) fail("CORRUPT", this.pool.name, fault);
  }

  private faultIn(object: object, retired: Retired): string | undefined {
    const path = changedField(retired.fields, fieldsOf(object, this.isOfStructs));
    if (path === undefined) return undefined;
    const problem = `write after free to ${show(path)} of the object in slot ${retired.slot}`;
    return `${problem}; drop your references at dealloc${tell(retired)}`;
  }
}

/** A struct as plain data, all the way down. */
function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  const fields = (value as { [INSPECT](): object })[INSPECT]();
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, copyOf(field)]));
}
