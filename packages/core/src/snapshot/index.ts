/**
 * Rolls pools back, and saves them to a file.
 * @module @pool/core/snapshot
 */
export { Snapshot } from "./snapshot";
