// Ways to turn the rows of some heats into one figure.
import type { HeatResult, Row } from "./runner";

type Picker = (contestant: Pick<Row, "name" | "role">) => boolean;

export interface Measure {
  /** Whether a contestant has to run for this. */
  readonly needs: Picker;
  /** Not finite if one of them did not. */
  of(rows: Row[]): number;
}

export type Combine = (values: number[]) => number;

export interface Figure {
  readonly what: string;
  /** The start of its heats' ids. */
  readonly heats: string;
  readonly measure: Measure;
  readonly combine: Combine;
}

const named =
  (wanted: string): Picker =>
  ({ name }) =>
    name === wanted;

function ratio(above: Picker, below: Picker): Measure {
  const fastest = (rows: Row[]) =>
    rows.length > 0 ? Math.min(...rows.map(({ ns }) => ns)) : Number.NaN;
  return {
    needs: (contestant) => above(contestant) || below(contestant),
    of: (rows) => fastest(rows.filter(above)) / fastest(rows.filter(below)),
  };
}

/** One contestant's time over another's. */
export const over = (above: string, below: string): Measure => ratio(named(above), named(below));
/** A contestant's speed over the fastest peer's. */
export const lead = (name: string): Measure => ratio(({ role }) => role === "peer", named(name));
export const collections: Measure = {
  needs: () => true,
  of: (rows) => Math.max(...rows.map((row) => row.collections ?? Number.NaN)),
};

export const collectionsOf = (name: string): Measure => ({
  needs: named(name),
  of: (rows) => rows.find(named(name))?.collections ?? Number.NaN,
});

export const mean: Combine = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const least: Combine = (values) => Math.min(...values);
export const most: Combine = (values) => Math.max(...values);

export const covers = ({ heats }: Figure, { id }: { id: string }): boolean => id.startsWith(heats);

/** Not finite if the results do not give it. */
export function valueIn(results: HeatResult[], figure: Figure): number {
  const covered = results.filter((heat) => covers(figure, heat));
  return figure.combine(covered.map(({ rows }) => figure.measure.of(rows)));
}
