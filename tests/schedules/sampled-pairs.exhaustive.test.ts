// A sample of what `npm run schedules` checks. Set SCHEDULE_SEED for another.
import { describe, expect, test } from "vitest";
import { fractionsFrom } from "../support/random";
import { Checker } from "./checker";
import { QUICK, THREE_SWITCHES } from "./efforts";
import { knownRaces } from "./known-races";
import { pairs, scenes, titleOf } from "./scenes";
import { loadSubject } from "./subject";

const SEED = Number(process.env.SCHEDULE_SEED ?? 1);
const PAIRS_OF_EACH_SCENE = 25;

const checker = new Checker(await loadSubject());

const random = fractionsFrom(SEED);

function sampleOf(items, count) {
  const left = [...items];
  const draw = () => left.splice(Math.floor(random() * left.length), 1)[0];
  return Array.from({ length: Math.min(count, left.length) }, draw);
}

describe(`seed ${SEED}`, () => {
  const sample = Object.keys(scenes).flatMap((name) =>
    sampleOf(
      pairs.filter(({ scene }) => scene === name),
      PAIRS_OF_EACH_SCENE,
    ),
  );
  test.each(sample.map((pair) => [titleOf(pair), pair]))("%s", (_title, pair) =>
    expect(checker.check(pair, QUICK).finding).toBeUndefined(),
  );
});

describe("the races of an earlier release are gone", () => {
  test.each(Object.entries(knownRaces))("%s", (_name, race) =>
    expect(checker.check(race, THREE_SWITCHES).finding).toBeUndefined(),
  );
});

const MOVE = "realloc of the common run, that moves";

test.each([
  ["a call gives up on the lock only if it finds it held", "expandable heap", "size", "size"],
  [
    "a growth leaves alone the pages that are added meanwhile",
    "heap in a memory",
    "growth",
    "foreign growth",
  ],
  ["of two reallocs of one run, the winner has its bytes", "expandable heap", MOVE, MOVE],
])("%s", (_name, scene, ...calls) =>
  expect(checker.check({ scene, calls }, THREE_SWITCHES).finding).toBeUndefined(),
);
