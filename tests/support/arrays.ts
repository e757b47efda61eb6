/** Has the host refuse every new Int32Array that is made from a length, during `call`. */
export function withArraysRefused<T>(call: () => T): T {
  const real = globalThis.Int32Array;
  const refusing = new Proxy(real, {
    construct(target, args) {
      if (typeof args[0] === "number" && args[0] > 0) {
        throw new RangeError("Array buffer allocation failed");
      }
      return new target(...args);
    },
  });
  // Code may reach the constructor through an array that it has.
  globalThis.Int32Array = real.prototype.constructor = refusing;
  try {
    return call();
  } finally {
    globalThis.Int32Array = real.prototype.constructor = real;
  }
}
