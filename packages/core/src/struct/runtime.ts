import type { TypedArrayType } from "../array-types";
import type { PoolMemory } from "../memory/pool-memory";
import type { Region } from "../memory/region";
import type { RegionState } from "../memory/region-state";
import { type Versioned, versioned } from "../versioned";
import type { LayoutName, ScalarType, StructLayout } from "./types";

/** The components of a matrix, or of a vector, which is one column. */
export interface Shape {
  readonly columns: number;
  readonly rows: number;
  /** Components from one column to the next: `rows`, and any padding. */
  readonly columnLength: number;
}

/** What a field holds one of, or an array of. */
export interface Element {
  /** For a vector or matrix, the type of its components. */
  readonly element: ScalarType | StructRuntime;
  /** Bytes in one scalar, component or struct. */
  readonly width: number;
  /** Undefined but for a vector or matrix. */
  readonly shape: Shape | undefined;
  readonly byteLength: number;
  readonly alignment: number;
}

/** A field, placed. */
export interface Field extends Pick<Element, "element" | "width" | "shape" | "alignment"> {
  readonly name: string;
  /** As it was declared, without any length. Empty for a struct. */
  readonly typeName: string;
  readonly offset: number;
  /** Undefined unless the field is an array. */
  readonly length: number | undefined;
  /** Bytes from one element of an array to the next. */
  readonly stride: number;
  /** Tells an array, vector or matrix field from those of all other structs. */
  readonly arrayId: number;
}

/** Gives a struct the fields that `init` has, and zero in all its other bytes. */
export type Fill = (object: object, init: unknown) => void;

export type Move = (object: object, freed: object) => void;

/** What allocators need of a struct type. Reaching it by key keeps `struct` out of their bundles. */
export interface StructRuntime {
  readonly layout: LayoutName;
  readonly fields: readonly Field[];
  readonly byteLength: number;
  readonly alignment: number;
  /** The class of the struct's objects. */
  readonly type: new (
    state: RegionState,
    offset: number,
  ) => object;
  offsetOf(object: object): number;
  readonly fill: Fill;
  /** A value for `fill` that growth cannot detach. */
  readonly withArraysCopied: (init: unknown) => unknown;
  /** Has an object and its nested ones read their fields from this offset on. */
  place(object: object, offset: number): void;
  /** Moves an object with its bytes to the place of `freed`, which gets the place that it leaves. */
  readonly move: Move;
  /** Memory for a pool's structs: new, or a caller's region. */
  row(pool: { readonly name: string }, region?: Region<boolean>): StructRow;
}

/** Structs that lie one after another, in the slots of an object pool. */
export interface StructRow {
  readonly identity: object;
  readonly layout: LayoutName;
  readonly fields: readonly Field[];
  readonly memory: PoolMemory;
  readonly byteLength: number;
  readonly init: Fill;
  readonly copy: Fill;
  offsetOf(slot: number): number;
  create(slot: number): object;
  /** The object behind a proxy, or else the value itself. */
  unwrap(value: unknown): unknown;
  /** Has an object read its fields from this slot. Moves no bytes. */
  place(object: object, slot: number): void;
  liesAt(object: object, slot: number): boolean;
  /** Makes room for `wanted` structs, or at least `needed`. Returns for how many of the wanted there is. */
  reserve(needed: number, wanted: number): number;
  /** Gives back the memory past the first `count` structs, if that is worth a move. */
  trim(count: number): void;
  readonly move: Move;
  view<A>(type: TypedArrayType<A>, count: number): A;
  /** Where growth detaches views, has the calls that take a value copy its arrays before they grow. */
  guard<Calls extends object>(calls: Calls, isFull: () => boolean): Calls;
}

export const RUNTIME: Versioned<StructRuntime> = /* @__PURE__ */ versioned("struct");

/** Undefined for anything but the result of `struct`. */
export function runtimeOf(type: StructLayout | unknown): StructRuntime | undefined {
  return RUNTIME.of(type);
}
