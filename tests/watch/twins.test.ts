// One random program runs on two pools. One gets watched at a random point, and no result may differ.
import { RangeAllocator } from "@pool/baal";
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";
import fc from "fast-check";
import { expect, test } from "vitest";
import { byEffort } from "../support/effort";
import { bytePools, outcomeOf } from "./byte-pools";
import { ByteProgram } from "./byte-program";
import { RangeProgram } from "./range-program";

const number = fc.noBias(fc.nat(2 ** 20));
const wrappers = [watch, watch, (pool) => record(watch(pool)), (pool) => watch(record(pool))];

function expectTwins(Program, make) {
  const steps = fc.array(fc.tuple(fc.constantFrom(...Program.operations), number, number), {
    maxLength: 100,
    size: "max",
  });
  const agree = fc.property(steps, fc.nat(100), fc.nat(3), (operations, start, wrapper) => {
    const [plain, watched] = [new Program(make), new Program(make)];
    const startAt = start % (operations.length + 1);
    const runBoth = (step) => expect(watched.run(...step)).toEqual(plain.run(...step));
    operations.slice(0, startAt).forEach(runBoth);
    const isDestroyed = outcomeOf(() => watched.pool.owns(0)) === "DESTROYED";
    watched.pool = wrappers[isDestroyed ? 0 : wrapper](watched.pool);
    operations.slice(startAt).forEach(runBoth);
    if (watched.subject.other || outcomeOf(() => plain.pool.check())) return;
    const names = (items) => items.map(({ handle, offset }) => handle ?? offset).toSorted();
    expect(names(watched.pool.leaks())).toEqual(names(watched.held));
    expect(watched.pool.destroy()).toEqual(plain.pool.destroy());
    expect(names(watched.pool.leaks())).toEqual(names(watched.held));
  });
  fc.assert(agree, { seed: 20261224, numRuns: byEffort({ quick: 6, exhaustive: 60 }) });
}

test.each(Object.entries(bytePools))("a %s agrees with its watched twin", (_name, make) => {
  expectTwins(ByteProgram, make);
});

test.each([
  ["of a fixed size", { size: 600 }],
  ["that expands", { size: 16, expandable: true, maxSize: 2000 }],
])("a RangeAllocator %s agrees with its watched twin", (_name, options) => {
  expectTwins(RangeProgram, () => ({ pool: new RangeAllocator(options) }));
});
