import { expect, test } from "vitest";
import { compilerErrors } from "../support/compiler";

const projects = [
  ["without Node's types", "tsconfig.without-node.json"],
  ["with Node's Buffer", "tsconfig.json"],
];

test.each(projects)(
  "right calls compile against the built declarations %s, and wrong ones do not",
  (_, project) => {
    expect(compilerErrors(new URL(project, import.meta.url))).toBe("");
  },
);
