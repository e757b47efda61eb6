/** Has a length of 0 once the bytes that it stands for are out of reach. */
export interface ReadyView {
  readonly length: number;
}

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
export const NO_WORDS: Int32Array = /* @__PURE__ */ new Int32Array(0);

/**
 * The view itself, unless its buffer is resizable. In Node 20, an optimised read of `length` that has
 * once met a view of such a buffer misses the detaching of every other. So the hot paths never meet one.
 */
export function readyViewOf(view: Uint8Array): ReadyView {
  if (!(view.buffer as { resizable?: boolean }).resizable) return view;
  return new ResizableView(view);
}

class ResizableView implements ReadyView {
  constructor(private readonly view: Uint8Array) {}

  get length(): number {
    return this.view[0] === undefined ? 0 : 1;
  }
}
