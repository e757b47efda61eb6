// A thread that ends its process when a test loops or waits for ever. It goes by the CPU time that
// the process has had, so a busy machine makes no test look endless.
import { isMainThread, Worker, workerData } from "node:worker_threads";

const POLL_MS = 100;
/** A test that has had under 2% of a core during this many polls is asleep for good. */
const POLLS_OF_SLEEP = 50;
const [DEADLINE, TURN] = [0, 1];

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** `spentMs` is a clock of CPU time and sleep. `allow` sets a limit from now, or lifts it. */
export function startWatchdog() {
  const words = new Int32Array(new SharedArrayBuffer(8));
  new Worker(new URL(import.meta.url), { workerData: words }).unref();
  // Tests replace these.
  const { add, load, store, wait } = Atomics;
  let sleptMs = 0;
  // No other thread could end a wait, so all of it is charged before it begins.
  Atomics.wait = (view, at, value, ms = Infinity) => {
    if (load(view, at) === value && ms > 0) {
      sleptMs += ms;
      store(words, DEADLINE, Math.max(1, load(words, DEADLINE) - ms));
    }
    return wait(view, at, value, ms);
  };
  return {
    spentMs: () => cpuMs() + sleptMs,
    allow(ms) {
      add(words, TURN, 1);
      store(words, DEADLINE, ms ? cpuMs() + ms : 0);
    },
  };
}

function keepWatch(words) {
  let since = {};
  setInterval(() => {
    const [now, deadline, turn] = [
      cpuMs(),
      Atomics.load(words, DEADLINE),
      Atomics.load(words, TURN),
    ];
    const hasWorked = now - since.cpu > 0.02 * POLL_MS * POLLS_OF_SLEEP;
    if (turn !== since.turn || hasWorked) since = { turn, cpu: now, polls: 0 };
    if (deadline > 0 && (now > deadline || ++since.polls > POLLS_OF_SLEEP))
      process.kill(process.pid, "SIGKILL");
  }, POLL_MS);
}

if (!isMainThread && workerData instanceof Int32Array) keepWatch(workerData);
