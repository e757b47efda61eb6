import { fork } from "node:child_process";
import type { Trace } from "@pool/core/trace";
import type { Outcome } from "../replay";

export interface Job {
  readonly contestantId: string;
  readonly workload: Trace;
  readonly timeMs: number;
}

/** Runs `job` in a new process. Settles once that has ended, and never rejects. */
export function runInChild(script: string, job: Job): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = fork(script, {
      execArgv: ["--expose-gc"],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let outcome: Outcome | undefined;
    let errorOutput = "";
    child.stderr?.on("data", (text) => {
      errorOutput += text;
    });
    child.on("message", (message: Outcome) => {
      outcome = message;
    });
    child.on("error", (error) => resolve({ status: "failed", reason: error.message }));
    child.on("close", (code, signal) => {
      const cause = errorOutput.match(/^.*error:.*$/im)?.[0] ?? signal ?? `exit code ${code}`;
      resolve(outcome ?? { status: "failed", reason: `its process ended early (${cause})` });
    });
    // A child that is gone before it has the job is reported above, with its own cause.
    child.send(job, () => {});
  });
}
