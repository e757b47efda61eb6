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

/** Has the host refuse every request for a buffer or a typed array from the `first` on. Returns their count. */
export function withRequestRefused(first: number, call: () => unknown): number {
  const types = [ArrayBuffer, Uint8Array, Int32Array, Uint32Array];
  let requests = 0;
  for (const type of types) {
    globalThis[type.name] = new Proxy(type, {
      construct(_type, [source, ...rest]) {
        const length = typeof source === "number" ? source : (source?.length ?? 0);
        // V8 keeps the shortest arrays among its objects, and never refuses those.
        const takesMemory = length * (type.BYTES_PER_ELEMENT ?? 1) > 64;
        if (takesMemory && requests++ >= first && first >= 0)
          throw new RangeError("Array buffer allocation failed");
        return new type(source, ...rest);
      },
    });
  }
  try {
    call();
    return requests;
  } finally {
    for (const type of types) globalThis[type.name] = type;
  }
}
