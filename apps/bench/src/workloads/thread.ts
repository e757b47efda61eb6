// The second thread of a heat in threads.ts.
import { workerData } from "node:worker_threads";
import { FINISHED, ORDERED, passOf, type ThreadJob } from "./threads";

const { signals } = workerData as ThreadJob;
const pass = passOf(workerData);
for (let finished = 0; ; finished++) {
  Atomics.wait(signals, ORDERED, finished);
  pass();
  Atomics.add(signals, FINISHED, 1);
  Atomics.notify(signals, FINISHED);
}
