// Each takes options, and returns what makes a model whose geometry follows from a seed.
import { RangeAllocator } from "@pool/baal";
import { ColumnPool } from "@pool/block";
import { Arena } from "@pool/chunked";
import { ArenaModel } from "./arena-model";
import { inWasm } from "./backings";
import { columnFieldsFor } from "./column-fields";
import { ColumnModel } from "./column-model";
import { RangeModel } from "./range-model";
import { countFor } from "./scale";
import { asIs } from "./wrappers";

/** A third of these have the largest size there is, and lengths to match. */
export function ranges({ expandable = false, wrap = asIs, scale = 1 } = {}) {
  return (seed: number) => {
    const unit = seed % 3 === 0 ? 2 ** 18 + 1 : 1;
    const maxSize = Math.min((3000 + (seed % 30_000)) * unit * scale, 2 ** 32 - 1);
    const size = expandable ? seed % 100 : maxSize;
    const pool = wrap(new RangeAllocator({ size, expandable, maxSize, seed }));
    return new RangeModel({ pool, expandable, maxSize, unit });
  };
}

/** With `startsSmall`, the region must grow for the larger capacities. */
export function columns({ backing, wrap = asIs, scale = 1, startsSmall = false } = {}) {
  return (seed: number) => {
    const fields = columnFieldsFor(seed);
    const maxCapacity = startsSmall ? 600 : countFor(seed, 150, scale);
    const capacity = (seed >> 3) % (maxCapacity + 1);
    const memory = backing?.(ColumnPool.requiredBytes(fields, startsSmall ? 0 : maxCapacity), seed);
    const pool = wrap(new ColumnPool(fields, { capacity, seed, region: memory?.region }));
    return new ColumnModel({ ...memory, pool, fields, maxCapacity });
  };
}

export const wasmColumns = ({ shared = false, wrap = asIs } = {}) =>
  columns({ backing: inWasm({ shared, growable: true }), wrap, startsSmall: true });

export function arena({ backing, wrap = asIs, scale = 1 } = {}) {
  return (seed: number) => {
    const size = 199 + countFor(seed, 5000, scale);
    const memory = backing?.(size, seed);
    const pool = wrap(new Arena(memory ? { region: memory.region } : { size }));
    return new ArenaModel({ ...memory, pool, isWatched: wrap !== asIs });
  };
}
