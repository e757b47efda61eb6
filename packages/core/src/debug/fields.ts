// Tells whether an object was written to, by comparing its fields with a copy of them.

/** By path. */
export type Fields = Map<string, unknown>;

/** An object's own data. What a user's object refers to may be shared, so only structs go deep. */
export function fieldsOf(
  object: object,
  deep: boolean,
  prefix = "",
  fields: Fields = new Map(),
): Fields {
  for (const [name, { value, enumerable }] of Object.entries(
    Object.getOwnPropertyDescriptors(object),
  )) {
    if (!enumerable) continue;
    if (deep && typeof value === "object" && value !== null) {
      fieldsOf(value, deep, `${prefix}${name}.`, fields);
    } else {
      fields.set(prefix + name, value);
    }
  }
  return fields;
}

/** The path of a field that was added, deleted or set to another value, if any was. */
export function changedField(before: Fields, now: Fields): string | undefined {
  return [...now.keys(), ...before.keys()].find(
    (path) => !Object.is(now.get(path), before.get(path)),
  );
}
