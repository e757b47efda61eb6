import { libraryBuild } from "../../tsup.base";

export default libraryBuild({
  index: "src/index.ts",
  internal: "src/internal/index.ts",
  // In a chunk of its own, since bundlers keep a class that has a computed key, used or not.
  "byte-pool-base": "src/byte-pool-base.ts",
  debug: "src/debug/index.ts",
  memfd: "src/memfd/index.ts",
  snapshot: "src/snapshot/index.ts",
  trace: "src/trace/index.ts",
});
