// A scene is plain data: a kind of pool, its options, its memory, and a program for it.
import { fractionsFrom } from "../../support/random";
import { KINDS } from "./kinds";

export const PAGE = 65536;
const STEPS = 60;
const BEYOND_ANY_POOL = [2 ** 32, 2 ** 40];

function diceFor(seed: number) {
  const next = fractionsFrom(seed);
  return {
    between: (least, most) => Math.ceil(least) + Math.floor(next() * (most - Math.ceil(least) + 1)),
    pick: (choices) => choices[Math.floor(next() * choices.length)],
    chance: (share) => next() < share,
  };
}

export function sceneFor(kindName: string, seed: number) {
  const kind = KINDS[kindName];
  const plain = diceFor(seed);
  const backing = plain.pick(kind.backings);
  // Such a pool meets the default limit and 4 GiB. Nothing touches its bytes.
  const isVast = kind.canBeVast && backing === "own" && plain.chance(0.5);
  const sizes = backing.endsWith("wasm") ? [PAGE, 2 * PAGE] : [2048, 8192, 16384];
  const dice = {
    ...plain,
    isVast,
    bytes: plain.pick(isVast ? [2 ** 26, 2 ** 30, 2 ** 30] : sizes),
  };
  const hasRegion = backing !== "own" && backing !== "host";
  const regionBytes = dice.between(dice.bytes / 2, dice.bytes) + (kind.isShared ? 6000 : 0);
  return {
    kindName,
    backing,
    options: kind.options(dice, hasRegion),
    regionBytes,
    regionLimit: dice.pick([1, 1, 2, 4]) * regionBytes,
    hostLimit: backing === "host" ? dice.pick([0.5, 2, 4, 8]) * regionBytes : Infinity,
    isWatched: !isVast && !kind.cannotWatch && dice.chance(0.15),
    isAttached: kind.isShared && dice.chance(0.25),
    steps: stepsFor(kind, dice, backing),
  };
}

function stepsFor(kind, dice, backing: string) {
  const most = dice.isVast ? dice.bytes : dice.bytes / dice.pick([2, 8, 16]);
  const isAligning = kind.canAlign && dice.chance(0.4);
  const size = () => dice.between(1, dice.chance(0.04) && !dice.isVast ? 6 * dice.bytes : most);
  const step = () => {
    const which = dice.between(0, 999);
    if (backing === "wasm" && dice.chance(0.06)) return { call: "addForeignPage" };
    if (!dice.isVast && dice.chance(0.3)) return { call: "free", which };
    if (!dice.isVast && kind.realloc && dice.chance(0.2))
      return { call: "realloc", which, size: size() };
    if (isAligning && dice.chance(0.4))
      return { call: "alloc", size: size(), alignment: 2 ** dice.between(4, 13) };
    return { call: "alloc", size: size(), isArray: !dice.isVast && dice.chance(0.1) };
  };
  const steps = Array.from({ length: STEPS }, step);
  if (kind.hasOneSize) return steps;
  const call = kind.realloc ? dice.pick(["alloc", "realloc"]) : "alloc";
  const last = { call, which: 0, size: dice.pick(BEYOND_ANY_POOL) };
  return [...steps.slice(0, dice.chance(0.1) ? dice.between(0, 9) : STEPS), last];
}
