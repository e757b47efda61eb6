import { fail } from "./error";

const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** The base of every pool: its name and its end. */
export abstract class PoolBase {
  protected destroyed = false;

  /** @param name Opens every message of this pool. */
  constructor(public name: string) {}

  abstract destroy(): unknown;

  /** Calls `destroy`, for `using`. */
  [DISPOSE](): void {
    this.destroy();
  }

  protected checkNotDestroyed(): void {
    if (this.destroyed) fail("DESTROYED", this.name, "the pool was destroyed; make a new one");
  }
}
