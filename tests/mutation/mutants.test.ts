import { describe, expect, test } from "vitest";
import { within } from "./judge.mjs";
import { findMutants, mutated, sampleOf } from "./mutants.mjs";
import { withProbes } from "./probes.mjs";
import { partByFate } from "./report.mjs";
import { scoreOf } from "./scores.mjs";

const SOURCE = `(a, b, log) => {
  const box = a > 1 ? { size: () => "big" } : undefined;
  if (a < b && b !== 0 && (a + 1) * b >= 2) log.push(box?.size().toUpperCase());
  switch (a) { case 0: log.push(-b); break; default: if (log.push(a <= b) > 1) return true; }
  return a - b - 1 || b === 2;
}`;
const INPUTS = [0, 1, 2, 3].flatMap((a) => [0, 1, 2, 3].map((b) => [a, b]));

function outcomeOf(source: string, input: number[], met = []) {
  const log = [];
  try {
    return JSON.stringify([new Function("$met", `return ${source}`)(met)(...input, log), log]);
  } catch (error) {
    return error.name;
  }
}

describe("probes", () => {
  async function probe() {
    const mutants = (await findMutants(SOURCE)).map((mutant, id) => ({ ...mutant, id }));
    return { mutants, probed: withProbes(SOURCE, mutants) };
  }

  test("change no result, and flag every mutant that would", async () => {
    const { mutants, probed } = await probe();
    expect(mutants.length).toBeGreaterThan(40);
    for (const input of INPUTS) {
      const met = [];
      const outcome = outcomeOf(probed, input, met);
      expect(outcome).toBe(outcomeOf(SOURCE, input));
      const differs = (mutant) => outcomeOf(mutated(SOURCE, mutant), input) !== outcome;
      expect(mutants.filter((mutant) => !met[mutant.id] && differs(mutant))).toEqual([]);
    }
  });

  test("flag a moved bound only for equal operands", async () => {
    const { mutants, probed } = await probe();
    const { id } = mutants.find(({ replacement }) => replacement === "a <= b");
    for (const [a, b] of INPUTS) {
      const met = [];
      outcomeOf(probed, [a, b], met);
      expect(met[id] === 1).toBe(a === b);
    }
  });
});

test("a seed fixes a sample, and over many seeds each mutant is drawn about as often", () => {
  const mutants = Array.from({ length: 20 }, (_, start) => ({ file: "a.ts", start }));
  const draws = Array.from({ length: 400 }, (_, seed) => sampleOf(mutants, 5, seed));
  expect(sampleOf(mutants, 5, 7)).toEqual(draws[7]);
  const counts = mutants.map((mutant) => draws.filter((drawn) => drawn.includes(mutant)).length);
  expect(counts.filter((count) => Math.abs(count - 100) > 30)).toEqual([]);
});

test("a mutant that no test meets counts against the score", () => {
  const results = ["killed", "endless", "survived", "not met"].map((status) => ({ status }));
  expect(scoreOf(results)).toBe(50);
});

test("patience ends with the test that uses it up, and pays for a file's loading once", () => {
  const tests = ["a", "a", "b", "b"].map((file) => ({ file, cpuMs: 10, loadMs: 40 }));
  const counts = [1, 20, 21, 30, 31, 51, Infinity].map((ms) => within(tests, ms).length);
  expect(counts).toEqual([1, 1, 2, 2, 3, 4, 4]);
});

test("an earlier death counts only for the same mutant of the same text", () => {
  const mutant = (start: number, sourceHash = "same") => ({ file: "a.ts", sourceHash, start });
  const earlier = [
    { ...mutant(0), status: "killed" },
    { ...mutant(1), status: "survived" },
    { ...mutant(2, "changed"), status: "killed" },
    { ...mutant(9), status: "killed" },
  ];
  expect(
    partByFate(
      [0, 1, 2, 3].map((start) => mutant(start)),
      earlier,
    ),
  ).toEqual({
    dead: [earlier[0]],
    open: [mutant(1), mutant(2), mutant(3)],
  });
});
