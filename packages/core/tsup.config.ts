import { libraryBuild } from "../../tsup.base";

export default libraryBuild({
  index: "src/index.ts",
  internal: "src/internal/index.ts",
  trace: "src/trace/index.ts",
});
