// Counts the `for…of` loops that are running, so that `sort` and a snapshot can refuse them. An iterator
// may be dropped unfinished, or wait for frames at an `await`. So it counts only until the current job has
// ended, and again from its next step. That is safe, since it goes by a list of its own.

export const NO_TICKET = -1;

export class Iterations {
  #running = 0;
  /** Changes after each job in which an iterator took a step. */
  #job = 0;
  #willEndJob = false;

  get isAnyRunning(): boolean {
    return this.#running > 0;
  }

  /** For each step. Takes the iterator's last ticket, and returns its next. */
  renew(ticket: number): number {
    if (ticket === this.#job) return ticket;
    this.#running++;
    if (!this.#willEndJob) Promise.resolve().then(() => this.#endJob());
    this.#willEndJob = true;
    return this.#job;
  }

  leave(ticket: number): void {
    if (ticket === this.#job) this.#running--;
  }

  #endJob(): void {
    this.#job++;
    this.#running = 0;
    this.#willEndJob = false;
  }
}
