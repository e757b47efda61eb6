/** What all copies of these packages in one realm have in common: ESM, CommonJS, other releases. */
interface Realm {
  mayCompile: boolean;
  /** Only rises: each pool that needs a number of its own takes the next. */
  pools: number;
  /** Sets the handles of this realm's pools apart from another's. */
  salt?: number;
  /** Array fields of all structs made so far. */
  arrayFields: number;
}

let shared: Realm | undefined;

export function realm(): Realm {
  if (!shared) {
    const key = Symbol.for("@pool/core.realm");
    shared = (Reflect.get(globalThis, key) as Realm | undefined) ?? {
      mayCompile: true,
      pools: 0,
      arrayFields: 0,
    };
    // Where the global object is frozen this does nothing, and each copy keeps its own.
    Reflect.defineProperty(globalThis, key, { value: shared });
  }
  return shared;
}
