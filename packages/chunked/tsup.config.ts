import { libraryBuild } from "../../tsup.base";

export default libraryBuild({
  index: "src/index.ts",
  // In a chunk of its own, since bundlers keep a class that has a computed key, used or not.
  arena: "src/arena/arena.ts",
});
