// The comparison without a host: nothing here uses a Node or DOM API.
export type { Allocator, Contestant, Footprint } from "./allocator";
export { type CompareOptions, compare } from "./compare";
export { CONTESTANTS, contestantById, openMemoryPool } from "./contestants";
export * from "./frames/keepers";
export * from "./frames/scene";
export { verifyScene } from "./frames/verify";
export { ITEM_BYTES, Item } from "./item";
export { type Job, type OutcomeOf, runJob } from "./job";
export { type Lifetime, type MadeUpOptions, madeUpTrace } from "./made-up";
export { type Host, type MeasureOptions, measure } from "./measure";
export { seededRandom } from "./random";
export { type Recommendation, recommend } from "./recommend";
export { replayer } from "./replayer";
export { ALLOCATORS, type AllocatorName } from "./report/allocators";
export { memoryLinesOf } from "./report/memory-lines";
export { type Line, type Sheet, sheetOfFrames, sheetOfTable } from "./report/sheets";
export {
  type Finding,
  findingOfTable,
  SUBJECTS,
  type Topic,
  type Verdict,
  verdictOf,
} from "./report/verdict";
export type * from "./results";
export { highWaterBytes, MAX_POOL_BYTES, smallestCapacity } from "./sizing";
export { fragmentationOf, Playback, type Timeline, timelineOf, timelineOfTable } from "./timeline";
export { timeRounds } from "./timing";
export { refuseFile, refuseLargeFile, traceOfFile } from "./trace-file";
export { verify } from "./verify";
export { counted, formatBytes, formatNumber, isLevel } from "./wording";
export { type WorkloadKind, workloadOf } from "./workload";
