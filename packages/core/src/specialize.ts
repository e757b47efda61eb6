// The only generated code in these packages.
//
// V8 keeps type feedback for each function in the source, not for each closure. Library code that
// meets the objects of more than four classes goes megamorphic: it stops inlining, and boxes the
// doubles that it passes on. A fresh copy of that code for each class stays monomorphic.

let copies = 0;
let canCompile = true;

/**
 * Calls a fresh copy of `factory`, or `factory` itself where the host forbids compiling or a build
 * tool has tied its source to outside helpers. Both behave alike.
 *
 * The factory must use nothing but its arguments and the language's globals, and must have no
 * effect beyond its result. Only its own source is compiled: user data stays in the arguments.
 */
export function specialize<Args extends unknown[], Result>(
  factory: (...args: Args) => Result,
): (...args: Args) => Result {
  let copy = factory;
  if (canCompile) {
    try {
      // The number defeats the compilation cache, whose hits share their feedback.
      copy = new Function(`"use strict";return ${factory}//${copies++}`)();
    } catch {
      canCompile = false;
    }
  }
  return (...args) => {
    try {
      return copy(...args);
    } catch {
      return factory(...args);
    }
  };
}
