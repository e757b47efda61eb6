// `npm run test:exhaustive` runs every test in full. `npm test` cuts the long ones short with these.

export const isExhaustive = process.env.TEST_EFFORT === "exhaustive";

/** The value for the command that is running. */
export function byEffort<T>({ quick, exhaustive }: { quick: T; exhaustive: T }): T {
  return isExhaustive ? exhaustive : quick;
}

/** All of `rows` in an exhaustive run, and else every `stride`th, from the first. */
export function thinned<T>(rows: T[], stride: number): T[] {
  return rows.filter((_, index) => isExhaustive || index % stride === 0);
}
