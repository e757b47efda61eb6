import { libraryBuild } from "../../tsup.base";

export default libraryBuild({
  index: "src/index.ts",
  // Each in a chunk of its own, since bundlers keep a class that has a computed key, used or not.
  "block-allocator": "src/objects/block-allocator.ts",
  "column-pool": "src/columns/column-pool.ts",
  // Else it would join one of those chunks, which the other would then need.
  swaps: "src/swaps.ts",
});
