/** Has the host refuse every new ArrayBuffer of more than `bytes` during `call`. */
export function withHostRefusing<T>(call: () => T, bytes = 0): T {
  const real = globalThis.ArrayBuffer;
  globalThis.ArrayBuffer = new Proxy(real, {
    construct(target, [length, options]) {
      if ((options?.maxByteLength ?? length) > bytes)
        throw new RangeError("Array buffer allocation failed");
      return new target(length, options);
    },
  });
  try {
    return call();
  } finally {
    globalThis.ArrayBuffer = real;
  }
}

export function transferAway(buffer: ArrayBuffer): void {
  structuredClone(buffer, { transfer: [buffer] });
}
