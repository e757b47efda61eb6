import { beforeAll, describe, expect, test } from "vitest";
import { PACKAGES } from "../install/commands";
import { allOk, build, okWithout } from "./program";
import { isLinux, resultOn } from "./project";

const hasHermes = isLinux && process.arch === "x64";

describe.each(["0.89", "0.81", "0.81-default", "0.81-canary"])(
  "the preset of React Native %s",
  (preset) => {
    test("takes every built file", () => {
      const paths = resultOn("node", "react-native-files.js", preset);
      for (const name of PACKAGES)
        for (const file of ["index.js", "index.cjs"])
          expect(paths.map((path) => path.replaceAll("\\", "/"))).toContain(`${name}/dist/${file}`);
    });

    describe.each(["esm", "cjs"])("makes of the %s build a program that", (format) => {
      let bundle: string;
      beforeAll(() => {
        bundle = build(`react-native-${preset}-${format}`);
      }, 180_000);

      test("runs with generated code", () => expect(resultOn("node", bundle)).toEqual(allOk));

      test("runs without generated code", () => {
        expect(resultOn("node", "--disallow-code-generation-from-strings", bundle)).toEqual(allOk);
      });

      // Hermes 0.12 has no classes, and today's comes from npm only as a compiler.
      if (preset === "0.89") {
        test.runIf(hasHermes)("today's Hermes compiles", () => {
          expect(resultOn("node", "hermes.js", "compile", bundle)).toBeGreaterThan(0);
        });
      } else {
        test.runIf(hasHermes)("runs in Hermes 0.12", () => {
          expect(resultOn("node", "hermes.js", "run", bundle)).toEqual(
            okWithout(
              "Atomics",
              "SharedArrayBuffer",
              "WebAssembly",
              "ArrayBuffer.prototype.resize",
            ),
          );
        });
      }
    });
  },
);
