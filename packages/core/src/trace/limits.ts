/** The most that `parseTrace` takes. Past any of these it throws `BAD_TRACE`. */
export const TRACE_LIMITS: Readonly<{
  /** The length of the input: bytes, or the characters of a string. */
  inputBytes: number;
  /** Calls in one trace. */
  calls: number;
  /** Ids that are live at once. An id itself may be any safe integer from 0 up. */
  liveIds: number;
  /** Bytes in one request. */
  requestBytes: number;
}> = /* @__PURE__ */ Object.freeze({
  inputBytes: 268_435_456,
  calls: 10_000_000,
  liveIds: 4_000_000,
  requestBytes: 4_294_967_295,
});
