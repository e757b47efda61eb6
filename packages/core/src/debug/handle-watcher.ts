// A pool with handles refuses a stale one by itself. This adds where each was allocated and freed.
import { fail } from "../error";
import type { Pool } from "../pool";
import type { Call, Interceptors } from "../wrap-pool";
import { addRecent } from "./recent";
import { type History, type Site, siteOf, stackOf, tell } from "./site";
import { unless } from "./unless";

export class HandleWatcher<Live extends { handle: number }> {
  private readonly sites = new Map<number, Site>();
  /** Oldest first. */
  private readonly freed = new Map<unknown, History>();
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
    if (handle !== null) this.sites.set(handle, siteOf(call.entry));
    this.freed.delete(handle);
    return handle;
  }

  noteFree(site: Site, handle: number): void {
    addRecent(this.freed, handle, { allocated: this.sites.get(handle), freed: site });
    this.sites.delete(handle);
  }

  /** The interceptor of any method that takes a handle. */
  readonly refusingStale = (call: Call, handle: number): unknown => {
    try {
      return call.proceed();
    } catch (error) {
      const isRefused = (error as { code?: string }).code === "NOT_ALLOCATED";
      const history = isRefused && this.freed.get(handle);
      if (!history) throw error;
      const remedy = call.name === "free" ? "free it once" : "drop a handle when you free it";
      const message = `${handle} was freed already; ${remedy}${tell(history)}`;
      return fail("NOT_ALLOCATED", this.pool.name, message);
    }
  };

  private leaks(): (Live & { stack: string })[] {
    // A snapshot may have brought a freed one back.
    const siteOfLive = ({ handle }: Live) =>
      this.sites.get(handle) ?? this.freed.get(handle)?.allocated;
    const describe = (live: Live) => ({ ...live, stack: stackOf(siteOfLive(live)) });
    return this.finalLeaks ?? this.listLive().map(describe);
  }
}
