// node quickjs.js SCRIPT: runs the script in QuickJS, with nothing added but `console.log`.
import { readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";

const context = (await getQuickJS()).newContext();
const print = context.newFunction("print", (text) => console.log(context.getString(text)));
context.setProp(context.global, "print", print);
context.unwrapResult(context.evalCode("globalThis.console = { log: print };"));
context.unwrapResult(context.evalCode(readFileSync(process.argv[2], "utf8"), "script.js"));
