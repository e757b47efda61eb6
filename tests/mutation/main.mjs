import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { inOrder, judge, within } from "./judge.mjs";
import { mutantsOf, mutated, sampleOf } from "./mutants.mjs";
import { partByFate, readResults, writeReport } from "./report.mjs";
import {
  describeSurvivor,
  groupBy,
  isDead,
  PASS_MARK,
  packageOf,
  scoreOf,
  scoreTable,
} from "./scores.mjs";
import { compile, compileAll, readSources, root } from "./sources.mjs";
import { findTestFiles, survey } from "./survey.mjs";
import { Tester } from "./tester.mjs";

const SAVE_EVERY_MS = 20_000;
const USAGE = `npm run mutate -- [PART ...] [OPTION ...]

  PART           a package, folder or file, as baal, baal/engine or core/grid.ts (default: all)
  --sample N     try N mutants of each package, drawn uniformly (default: all)
  --seed S       which N (default: a new seed, which is printed)
  --tests NAME   use only the test files that match; may be repeated
  --patience MS  give up on a mutant after that much of the tests (default: try them all)
  --again FILE   try only the mutants that did not die in that report
  --jobs N       mutants at a time (default: one for each core)
  --report FILE  where each mutant's fate goes (default: reports/mutation.json)`;

function refuse(problem) {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const text = (value) => ({ type: "string", default: value });
  const options = {
    sample: { type: "string" },
    seed: text(String(Date.now() % 1e6)),
    tests: { type: "string", multiple: true, default: [] },
    patience: { type: "string" },
    again: { type: "string" },
    jobs: text(String(availableParallelism())),
    report: text(join(root, "reports/mutation.json")),
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    for (const name of ["sample", "patience", "jobs"])
      if (!/^[1-9]\d*$/.test(values[name] ?? "1")) refuse(`--${name} needs a whole number from 1`);
    const earlier = values.again ? readResults(values.again) : [];
    return { ...values, earlier, parts: positionals.length > 0 ? positionals : [""] };
  } catch (error) {
    return refuse(error.message);
  }
}

function filesOf(part, sources) {
  const prefix = part.replace(/(?<=[^/])$/, "/");
  const files = [...sources.keys()].filter((file) => {
    const [, name, path] = /^packages\/(\w+)\/src\/(.*)/.exec(file) ?? [];
    return name && `${name}/${path}/`.startsWith(prefix);
  });
  return files.length > 0 ? files : refuse(`no source is in ${part}`);
}

async function chooseMutants(sources, { parts, sample, seed }) {
  const all = [];
  for (const file of new Set(parts.flatMap((part) => filesOf(part, sources))))
    all.push(...(await mutantsOf(file, sources.get(file))));
  return groupBy(all, packageOf).flatMap(([name, own]) => {
    const chosen = sample ? sampleOf(own, Number(sample), seed) : own;
    console.log(
      `${name}: ${chosen.length} of ${own.length} mutants${sample ? `, seed ${seed}` : ""}`,
    );
    return chosen;
  });
}

const { earlier, ...options } = readOptions();
const sources = readSources();
const { dead, open: mutants } = partByFate(await chooseMutants(sources, options), earlier);
if (options.again) console.log(`${dead.length} died before, and ${mutants.length} are left.`);
const workspace = { root, codes: await compileAll(sources) };
const testers = Array.from({ length: Number(options.jobs) }, () => new Tester(workspace));

/** Each tester takes the next item when it is free. */
function forEach(items, work) {
  const left = items.values();
  return Promise.all(
    testers.map(async (tester) => {
      for (const item of left) await work(item, tester);
    }),
  );
}

const testFiles = await findTestFiles(options.tests);
const { testsOf, usable, unusable } = await survey({ sources, mutants, testFiles, forEach });
console.log(
  `${usable} tests can judge. The report names ${unusable.length} tests or files that cannot.`,
);

const results = [...dead];
const save = () => writeReport(options.report, { options, results, unusable });
const saving = setInterval(save, SAVE_EVERY_MS);
const patienceMs = Number(options.patience ?? Infinity);
const killersByFile = new Map(mutants.map(({ file }) => [file, new Set()]));
await forEach([...mutants.entries()], async ([id, mutant], tester) => {
  const { file } = mutant;
  const killers = killersByFile.get(file);
  // Code that does not compile has told nothing about the tests, so it counts against them.
  const code = await compile(file, mutated(sources.get(file), mutant)).catch(() => undefined);
  const tests = code ? within(inOrder(testsOf[id], killers), patienceMs) : [];
  const started = performance.now();
  const { status, killer, failure } = await judge(tester, { [file]: code }, tests);
  const ms = Math.round(performance.now() - started);
  if (killer) killers.add(killer);
  const result = {
    ...mutant,
    status,
    ms,
    killer: killer && `${killer.file}: ${killer.name}`,
    failure,
  };
  results.push(result);
  if (!isDead(result)) console.log(describeSurvivor(result));
});
for (const tester of testers) tester.stop();
clearInterval(saving);

save();
console.log(`\n${scoreTable(results)}`);
for (const [name, own] of groupBy(results, packageOf)) {
  if (scoreOf(own) >= PASS_MARK) continue;
  console.error(`Under ${PASS_MARK}% of the mutants of ${name} died.`);
  process.exitCode = 1;
}
