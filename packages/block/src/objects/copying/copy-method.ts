// A method named `copy` may copy its argument in, or make a clone, or copy itself out to its argument.
// One that requires an argument is taken for the first. Its `length` says nothing of the others, since
// a default value or a wrapper hides a parameter.

/** What the method's text proves: that it takes no object, or returns none but its own. Else undefined. */
export function isCopyIn(method: { length: number }): boolean | undefined {
  if (method.length > 0) return true;
  const source = Function.prototype.toString.call(method);
  if (/\[(native |byte)code\]/.test(source)) return undefined;
  const takesNoObject = /^[\w\s$]*\(\s*(\)|[\w$]+\s*=\s*(true|false|[-!\d"']))/.test(source);
  if (takesNoObject && !/[^.\w]arguments\s*[[.,)]/.test(source)) return false;
  return /=>|\breturn\b(?!\s*(this\s*)?[;}])/.test(source) ? undefined : true;
}

/** Tries the method on two objects that nobody needs. Only a copy in returns no other object. */
export function turnsOutCopyIn(object: { copy(from: unknown): unknown }, other: object): boolean {
  try {
    const result = object.copy(other);
    return result === object || Object(result) !== result;
  } catch {
    // It may need a value that `init` has set. If it throws for that too, the caller hears of it.
    return true;
  }
}
