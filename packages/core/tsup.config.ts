import { libraryBuild } from "../../tsup.base";

export default libraryBuild({
  index: "src/index.ts",
  internal: "src/internal/index.ts",
  debug: "src/debug/index.ts",
  memfd: "src/memfd/index.ts",
  trace: "src/trace/index.ts",
});
