// A lock in one word, which counts turns: it is odd while someone holds it.
//
// A waiter gives up only when one turn has lasted for the whole timeout, so a busy lock is not
// mistaken for a dead holder. It never takes the lock by force: the holder may have died halfway
// through a change. Waiters poll, since `Atomics.notify` does not reach other processes.
import { now } from "../clock";
import { fail } from "../error";

/** Keeps the word a small integer, which `Atomics` can return without boxing. */
const TURN_MASK = 0x3fffffff;
/** A turn takes nanoseconds, so a waiter looks this often before it sleeps. */
const SPINS = 1000;
const NAP_MS = 0.1;

let pillow: Int32Array | null | undefined;

/** Sleeps where the thread may. A browser's main thread may not, and just goes on polling. */
function nap(): void {
  if (pillow === null) return;
  try {
    pillow ??= new Int32Array(new SharedArrayBuffer(4));
    Atomics.wait(pillow, 0, 0, NAP_MS);
  } catch {
    pillow = null;
  }
}

export class Lock {
  timeoutMs = Infinity;
  private turn = 0;

  constructor(
    private readonly words: Int32Array,
    private readonly at: number,
  ) {}

  acquire(owner: string): void {
    if (!this.tryTurn(this.words[this.at])) this.wait(owner);
  }

  release(): void {
    Atomics.store(this.words, this.at, (this.turn + 1) & TURN_MASK);
  }

  private tryTurn(seen: number): boolean {
    const free = seen & ~1;
    this.turn = free + 1;
    return Atomics.compareExchange(this.words, this.at, free, free + 1) === free;
  }

  private wait(owner: string): void {
    let watched = -1;
    let since = 0;
    for (let polls = 0; ; polls++) {
      const seen = Atomics.load(this.words, this.at);
      if ((seen & 1) === 0 && this.tryTurn(seen)) return;
      if (polls < SPINS) continue;
      polls = SPINS;
      if (seen !== watched) {
        watched = seen;
        since = now();
      } else if (now() - since >= this.timeoutMs) {
        const cause = "if its holder died, make a new pool; else raise lockTimeoutMs";
        fail("LOCK_TIMEOUT", owner, `the lock was held for ${this.timeoutMs} ms; ${cause}`);
      }
      nap();
    }
  }
}
