import { expect, test } from "vitest";
import { compilerErrors } from "../support/compiler";
import { thinned } from "../support/effort";

const projects = [
  ["without Node's types", "tsconfig.without-node.json"],
  ["with Node's Buffer", "tsconfig.json"],
];

test.each(thinned(projects, 2))(
  "right calls compile against the built declarations %s, and wrong ones do not",
  (_, project) => {
    expect(compilerErrors(new URL(project, import.meta.url))).toBe("");
  },
);
