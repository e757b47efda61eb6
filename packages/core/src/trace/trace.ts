/** The values of `Trace.kinds`. */
export const CallKind = { ALLOC: 0, REALLOC: 1, FREE: 2 } as const;
export type CallKind = (typeof CallKind)[keyof typeof CallKind];

/**
 * The calls of one program to its allocator. Call `i` is `kinds[i]`, `ids[i]` and `sizes[i]`.
 *
 * A replay needs no special cases: `ALLOC` names an id that is not live, `REALLOC` and `FREE` name
 * one that is, and every request is of 1 byte or more. Ids may still be live after the last call.
 * A trace is plain data, which survives structured cloning.
 */
export interface Trace {
  readonly name: string;
  /** A `CallKind` for each call. */
  readonly kinds: Uint8Array;
  /** Renumbered, and used again once freed, so that each is below `peakCount`. */
  readonly ids: Uint32Array;
  /** The bytes asked for; 0 for a free. */
  readonly sizes: Uint32Array;
  /** The most allocations that are live at once. */
  readonly peakCount: number;
  /** The most requested bytes that are live at once. */
  readonly peakBytes: number;
}
