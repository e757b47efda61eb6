// npm run mutate                                     the engines and the shared pools
// npm run mutate -- --mutate "packages/*/src/**"     any other files
// npm run mutate -- --incremental                    keep the results for code that has not changed

// A mutant that survives meets every test, so the stepped ones try only some of their steps.
process.env.STEP_STRIDE ??= "11";

export default {
  plugins: ["./tests/mutation/runner.mjs"],
  testRunner: "bundled",
  // Some mutants make very large pools, which the collector is slow to release.
  maxTestRunnerReuse: 150,
  mutate: [
    "packages/baal/src/engine/*.ts",
    "packages/baal/src/heap/{heap,hot-paths,runs,growth,alignments,arrays,realloc,compaction}.ts",
    "packages/baal/src/ranges/*.ts",
    "packages/block/src/{slots,take,release,blocks,handles,orders/*}.ts",
    "packages/chunked/src/{chunks,free-list}.ts",
    "packages/{baal,chunked,core}/src/shared/*.ts",
    "packages/core/src/grid.ts",
  ],
  ignorePatterns: ["dist", ".turbo", "/apps/bench"],
  disableTypeChecks: false,
  timeoutMS: 2000,
  reporters: ["clear-text", "progress", "html", "json"],
  clearTextReporter: { reportTests: false, reportMutants: false },
  thresholds: { high: 90, low: 90, break: 90 },
};
