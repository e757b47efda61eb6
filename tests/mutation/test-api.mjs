// What a test file imports from vitest, with its `expect` and `vi` but not its runner.
import { readFileSync } from "node:fs";
import { chai, expect, vi } from "vitest";

// Vitest's own needs its runner, and would write a file that is missing. This takes an absolute path.
chai.Assertion.addMethod("toMatchFileSnapshot", function (path) {
  this.equal(readFileSync(path, "utf8"));
});

/** Adds `.each`, `.runIf` and `.skipIf` to `describe` or `test`. */
function withModifiers(declare) {
  const skip = Object.assign(() => {}, { each: () => () => {} });
  declare.each = (rows) => (title, body) => {
    const areLists = rows.every(Array.isArray);
    rows.forEach((row, index) => {
      const args = areLists ? row : [row];
      declare(`${title} [${typeof args[0] === "string" ? args[0] : index}]`, () => body(...args));
    });
  };
  declare.runIf = (runs) => (runs ? declare : skip);
  declare.skipIf = (skips) => declare.runIf(!skips);
  return declare;
}

export function createTestApi() {
  let tests;
  let scope;
  const cleanups = [];

  async function run({ hooks }, body) {
    try {
      for (const hook of hooks) await hook();
      await body();
    } finally {
      while (cleanups.length > 0) await cleanups.pop()();
      vi.restoreAllMocks();
      vi.unstubAllGlobals();
    }
  }

  const vitest = {
    expect,
    vi,
    describe: withModifiers((title, body) => {
      const outer = scope;
      scope = { titles: [...outer.titles, title], hooks: [...outer.hooks] };
      body();
      scope = outer;
    }),
    test: withModifiers((title, body) => {
      const own = scope;
      tests.push({ name: [...own.titles, title].join(" > "), run: () => run(own, body) });
    }),
    beforeEach: (hook) => scope.hooks.push(hook),
    beforeAll(hook) {
      let result;
      scope.hooks.push(() => (result ??= Promise.resolve(hook())));
    },
    onTestFinished: (cleanup) => cleanups.push(cleanup),
  };

  /** The tests that `loadFile` declares. */
  function collect(loadFile) {
    tests = [];
    scope = { titles: [], hooks: [] };
    loadFile();
    return tests;
  }
  return { vitest, collect };
}
