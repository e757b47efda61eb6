/** Milliseconds, from a clock that does not jump where the host has one. */
export function now(): number {
  return ((globalThis as { performance?: { now(): number } }).performance ?? Date).now();
}
