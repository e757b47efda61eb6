// What a struct object holds. The keys are plain, so that a proxy passes them on, and not
// enumerable, so that nothing shows them. A literal key also takes the least bytecode to read.
import type { RegionState } from "../memory/region-state";
import { type FieldViews, fieldViewsOf } from "./field-views";

export interface StructState {
  "#views": FieldViews;
  /** Its offset, counted in elements of each width that its fields have. */
  "#views/1": number;
  "#views/2": number;
  "#views/4": number;
  "#views/8": number;
  /** The nested objects and the arrays of accessors that were made so far. */
  "#views/parts": unknown[];
}

export type IndexKey = `#views/${1 | 2 | 4 | 8}`;

const SELF = /* @__PURE__ */ Symbol("self");

export function isStateKey(name: string): boolean {
  return /^#views($|\/([1248]|parts)$)/.test(name);
}

export function indexKey(width: number): IndexKey {
  return `#views/${width}` as IndexKey;
}

/** Writable, since a proxy must not wrap the value of a constant property. */
export function hide(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true });
}

/** Lets `selfOf` find an object that a pool may free or move. */
export function withSelf(object: object): object {
  hide(object, SELF, object);
  return object;
}

/**
 * The object behind a proxy, or else the value itself. A proxy wraps what it reads, but not what a
 * descriptor holds.
 */
export function selfOf(value: unknown): unknown {
  return Object.getOwnPropertyDescriptor(Object(value), SELF)?.value ?? value;
}

/** Returns what the constructor of a struct's objects does. */
export function stateMaker(
  widths: number[],
  hasParts: boolean,
): (object: object, state: RegionState, offset: number) => void {
  const keys = widths.map(indexKey);
  return (object, state, offset) => {
    hide(object, "#views", fieldViewsOf(state));
    for (let at = 0; at < keys.length; at++) {
      hide(object, keys[at], (offset / widths[at]) >>> 0);
    }
    if (hasParts) hide(object, "#views/parts", []);
  };
}

export function ownerOf(object: object): string {
  return (object as StructState)["#views"].regionState().owner;
}
