import { ownBacking } from "./backing";
import { fail } from "./error";
import { type Region, regionOf, spaceOf } from "./region";
import { Space } from "./space";

/** The memory that a pool allocates from. */
export interface Lease {
  readonly space: Space;
  readonly region: Region<boolean>;
  /** True if the pool made the memory, and releases it at the end. */
  readonly owned: boolean;
}

/** New memory that ends at `end`, moves when it passes `capacity`, and stops at `limit`. */
export function leaseOwn(
  owner: string,
  end: number,
  capacity: number,
  limit: number,
  { start = 0, type }: { start?: number; type?: SharedArrayBufferConstructor } = {},
): Lease {
  const backing = ownBacking(owner, Math.max(end, capacity), limit, type);
  const space = new Space(owner, backing, start, end);
  return { space, region: regionOf(space), owned: true };
}

export function leaseRegion(owner: string, region: Region<boolean>): Lease {
  const space = spaceOf(owner, region);
  if (space.tenant) {
    const other = space.tenant.name();
    fail("INVALID_OPTION", owner, `the region is in use by ${other}; give each pool its own`);
  }
  space.refresh();
  return { space, region, owned: false };
}
