/** Gives each file the same share of time, quickest tests first. The killers of neighbours lead. */
export function inOrder(tests, killers) {
  const spent = new Map();
  const turns = tests
    .toSorted((a, b) => a.cpuMs - b.cpuMs)
    .map((test) => {
      const turn = (spent.get(test.file) ?? test.loadMs / 4) + test.cpuMs + 1;
      spent.set(test.file, turn);
      return { test, turn: killers.has(test) ? test.cpuMs / 100 : turn };
    });
  return turns.sort((a, b) => a.turn - b.turn).map(({ test }) => test);
}

/** The leading `tests`, up to the one that uses up `patienceMs`. */
export function within(tests, patienceMs) {
  const loaded = new Set();
  let spentMs = 0;
  return tests.filter(({ file, cpuMs, loadMs }) => {
    const isTimeLeft = spentMs < patienceMs;
    spentMs += cpuMs + (loaded.has(file) ? 0 : loadMs / 4);
    loaded.add(file);
    return isTimeLeft;
  });
}

/**
 * Tries `tests` on the mutant that has `changes`. A failure kills it only if that test, when it runs
 * alone, fails with the mutant and passes without.
 */
export async function judge(tester, changes, tests) {
  let variant = { changes };
  let isAlone = true;
  for (const test of tests) {
    const { failure, isEndless } = await tester.run(variant, test);
    if (!failure) {
      isAlone = false;
      continue;
    }
    if (isAlone || (await tester.run({ changes }, test)).failure) {
      if (!(await tester.run({ changes: {} }, test)).failure)
        return { status: isEndless ? "endless" : "killed", killer: test, failure };
      // An earlier test may have spoiled the process.
      tester.stop();
    }
    variant = { changes };
    isAlone = true;
  }
  return { status: tests.length > 0 ? "survived" : "not met" };
}
