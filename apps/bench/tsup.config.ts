import { defineConfig } from "tsup";

export default defineConfig([
  {
    entry: { cli: "src/cli.ts", child: "src/hosts/child.ts", thread: "src/workloads/thread.ts" },
    format: "esm",
    target: "node20",
    // The packages and the peers stay outside, so that what is measured is what npm ships.
    skipNodeModulesBundle: true,
    noExternal: [/^@pool\/tests/],
  },
  {
    entry: { page: "src/hosts/page.ts" },
    format: "esm",
    platform: "browser",
    noExternal: [/./],
    splitting: false,
    define: { global: "globalThis" },
  },
]);
