import type { Options } from "tsup";

/** The build of a published package: ESM, CJS and declarations for each entry. */
export function libraryBuild(entry: Record<string, string>): Options {
  return {
    entry,
    format: ["esm", "cjs"],
    target: "es2022",
    platform: "neutral",
    clean: true,
    external: [/^node:/],
    removeNodeProtocol: false,
    // Entries share chunks in both formats, so that each class exists once.
    splitting: true,
    // Has Rollup write the CJS chunks. The default converter turns `?.` into slow helper calls.
    treeshake: true,
    // Bundling turns `const` into `var`, which V8 does not fold. This inlines the constants.
    minifySyntax: true,
    dts: { banner: '/// <reference lib="esnext.disposable" />' },
  };
}
