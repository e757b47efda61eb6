import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";

export const USAGE = `usage: npm run fuzz -- [--seconds N] [--calls N] [--seed N]
It stops after the round that reaches either limit. With neither, it runs for 60 seconds.`;

const WHOLE = { pattern: /^\d{1,15}$/, wanted: "a whole number from 0, of up to 15 digits" };
const FORMS = {
  seconds: { pattern: /^\d+(\.\d+)?$/, wanted: "a number from 0" },
  calls: WHOLE,
  seed: WHOLE,
};

/** @throws An error that names the argument at fault. */
export function readArguments(args: string[]) {
  const options = Object.fromEntries(Object.keys(FORMS).map((name) => [name, { type: "string" }]));
  const given = Object.entries(parseArgs({ args, options }).values).map(([name, text]) => {
    const { pattern, wanted } = FORMS[name];
    if (!pattern.test(text)) throw new Error(`--${name} must be ${wanted}, not "${text}"`);
    return [name, Number(text)];
  });
  const { seconds, calls, seed } = Object.fromEntries(given);
  return {
    seconds: seconds ?? (calls === undefined ? 60 : Infinity),
    calls: calls ?? Infinity,
    seed: seed ?? randomInt(2 ** 30),
  };
}
