import { describe, expect, test } from "vitest";
import { allOk, build, okWithout } from "./program";
import { resultOn } from "./project";

const script = build("esbuild-script");

test("QuickJS runs all but the shared pools, which it refuses", () => {
  expect(resultOn("node", "quickjs.js", script)).toEqual(okWithout("Atomics", "WebAssembly"));
});

describe("workerd, which forbids generated code in a request,", () => {
  const worker = build("esbuild-esm", "worker.js");
  const { disableCodeGeneration: _, ...okAtStartup } = allOk;

  test.each([
    ["allow_eval_during_startup", true],
    ["disallow_eval_during_startup", false],
  ])("runs the program under %s", (flag, mayCompile) => {
    expect(resultOn("node", "workerd.js", worker, flag)).toEqual({
      startup: { mayCompile, outcomes: okAtStartup },
      kept: [3, 2],
      request: { mayCompile: false, outcomes: allOk },
    });
  });
});

const OPTIONAL = [
  "Atomics",
  "SharedArrayBuffer",
  "WebAssembly",
  "Error.captureStackTrace",
  "WeakRef",
  "FinalizationRegistry",
  "Intl",
  "ArrayBuffer.prototype.resize",
  "ArrayBuffer.prototype.transfer",
];

describe("a host with no TextDecoder, performance, structuredClone, timers or crypto", () => {
  test.each(OPTIONAL)("may lack %s too", (name) => {
    expect(resultOn("node", "without.js", script, name)).toEqual(okWithout(name));
  });

  test("may lack all of those", () => {
    expect(resultOn("node", "without.js", script, ...OPTIONAL)).toEqual(okWithout(...OPTIONAL));
  });
});
