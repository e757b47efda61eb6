// What the allocator packages build on. Not for applications.
export { fail, show } from "../error";
export { Grid, lowestBit } from "../grid";
export { unlessRefused, withLength } from "../host";
export { Listeners } from "../listeners";
export * from "../options";
export { PoolBase } from "../pool-base";
export { checkArrayType, type Lease, leaseOwn, leaseRegion, RegionPool } from "../region-pool";
export { Space } from "../space";
export { specialize } from "../specialize";
