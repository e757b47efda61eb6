import { defineConfig } from "tsup";

export default defineConfig({
  entry: { cli: "src/cli.ts", child: "src/child.ts", replay: "src/replay/index.ts" },
  format: "esm",
  target: "node20",
  // dist/web is left to the build of the web page.
  clean: ["!web/**"],
  // Bundling turns `const` into `var`, which V8 does not fold. This inlines the constants.
  minifySyntax: true,
});
