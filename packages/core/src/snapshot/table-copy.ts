// Copies of the three kinds of table in a pool's books. None needs new memory to restore its table.
import type { TypedArrayType } from "../array-types";
import type { Table } from "../books";
import { ByteCopy } from "./byte-copy";

type Fields<Value> = Record<string, Value>;

export interface TableCopy {
  /** Makes room for the next `save`. False if the host refuses. */
  reserve(): boolean;
  save(): void;
  restore(): void;
}

/** @param shadow Gets the saved table, under the same key, unless that is a `Map` or a `Set`. */
export function tableCopyOf([part, key, used]: Table, shadow: object): TableCopy {
  const table = (part as Fields<unknown>)[key];
  if (ArrayBuffer.isView(table)) return new ArrayCopy(part as never, key, used, shadow as never);
  if (!Array.isArray(table)) return new CollectionCopy(table as never);
  const saved: unknown[] = [];
  (shadow as Fields<unknown>)[key] = saved;
  return {
    reserve: () => true,
    save: () => copyList(saved, table),
    restore: () => copyList(table, saved),
  };
}

/** From the start, so that the list gets no holes. */
function copyList(to: unknown[], from: unknown[]): void {
  for (let at = 0; at < from.length; at++) to[at] = from[at];
  if (to.length > from.length) to.length = from.length;
}

/** A pool replaces a typed array to resize it. So this keeps the very array, and puts that back. */
class ArrayCopy implements TableCopy {
  private readonly bytes = new ByteCopy();
  private array: Int32Array;
  private length = 0;
  private viewed: ArrayBufferLike | undefined = undefined;

  constructor(
    private readonly part: Fields<Int32Array>,
    private readonly key: string,
    private readonly used: (() => number) | undefined,
    private readonly shadow: Fields<Int32Array>,
  ) {
    this.array = part[key];
  }

  reserve(): boolean {
    return this.bytes.reserve(this.usedLength() * this.array.BYTES_PER_ELEMENT);
  }

  save(): void {
    const { bytes } = this;
    const array = this.part[this.key];
    const { length } = this;
    this.array = array;
    this.length = this.usedLength();
    bytes.save(array.buffer, array.byteOffset, 0, this.length * array.BYTES_PER_ELEMENT);
    if (this.viewed !== bytes.buffer) {
      const type = array.constructor as TypedArrayType<Int32Array>;
      const buffer = bytes.buffer as ArrayBuffer;
      this.shadow[this.key] = new type(buffer, 0, buffer.byteLength / type.BYTES_PER_ELEMENT);
      this.viewed = buffer;
    }
    if (length > this.length) this.shadow[this.key].fill(0, this.length, length);
  }

  restore(): void {
    const { array, length } = this;
    const isInPlace = this.part[this.key] === array;
    const dirty = isInPlace ? this.usedLength() : array.length;
    if (!isInPlace) this.part[this.key] = array;
    if (dirty > length) array.fill(0, length, dirty);
    this.bytes.restore(array.buffer, array.byteOffset, 0, length * array.BYTES_PER_ELEMENT);
  }

  private usedLength(): number {
    const { length } = this.part[this.key];
    return this.used ? Math.min(this.used(), length) : length;
  }
}

/** Filling a collection makes garbage, so this first looks whether it has changed. */
class CollectionCopy implements TableCopy {
  private readonly keys: unknown[] = [];
  private readonly values: unknown[] = [];
  private size = 0;
  private readonly note = (value: unknown, key: unknown) => {
    this.keys[this.size] = key;
    this.values[this.size++] = value;
  };

  constructor(private readonly collection: Map<unknown, unknown> | Set<unknown>) {}

  reserve(): boolean {
    return true;
  }

  save(): void {
    this.size = 0;
    this.collection.forEach(this.note);
  }

  restore(): void {
    const { collection, keys, values, size } = this;
    let isSame = collection.size === size;
    for (let at = 0; isSame && at < size; at++) {
      isSame =
        "get" in collection ? collection.get(keys[at]) === values[at] : collection.has(keys[at]);
    }
    if (isSame) return;
    collection.clear();
    for (let at = 0; at < size; at++) {
      if ("get" in collection) collection.set(keys[at], values[at]);
      else collection.add(keys[at]);
    }
  }
}
