import { expect, test } from "vitest";
import { compilerErrors } from "./support/compiler";

test("right calls compile against the built declarations, and wrong ones do not", () => {
  expect(compilerErrors(new URL("types", import.meta.url))).toBe("");
});
