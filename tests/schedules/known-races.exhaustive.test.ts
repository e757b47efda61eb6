// The checker must find the races that an earlier release is known to have.
import { expect, test } from "vitest";
import { Checker } from "./checker";
import { bound, THREE_SWITCHES } from "./efforts";
import { knownRaces, RACY_RELEASE } from "./known-races";
import { loadSubject } from "./subject";

const checker = new Checker(await loadSubject(RACY_RELEASE));

test.each(Object.entries(knownRaces))("%s", (_name, race) =>
  expect(checker.check(race, THREE_SWITCHES, race.problem).finding).toMatch(race.problem),
);

test("no run is lost while every read returns the last write", () => {
  const race = knownRaces["a sweep and a free both read old values, and the run is lost"];
  expect(checker.check(race, { bounds: [bound(3, 0)] }).finding).toBeUndefined();
});
