// A score is only worth what a kill is: these run a small workspace through a real worker.
import { afterAll, expect, test } from "vitest";
import { judge } from "./judge.mjs";
import { compile, compileAll, root } from "./sources.mjs";
import { Tester } from "./tester.mjs";

const TESTS = [
  'test("right", () => expect(double(2)).toBe(4));',
  'test("broken", () => expect(1).toBe(2));',
  'test("spoils", () => void spoiled.push(1));',
  'test("needs no spoiler", () => expect(spoiled).toEqual([]));',
  'test("starts a process", () => execSync("true"));',
];
const [right, broken, spoils, needsNoSpoiler, startsProcess] = TESTS.keys();
const subject = (body: string) => `export function double(n) { ${body} }`;
const sources = new Map([
  ["tests/subject.ts", subject("return n * 2;")],
  [
    "tests/subject.test.ts",
    `import { execSync } from "node:child_process";
    import { expect, test } from "vitest";
    import { double } from "./subject";
    const spoiled = [];
    ${TESTS.join("\n")}`,
  ],
]);
const project = { execArgv: [] };
const tester = new Tester({ root, codes: await compileAll(sources) });
afterAll(() => tester.stop());

async function statusOf(body: string, indexes: number[]) {
  const file = "tests/subject.test.ts";
  const tests = indexes.map((index) => ({ project, file, index, limitMs: 1000 }));
  const changes = { "tests/subject.ts": await compile("tests/subject.ts", subject(body)) };
  return (await judge(tester, changes, tests)).status;
}

test.each([
  ["a wrong result", "killed", "return n;", [right]],
  ["a wrong result, after a test that passes", "killed", "return n;", [spoils, right]],
  ["the same result", "survived", "return n + n;", [right]],
  ["no test", "not met", "return n;", []],
  ["a test that fails anyway", "survived", "return n;", [broken]],
  ["a test that another has spoiled", "survived", "return n;", [spoils, needsNoSpoiler]],
  ["a test that leaves the process", "survived", "return n;", [startsProcess]],
  ["a loop with no end", "endless", "for (;;);", [right]],
  [
    "a long sleep",
    "endless",
    "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1e6); return n * 2;",
    [right],
  ],
])("a mutant with %s counts as %s", async (_what, status, body, indexes) => {
  expect(await statusOf(body, indexes)).toBe(status);
});
