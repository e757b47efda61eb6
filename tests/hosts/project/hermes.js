// node hermes.js run|compile SCRIPT: runs the script in the last release of hermes-engine-cli,
// or compiles it with the compiler of today's React Native and prints the size of the bytecode.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";

/** React Native supplies `console`, and this Hermes predates `at`, which is ES2022. */
const PRELUDE = `
  globalThis.console = { log: print };
  Object.defineProperty(Array.prototype, "at", {
    value: function (index) { return this[index < 0 ? this.length + index : index]; },
  });`;

const execute = (name, program, ...args) =>
  execFileSync(`node_modules/${name}/linux64-bin/${program}`, ["-w", "-O", ...args], {
    stdio: "inherit",
  });

const TASKS = {
  run(script) {
    writeFileSync(`${script}.hermes.js`, PRELUDE + readFileSync(script, "utf8"));
    execute("hermes-engine-cli", "hermes", `${script}.hermes.js`);
  },
  compile(script) {
    execute("hermes-compiler/hermesc", "hermesc", "-emit-binary", "-out", `${script}.hbc`, script);
    console.log(statSync(`${script}.hbc`).size);
  },
};

const [task, script] = process.argv.slice(2);
TASKS[task](script);
