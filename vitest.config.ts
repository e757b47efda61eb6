import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export function configFor(effort: "quick" | "exhaustive") {
  const isExhaustive = effort === "exhaustive";
  return defineConfig({
    resolve: {
      // Tests run on the source. Those that start a thread or a process use the built packages.
      alias: [
        { find: /^@pool\/(core|baal|block|chunked)$/, replacement: `${packages}/$1/src/index.ts` },
        { find: /^@pool\/core\/(\w+)$/, replacement: `${packages}/core/src/$1/index.ts` },
      ],
    },
    test: {
      env: { TEST_EFFORT: effort },
      exclude: [
        "tests/{browser,hosts,install,node_modules}/**",
        ...(isExhaustive ? [] : ["**/*.exhaustive.test.ts"]),
      ],
      testTimeout: 120_000,
      maxWorkers: "100%",
      // A new process for each file would cost more than the quick tests themselves.
      isolate: isExhaustive,
      restoreMocks: true,
      chaiConfig: { truncateThreshold: 400 },
      unstubGlobals: true,
      projects: [
        {
          extends: true,
          test: {
            name: "packages",
            include: ["packages/*/test/*.test.ts", "tests/*/*.test.ts"],
          },
        },
        // In workers of their own, since a benchmark turns code generation off for good.
        { extends: true, test: { name: "apps", include: ["apps/*/test/*.test.ts"] } },
        {
          extends: true,
          test: {
            name: "no generated code",
            include: [
              "packages/block/test/*.test.ts",
              "packages/*/test/{struct,pooled,figures}.test.ts",
              ...(isExhaustive ? ["tests/snapshots/*.test.ts"] : []),
              "tests/structs/{gpu-layouts,alignment,assign,field-types}.test.ts",
            ],
            execArgv: ["--disallow-code-generation-from-strings"],
          },
        },
      ],
    },
  });
}

export default configFor("quick");
