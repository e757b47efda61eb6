// A pool with handles refuses a stale one by itself. This adds where each was allocated and freed.
import { fail } from "../error";
import type { Pool } from "../pool";
import type { Call, Interceptors } from "../tap";
import { Histories } from "./histories";
import { type Site, siteOf, tell } from "./site";
import { unless } from "./unless";

export class HandleWatcher<Live extends { handle: number }> {
  private readonly histories = new Histories();
  private finalLeaks: (Live & { stack: string })[] | undefined = undefined;

  constructor(
    private readonly pool: Pool,
    private readonly listLive: () => Live[],
  ) {}

  /** For the methods that all such pools have, and `leaks`. */
  get interceptors(): Interceptors {
    return {
      free: (call, handle: number) => {
        this.refusingStale(call, handle);
        if (typeof handle === "number") this.noteFree(siteOf(call.entry), handle);
      },
      clear: (call) => {
        const leaving = this.listLive();
        call.proceed();
        const site = siteOf(call.entry);
        for (const { handle } of leaving) this.noteFree(site, handle);
      },
      destroy: (call) => {
        const leaked = unless(["DESTROYED", "DETACHED"], () => this.leaks());
        call.proceed();
        this.finalLeaks = leaked;
      },
      leaks: () => this.leaks(),
    };
  }

  /** Returns `handle`. */
  noteAlloc(call: Call, handle: number | null): number | null {
    if (handle !== null) this.histories.noteAlloc(handle, siteOf(call.entry));
    return handle;
  }

  noteFree(site: Site, handle: number): void {
    this.histories.noteFree(handle, site);
  }

  /** The interceptor of any method that takes a handle. */
  readonly refusingStale = (call: Call, handle: number): unknown => {
    try {
      return call.proceed();
    } catch (error) {
      const isRefused = (error as { code?: string }).code === "NOT_ALLOCATED";
      const history = isRefused && this.histories.ofFreed(handle);
      if (!history) throw error;
      const remedy = call.name === "free" ? "free it once" : "drop a handle when you free it";
      const message = `${handle} was freed already; ${remedy}${tell(history)}`;
      return fail("NOT_ALLOCATED", this.pool.name, message);
    }
  };

  private leaks(): (Live & { stack: string })[] {
    const describe = (live: Live) => ({ ...live, stack: this.histories.stackOf(live.handle) });
    return this.finalLeaks ?? this.listLive().map(describe);
  }
}
