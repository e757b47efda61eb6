/** Replaces some properties of `holder` during `call`. */
export function withReplaced<T>(holder: object, values: object, call: () => T): T {
  const originals = Object.keys(values).map((key) => [
    key,
    Object.getOwnPropertyDescriptor(holder, key),
  ]);
  for (const [key, value] of Object.entries(values)) {
    Object.defineProperty(holder, key, { value, configurable: true, writable: true });
  }
  try {
    return call();
  } finally {
    for (const [key, original] of originals) {
      if (original) Object.defineProperty(holder, key, original);
      else delete holder[key];
    }
  }
}

function limited(type, most: number) {
  return new Proxy(type, {
    construct(_type, args) {
      if (args[0] > most) throw new RangeError("Array buffer allocation failed");
      return new type(...args);
    },
  });
}

/** Has the host refuse buffers of more than `most` bytes during `call`, shared or not. */
export function withHostLimit<T>(most: number, call: () => T): T {
  const types = {
    ArrayBuffer: limited(ArrayBuffer, most),
    SharedArrayBuffer: limited(SharedArrayBuffer, most),
  };
  return withReplaced(globalThis, types, call);
}

/** If `isRefusing`, the tables that a pool keeps outside its region cannot grow during `call`. */
export function withTablesRefused<T>(isRefusing: boolean, call: () => T): T {
  const refusing = isRefusing ? { constructor: limited(Int32Array, 0) } : {};
  return withReplaced(Int32Array.prototype, refusing, call);
}
