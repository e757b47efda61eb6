// Runs random pools out of room, and then does each thing that the message advises.
import { expect, test } from "vitest";
import { byEffort, isExhaustive } from "../support/effort";
import { faultIn } from "./room/judge";
import { KINDS } from "./room/kinds";
import { play } from "./room/play";
import { choicesIn } from "./room/remedies";
import { sceneFor } from "./room/scenes";

const SEEDS = Number(process.env.MESSAGE_SEEDS ?? byEffort({ quick: 30, exhaustive: 300 }));

test.each(Object.keys(KINDS))("each remedy that a full %s names works", (kindName) => {
  // One example for each fault, since a fault is met by many seeds.
  const faults = new Map();
  let refusals = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const refusal = play(sceneFor(kindName, seed));
    if (!refusal) continue;
    refusals++;
    const fault = faultIn(refusal);
    const key = `${refusal.scene.backing}: ${fault}`;
    if (fault && !faults.has(key))
      faults.set(key, `${key}, seed ${seed}: ${refusal.error.message}`);
  }
  expect([...faults.values()]).toEqual([]);
  expect(refusals).toBeGreaterThan(SEEDS / 2);
});

test.runIf(isExhaustive).each([
  ["MemoryPool", ["compact", "raise size", "set expandable", "use another pool", "ask for less"]],
  ["SharedMemoryPool", ["compact", "have its creator allow more", "raise the memory's maximum"]],
  ["ChunkPool", ["set allowResize", "raise chunkCount", "use another pool", "lower maxBlocks"]],
  ["Baal", ["free some", "raise groupCount", "give it a larger region", "ask for less"]],
])("the scenes of %s reach its rarer refusals", (kindName, phrases) => {
  const refusals = Array.from({ length: 300 }, (_, seed) => play(sceneFor(kindName, seed)));
  const met = refusals.flatMap((refusal) =>
    refusal ? choicesIn(refusal.error.message).flat() : [],
  );
  expect([...new Set(met)]).toEqual(expect.arrayContaining(phrases));
});

test.each([
  ["raise size", undefined],
  ["free some, or raise size", '"free some" does not help'],
  ["compact, or raise size", '"compact" does not help'],
  ["raise maxSize", '"raise maxSize" does not help'],
  ["give it a larger region", '"give it a larger region" does not help'],
  ["free some", "it names no limit"],
  ["try harder", '"try harder" is no known remedy'],
])("the advice %j for a request larger than the pool has the fault %j", (advice, fault) => {
  const steps = [{ call: "alloc", size: 100 }];
  const scene = { kindName: "MemoryPool", backing: "own", options: { size: 64 }, steps };
  const error = { code: "OUT_OF_MEMORY", message: `subject: no room; ${advice}` };
  expect(faultIn({ error, scene })).toBe(fault);
});
