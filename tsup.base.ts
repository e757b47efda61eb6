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
    treeshake: { moduleSideEffects: false },
    // Bundling turns `const` into `var`, which V8 loads and checks at each use. Terser puts the
    // values in. Names and layout stay, for stack traces and for readers.
    minify: "terser",
    terserOptions: {
      mangle: false,
      compress: {
        passes: 3,
        sequences: false,
        join_vars: false,
        keep_fnames: true,
        keep_classnames: true,
        reduce_funcs: false,
      },
      format: { beautify: true, indent_level: 2, preserve_annotations: true },
    },
    dts: { banner: '/// <reference lib="esnext.disposable" />' },
  };
}
