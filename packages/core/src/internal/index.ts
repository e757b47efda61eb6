// What the allocator packages build on. Not for applications.
export type * from "../books";
export { BytePoolBase } from "../byte-pool-base";
export * from "../checks";
export { fail, show } from "../error";
export { compile } from "../generated-code";
export { Grid, lowestBit } from "../grid";
export { cutTo, DISPOSE, unlessRefused, withLength } from "../host";
export { INSPECTOR, type TemporaryListener } from "../inspector";
export { forAll, Listeners } from "../listeners";
export * from "../memory/limits";
export { PoolMemory } from "../memory/pool-memory";
export type { RegionState } from "../memory/region-state";
export { realm } from "../realm";
export { handleKeyOf, scramble } from "../seed";
export { SharedHeader } from "../shared/header";
export { runtimeOf, type StructRow, type StructRuntime } from "../struct/runtime";
export { jsTypeOf, VECTORS, WIDTHS } from "../struct/type-tables";
