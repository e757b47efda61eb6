// A process that runs one test for each message of its `Tester`.
import { freshModules } from "./modules.mjs";
import { createTestApi } from "./test-api.mjs";
import { startWatchdog } from "./watchdog.mjs";

const { allow, spentMs } = startWatchdog();
let workspace;
let copy;

function freshCopy({ changes, probeCount = 0 }) {
  const { vitest, collect } = createTestApi();
  const met = new Uint8Array(probeCount);
  const codes = { ...workspace.codes, ...changes };
  const load = freshModules({ root: workspace.root, codes, vitest, met });
  const files = new Map();
  function testsOf(file) {
    if (!files.has(file))
      files.set(
        file,
        collect(() => load(file)),
      );
    return files.get(file);
  }
  return { met, testsOf };
}

function takeMet() {
  const { met } = copy;
  const ids = [];
  for (let id = met.indexOf(1); id >= 0; id = met.indexOf(1, id + 1)) ids.push(id);
  met.fill(0);
  return ids;
}

/** With no `index`, it only loads the file and names its tests. */
async function attempt({ file, index }) {
  try {
    const tests = copy.testsOf(file);
    if (index === undefined) return { names: tests.map(({ name }) => name) };
    await tests[index]?.run();
    return {};
  } catch (error) {
    return { failure: `${error?.name}: ${error?.message}`.slice(0, 200) };
  }
}

process.on("message", async (request) => {
  workspace = request.workspace ?? workspace;
  if (request.variant) copy = freshCopy(request.variant);
  const before = spentMs();
  allow(request.limitMs);
  const outcome = await attempt(request);
  allow();
  process.send({ ...outcome, cpuMs: spentMs() - before, met: takeMet() });
});
process.on("disconnect", () => process.exit());
