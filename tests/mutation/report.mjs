import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { isDead } from "./scores.mjs";

/** Replaces the file in one step, so that it can be read while a run goes on. */
export function writeReport(file, report) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.new`, JSON.stringify(report, null, 1));
  renameSync(`${file}.new`, file);
}

export const readResults = (file) => JSON.parse(readFileSync(file, "utf8")).results;

/** Parts `mutants` into the results of those that died `earlier`, and those that are still to try. */
export function partByFate(mutants, earlier) {
  const keyOf = ({ file, sourceHash, start, end, replacement }) =>
    [file, sourceHash, start, end, replacement].join();
  const deaths = new Map(earlier.filter(isDead).map((result) => [keyOf(result), result]));
  return {
    dead: mutants.flatMap((mutant) => deaths.get(keyOf(mutant)) ?? []),
    open: mutants.filter((mutant) => !deaths.has(keyOf(mutant))),
  };
}
