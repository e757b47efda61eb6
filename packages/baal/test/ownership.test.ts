// The words that say who holds each run of a shared heap, and the flags that lead a sweep to them.
import { describe, expect, test } from "vitest";
import { withReplaced } from "../../../tests/messages/host";
import { forEachStep, reporting, stopAt } from "../../../tests/sharing/stepper";
import { explode } from "../../../tests/support/errors";
import { NONE } from "../src/engine/run-map";
import { Flags } from "../src/shared/flags";
import { OWN_WORDS } from "../src/shared/layout";
import {
  CACHED,
  FENCE,
  GUARD,
  GUARDED,
  OWNED,
  Ownership,
  RETIRED,
  UNHELD,
} from "../src/shared/ownership";

const GROUPS = 512;

/** Two parties over the same words. `mine` sees them through `viewOf`. */
function open(viewOf = (words) => words) {
  const [header, words] = [new Int32Array(OWN_WORDS), new Int32Array(GROUPS / 8)];
  const wordOf = (group) => (group < GROUPS ? group >> 3 : NONE);
  const flags = new Flags(header);
  const join = (view) =>
    new Ownership(header, { words: view, wordOf, prepare() {} }, flags, explode);
  return { mine: join(viewOf(words)), theirs: join(words), words, flags };
}

function scanned(ownership, start, end, isFreedOnly) {
  const found = [];
  ownership.scan(start, end, isFreedOnly, (group, state) => found.push([group, state]));
  return found;
}

test("a scan finds the held runs that start in its range, or just the freed ones", () => {
  const { mine } = open();
  const runs = [OWNED, GUARDED, FENCE, CACHED, RETIRED].map((state, at) => [8 + at, state]);
  for (const [start, state] of [[7, CACHED], ...runs, [16, CACHED]]) mine.hold(start, 1, state);
  expect(scanned(mine, 8, 16, false)).toEqual(runs);
  expect(scanned(mine, 8, 16, true)).toEqual(runs.slice(3));
});

test.each([
  ["frees", OWNED, (mine) => mine.release(2, GUARD), 3, CACHED, 3],
  ["takes", CACHED, (mine) => mine.take(2, 3), true, OWNED, 3],
  ["guards", OWNED, (mine) => mine.change(2, RETIRED, GUARD), OWNED, GUARDED, 3],
  ["retires", CACHED, (mine) => mine.swap(2, CACHED, RETIRED), true, RETIRED, 3],
  ["resizes", OWNED, (mine) => mine.resize(2, 100), undefined, OWNED, 100],
])("a party %s a run while another frees its neighbour", (_, before, call, result, ...after) =>
  forEachStep((step) => {
    const { mine, theirs } = open(reporting);
    theirs.hold(0, 2, OWNED);
    theirs.hold(2, 3, before);
    const act = () => expect(call(mine)).toBe(result);
    if (step >= stopAt(step, act, () => theirs.release(0, GUARD))) return false;
    expect([theirs.stateOf(0), theirs.stateOf(2), theirs.lengthOf(2)]).toEqual([CACHED, ...after]);
    return true;
  }),
);

test("a long run shows its old length or its new, while short runs take the place of its end", () =>
  forEachStep((step) => {
    const { mine, theirs } = open(reporting);
    theirs.hold(0, 100, OWNED);
    const recut = () => {
      theirs.resize(0, 8);
      theirs.hold(8, 2, OWNED);
    };
    return step < stopAt(step, () => expect([8, 100]).toContain(mine.ownedLength(0)), recut);
  }));

test("a long run of another length stays freed throughout a party's try to take it", () =>
  forEachStep((step) => {
    const { mine, theirs } = open(reporting);
    theirs.hold(0, 100, CACHED);
    const take = () => expect(mine.take(0, 200)).toBe(false);
    return step < stopAt(step, take, () => expect(theirs.stateOf(0)).toBe(CACHED));
  }));

test("a long run that gets another length as it is taken is not lost", () =>
  forEachStep((step) => {
    const { mine, theirs } = open(reporting);
    theirs.hold(0, 100, CACHED);
    let [isTaken, isRemade] = [false, false];
    const remake = () => {
      isRemade = theirs.swap(0, CACHED, UNHELD);
      if (isRemade) theirs.hold(0, 200, CACHED);
    };
    const steps = stopAt(step, () => (isTaken = mine.take(0, 100)), remake);
    expect([isTaken, theirs.stateOf(0)]).toEqual(isRemade ? [false, CACHED] : [true, OWNED]);
    return step < steps;
  }));

test("a run is freed though a plain read shows its word from before it was made", () => {
  const { mine, theirs, words } = open((words) => words.slice());
  theirs.hold(2, 3, OWNED);
  const { load, compareExchange } = Atomics;
  const current = (view) => (view.length === words.length ? words : view);
  const atomics = {
    load: (view, at) => load(current(view), at),
    compareExchange: (view, ...rest) => compareExchange(current(view), ...rest),
  };
  expect(withReplaced(Atomics, atomics, () => mine.release(2, GUARD))).toBe(3);
  expect(theirs.stateOf(2)).toBe(CACHED);
});

test("a word that holds a length has no run, and changing one there is damage", () => {
  const { mine } = open();
  mine.hold(0, 110, OWNED);
  for (let group = 8; group < 16; group++) expect(mine.release(group, GUARD)).toBe(0);
  expect(() => mine.change(8, RETIRED, GUARD)).toThrow("boom");
  expect(mine.ownedLength(0)).toBe(110);
});

test.each([
  [OWNED, false],
  [FENCE, false],
  [CACHED, true],
  [RETIRED, true],
])("a new run in state %i calls for a sweep: %s", (state, isCalledFor) => {
  const { mine, flags } = open();
  mine.hold(0, 1, state);
  expect(flags.clear(GROUPS, () => {})).toBe(isCalledFor);
});

describe("a sweep visits", () => {
  const STRETCH = 2048;
  function visited(flags, end) {
    const stretches = [];
    const wasSet = flags.clear(end, (from, to) => stretches.push([from / STRETCH, to / STRETCH]));
    expect(wasSet).toBe(stretches.length > 0);
    return stretches;
  }

  test.each([0, 1, 15, 16, 511])("stretch %i and every 512th after it, once", (stretch) => {
    const flags = new Flags(new Int32Array(OWN_WORDS));
    for (const group of [0, STRETCH - 1]) flags.set((stretch + 512) * STRETCH + group);
    const expected = [stretch, stretch + 512].map((first) => [first, first + 1]);
    expect(visited(flags, (stretch + 1024) * STRETCH)).toEqual(expected);
    expect(visited(flags, 1024 * STRETCH)).toEqual([]);
  });

  test("nothing past the end", () => {
    const flags = new Flags(new Int32Array(OWN_WORDS));
    flags.set(16 * STRETCH);
    expect(visited(flags, 16 * STRETCH)).toEqual([]);
    expect(visited(flags, 16.5 * STRETCH)).toEqual([[16, 16.5]]);
  });

  test("every stretch once all flags are set, and the header's other words stay", () => {
    const header = new Int32Array(OWN_WORDS);
    const flags = new Flags(header);
    flags.setAll();
    expect(visited(flags, 1024 * STRETCH)).toHaveLength(1024);
    expect(header.some((word) => word !== 0)).toBe(false);
  });
});
