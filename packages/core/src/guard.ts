import { fail, type PoolErrorCode } from "./error";

/** Whether a call of a pool may go ahead: not once it is destroyed, and no change inside a callback. */
export class Guard {
  isReleased = false;
  isInCallback = false;

  constructor(protected pool: { readonly name: string }) {}

  get name(): string {
    return this.pool.name;
  }

  /** Runs user code, which may read the pool but not change it. */
  runCallback(callback: () => void): void {
    const outer = this.isInCallback;
    this.isInCallback = true;
    try {
      callback();
    } finally {
      this.isInCallback = outer;
    }
  }

  checkIdle(): void {
    if (this.isInCallback) {
      this.fail("REENTRANT", "a callback may only read the pool; change it afterwards");
    }
  }

  checkNotReleased(): void {
    if (this.isReleased) this.fail("DESTROYED", "the pool was destroyed; make a new one");
  }

  fail(code: PoolErrorCode, message: string): never {
    return fail(code, this.name, message);
  }
}
