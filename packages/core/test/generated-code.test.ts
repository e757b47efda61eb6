import { expect, onTestFinished, test, vi } from "vitest";
import { compile, disableCodeGeneration } from "../src/generated-code";
import { realm } from "../src/realm";

function allowCompiling() {
  const { mayCompile } = realm();
  onTestFinished(() => Object.assign(realm(), { mayCompile }));
  realm().mayCompile = true;
}

test("nothing is tried after disableCodeGeneration", () => {
  allowCompiling();
  expect(compile("6 * 7")).toBe(42);
  disableCodeGeneration();
  const evaluate = vi.fn();
  compile("6 * 7", evaluate);
  expect(evaluate).not.toHaveBeenCalled();
});

test.each([
  ["a content security policy is the last", EvalError, undefined],
  ["any other error is not", RangeError, 42],
])("a try that fails for %s", (_cause, Failure, next) => {
  allowCompiling();
  const refuse = () => {
    throw new Failure();
  };
  expect([compile("6 * 7", refuse), compile("6 * 7")]).toEqual([undefined, next]);
});

test("other copies of core find the ban, under the name that all releases use", () => {
  allowCompiling();
  disableCodeGeneration();
  expect(globalThis[Symbol.for("@pool/core.realm")].mayCompile).toBe(false);
});
