/**
 * Records and reads allocation traces.
 * @module @pool/core/trace
 */
export { TRACE_LIMITS } from "./limits";
export { type ParseTraceOptions, parseTrace } from "./parse";
export { type Recorded, type RecordOptions, record } from "./record";
export type { Recording } from "./recording";
export { CallKind, type Trace } from "./trace";
