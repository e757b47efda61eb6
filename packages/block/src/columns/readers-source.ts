// The text of `readLiteral` and `readInstance` in values.ts, with each key written out. That is no faster.
// But V8 boxes a fraction that a computed key reads, and that is garbage.

interface Part {
  readonly name: string;
  readonly isLoneNumber: boolean;
  readonly first: number;
}

export function readersSource(parts: readonly Part[]): string {
  const caseOf = (part: Part, index: number) => `
    case ${JSON.stringify(part.name)}:
      ${reading(part, index)}
      break;`;
  return `{
    literal(given, parts, numbers, values) {
      for (const key in given) {
        switch (key) {
          ${parts.map(caseOf).join("")}
          default:
            values.partOf(given, key);
        }
      }
    },
    instance(given, parts, numbers, values) {
      ${parts.map(reading).join("")}
    },
  }`;
}

function reading({ name, isLoneNumber, first }: Part, index: number): string {
  return `{
    const value = given[${JSON.stringify(name)}];
    if (${isLoneNumber} && typeof value === "number") {
      numbers[${first}] = value;
      parts[${index}].count = 1;
    } else {
      values.readPart(parts[${index}], value);
    }
  }`;
}
