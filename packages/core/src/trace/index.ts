export { TRACE_LIMITS } from "./limits";
export { type ParseTraceOptions, parseTrace } from "./parse";
export { CallKind, type Trace } from "./trace";
