import { checkFunction } from "./options";

/** The subscribers to one event. */
export class Listeners<Args extends unknown[]> {
  // Replaced, never changed, so that a listener may subscribe or leave while it is called.
  private entries: readonly { listener: (...args: Args) => void }[] = [];

  /** Returns the unsubscribe. */
  add(owner: string, listener: (...args: Args) => void): () => void {
    const entry = { listener: checkFunction(owner, "listener", listener) };
    this.entries = [...this.entries, entry];
    return () => {
      this.entries = this.entries.filter((other) => other !== entry);
    };
  }

  /** Calls every listener, even past one that throws, and then throws the first error. */
  emit(...args: Args): void {
    const errors: unknown[] = [];
    for (const { listener } of this.entries) {
      try {
        listener(...args);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}
