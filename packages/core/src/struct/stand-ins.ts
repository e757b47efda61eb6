// A struct object keeps its offset in properties of its own, which `Object.freeze` fixes. If a dense
// pool must move such an object, a stand-in keeps the offset from then on, and all objects of that
// struct get accessors that look for one first. Until then nothing pays for it.
import { type StructState, selfOf } from "./state";

export class StandIns {
  isInUse = false;
  private readonly byObject = new WeakMap<object, object>();
  private prototype: object = {};
  private names: string[] = [];

  /** Names the accessors that read an object's offset. */
  serve(prototype: object, names: string[]): void {
    this.prototype = prototype;
    this.names = names;
  }

  /** What has the object's offset. */
  current(object: object): StructState {
    return ((this.isInUse && this.byObject.get(selfOf(object) as object)) || object) as StructState;
  }

  /** The same, for the caller to give it another. */
  movable(object: object): StructState {
    if (Object.isExtensible(object) || !Object.isFrozen(object)) return object as StructState;
    if (!this.isInUse) this.redirect();
    const standIn = this.byObject.get(object) ?? { "#views": (object as StructState)["#views"] };
    this.byObject.set(object, standIn);
    return standIn as StructState;
  }

  private redirect(): void {
    const current = (object: object) => this.current(object);
    for (const name of this.names) {
      const { get, set } = Object.getOwnPropertyDescriptor(this.prototype, name) ?? {};
      Object.defineProperty(this.prototype, name, {
        get() {
          return get?.call(current(this));
        },
        set:
          set &&
          function (this: object, value: unknown) {
            set.call(current(this), value);
          },
      });
    }
    this.isInUse = true;
  }
}
