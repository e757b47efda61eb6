import { argumentHeats } from "./arguments";
import { chunkHeats } from "./chunks";
import { fieldHeat } from "./fields";
import { garbageHeat } from "./garbage";
import { objectHeats } from "./objects";
import { manyColumnsHeat, particleHeat } from "./particles";
import { rangeHeats } from "./ranges";
import { scalingHeat } from "./scaling";
import { scratchHeats } from "./scratch";
import { slowestHeats } from "./slowest";
import { snapshotHeats } from "./snapshots";
import { sortingHeats } from "./sorting";
import { threadHeats } from "./threads";
import { traceHeats } from "./traces";
import { trimHeats } from "./trimming";
import type { Heat } from "./types";

export const HEATS: readonly Heat[] = [
  ...traceHeats,
  ...slowestHeats,
  ...chunkHeats,
  ...objectHeats,
  particleHeat,
  manyColumnsHeat,
  ...sortingHeats,
  fieldHeat,
  garbageHeat,
  scalingHeat,
  ...rangeHeats,
  ...scratchHeats,
  ...argumentHeats,
  ...trimHeats,
  ...snapshotHeats,
  ...threadHeats,
];
