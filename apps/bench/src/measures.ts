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

const isPeer: Picker = ({ role }) => role === "peer";

const fastest = (needs: Picker): Measure => ({
  needs,
  of(rows) {
    const times = rows.filter(needs).map(({ ns }) => ns);
    return times.length > 0 ? Math.min(...times) : Number.NaN;
  },
});

const ratio = (above: Picker, below: Picker): Measure => quotient(fastest(above), fastest(below));

/** One contestant's time over another's. */
export const over = (above: string, below: string): Measure => ratio(named(above), named(below));
/** A contestant's speed over the fastest peer's. */
export const lead = (name: string): Measure => ratio(isPeer, named(name));
/** A contestant's time over the fastest peer's. */
export const overPeers = (name: string): Measure => ratio(named(name), isPeer);
/** A contestant's time over that of the fastest of some ways to use one peer. */
export const overBestOf = (name: string, ways: string[]): Measure =>
  ratio(named(name), (contestant) => ways.includes(contestant.name));

/** Something else than the time, from one contestant's row. */
export const reading = (name: string, read: (row: Row) => number | undefined): Measure => ({
  needs: named(name),
  of(rows) {
    const row = rows.find(named(name));
    return (row && read(row)) ?? Number.NaN;
  },
});

export const quotient = (above: Measure, below: Measure): Measure => ({
  needs: (contestant) => above.needs(contestant) || below.needs(contestant),
  of: (rows) => above.of(rows) / below.of(rows),
});

export const collections: Measure = {
  needs: () => true,
  of: (rows) => Math.max(...rows.map((row) => row.collections ?? Number.NaN)),
};

export const collectionsOf = (name: string): Measure => reading(name, (row) => row.collections);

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
