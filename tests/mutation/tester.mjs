import { fork } from "node:child_process";

/** Runs tests in a worker for each vitest project, and replaces a worker that dies. */
export class Tester {
  #workers = new Map();

  /** `workspace` has the `root`, and the `codes` of its modules. */
  constructor(workspace) {
    this.workspace = workspace;
  }

  /**
   * Runs a test on the workspace with `variant.changes`. Tests share one copy of the modules for as
   * long as they are given the same `variant` object.
   */
  run(variant, { project, file, index, limitMs }) {
    const worker = this.#workers.get(project) ?? this.#start(project);
    const request = { file, index, limitMs };
    if (!worker.variant) request.workspace = this.workspace;
    if (worker.variant !== variant) request.variant = worker.variant = variant;
    return new Promise((resolve) => {
      worker.answer = resolve;
      // If the worker has died, its exit gives the answer.
      worker.child.send(request, () => {});
    });
  }

  /** The next test gets a new process. */
  stop() {
    for (const { child } of this.#workers.values()) child.kill("SIGKILL");
    this.#workers.clear();
  }

  #start(project) {
    const child = fork(new URL("worker.mjs", import.meta.url), {
      execArgv: [...project.execArgv, "--max-old-space-size=2048"],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const worker = { child };
    child.on("message", (outcome) => worker.answer(outcome));
    child.on("exit", (code, signal) => {
      if (this.#workers.get(project) === worker) this.#workers.delete(project);
      const isEndless = signal === "SIGKILL";
      worker.answer({
        failure: isEndless ? "it does not end" : `crash: ${signal ?? code}`,
        isEndless,
      });
    });
    this.#workers.set(project, worker);
    return worker;
  }
}
