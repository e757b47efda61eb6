// The bytes that `watch` fills memory with.

/** Allocated, and not written yet. */
export const FRESH = 0xcd;
export const FREED = 0xdd;
export const GUARD = 0xfd;
