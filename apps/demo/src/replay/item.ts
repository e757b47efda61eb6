export const ITEM_BYTES = 64;
export const ITEM_FIELDS = ["a", "b", "c", "d", "e", "f", "g", "h"] as const;

/** What a call of at most 64 bytes gets from an allocator of objects: eight 8-byte fields. */
export class Item {
  declare a: number;
  declare b: number;
  declare c: number;
  declare d: number;
  declare e: number;
  declare f: number;
  declare g: number;
  declare h: number;

  constructor() {
    this.init();
  }

  init(): void {
    this.a = 0;
    this.b = 0;
    this.c = 0;
    this.d = 0;
    this.e = 0;
    this.f = 0;
    this.g = 0;
    this.h = 0;
  }
}

/** Does for an item in a byte pool what `init` does for an object, so that both do equal work. */
export function initItemAt(f64: Float64Array, offset: number): number {
  const first = offset >>> 3;
  f64[first] = 0;
  f64[first + 1] = 0;
  f64[first + 2] = 0;
  f64[first + 3] = 0;
  f64[first + 4] = 0;
  f64[first + 5] = 0;
  f64[first + 6] = 0;
  f64[first + 7] = 0;
  return offset;
}
