import { addRecent } from "./recent";
import { type History, type Site, stackOf } from "./site";

/** Where each object, handle or mark of a pool was made, and where it was freed. */
export class Histories {
  private readonly ofObjects = new WeakMap<object, History>();
  private readonly ofLiveNumbers = new Map<unknown, History>();
  /** Oldest first. */
  private readonly ofFreedNumbers = new Map<unknown, History>();

  noteAlloc(key: object | number, allocated: Site): void {
    if (isObject(key)) {
      this.ofObjects.set(key, { allocated });
    } else {
      this.ofLiveNumbers.set(key, { allocated });
      this.ofFreedNumbers.delete(key);
    }
  }

  noteFree(key: object | number, freed: Site): History {
    const history = { allocated: this.of(key)?.allocated, freed };
    if (isObject(key)) {
      this.ofObjects.set(key, history);
    } else {
      this.ofLiveNumbers.delete(key);
      addRecent(this.ofFreedNumbers, key, history);
    }
    return history;
  }

  /** Undefined unless `key`, which may be any value, was freed under the watch. */
  ofFreed(key: unknown): History | undefined {
    const history = this.of(key);
    return history?.freed && history;
  }

  /** The stack that made a live one. A snapshot may have brought that back since it was freed. */
  stackOf(key: object | number): string {
    return stackOf(this.of(key)?.allocated);
  }

  private of(key: unknown): History | undefined {
    if (isObject(key)) return this.ofObjects.get(key);
    return this.ofLiveNumbers.get(key) ?? this.ofFreedNumbers.get(key);
  }
}

function isObject(key: unknown): key is object {
  return Object(key) === key;
}
