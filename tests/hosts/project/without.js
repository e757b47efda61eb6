// node without.js SCRIPT [NAME...]: runs the script in V8, with no global of Node or of the web but
// `console`, and without the named parts of the language, such as `Error.captureStackTrace`.
import { readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";

const [script, ...names] = process.argv.slice(2);
const context = createContext({ console });
for (const name of names) {
  if (runInContext(`delete globalThis.${name}; typeof ${name}`, context) !== "undefined")
    throw new Error(`${name} is still there`);
}
runInContext(readFileSync(script, "utf8"), context, script);
