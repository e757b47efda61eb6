// Runs the tests of `npm test` once with no mutant, to learn which of them meet which.
import { relative } from "node:path";
import { createVitest } from "vitest/node";
import { withProbes } from "./probes.mjs";
import { compile, root } from "./sources.mjs";

const SURVEY_LIMIT_MS = 120_000;
/** A test that runs alone is not yet optimised, and may be the first to load a library. */
const limitFor = (cpuMs) => 1500 + 10 * cpuMs;

/** Each file once for each vitest project that has it. */
export async function findTestFiles(filters) {
  const vitest = await createVitest("test", { root, watch: false });
  const specifications = await vitest.globTestSpecifications(filters);
  await vitest.close();
  const projects = new Map(
    specifications.map(({ project }) => [project, { execArgv: project.config.execArgv }]),
  );
  return specifications.map(({ project, moduleId }) => ({
    project: projects.get(project),
    file: relative(root, moduleId).replaceAll("\\", "/"),
  }));
}

async function probedVariant(sources, mutants) {
  const changes = {};
  const numbered = mutants.map((mutant, id) => ({ ...mutant, id }));
  for (const file of new Set(mutants.map((mutant) => mutant.file))) {
    const own = numbered.filter((mutant) => mutant.file === file);
    changes[file] = await compile(file, withProbes(sources.get(file), own));
  }
  return { changes, probeCount: mutants.length };
}

/** Returns the tests that meet each mutant, and those that fail here and so can judge none. */
export async function survey({ sources, mutants, testFiles, forEach }) {
  const probed = await probedVariant(sources, mutants);
  const testsOf = mutants.map(() => []);
  const unusable = [];
  let usable = 0;

  await forEach(testFiles, async (testFile, tester) => {
    const variant = { ...probed };
    const run = (index) => tester.run(variant, { ...testFile, index, limitMs: SURVEY_LIMIT_MS });
    const loading = await run();
    if (loading.failure) unusable.push({ file: testFile.file, failure: loading.failure });
    for (const [index, name] of (loading.names ?? []).entries()) {
      const { failure, cpuMs, met } = await run(index);
      if (failure) {
        unusable.push({ file: testFile.file, name, failure });
        continue;
      }
      usable++;
      const limitMs = limitFor(cpuMs + loading.cpuMs);
      const test = { ...testFile, index, name, cpuMs, loadMs: loading.cpuMs, limitMs };
      for (const id of new Set([...loading.met, ...met])) testsOf[id].push(test);
    }
  });
  return { testsOf, usable, unusable };
}
