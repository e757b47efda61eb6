import { fail } from "../error";
import { checkSize } from "../options";
import { checkArrayType } from "../region-pool";
import type { BytePoolStats, TypedArrayType } from "../types";
import { type BytePoolInsides, call, type Method } from "../wrapping";
import { type AllocOptions, ByteWatcher, type MoveCallback } from "./byte-watcher";
import { Block } from "./ledger";
import { type Site, stackOf, withSites } from "./site";

/** A live allocation of a byte pool. */
export interface ByteLeak {
  offset: number;
  /** As asked for. */
  bytes: number;
  /** The call stack that allocated it. */
  stack: string;
}

type Run = { offset: number; size: number; isFree: boolean };
type ArrayType = TypedArrayType<ArrayBufferView>;

/** The methods that stand in for those of any byte pool. */
export function watchBytes(pool: BytePoolInsides): {
  overrides: Record<string, Method>;
  leaks(): ByteLeak[];
} {
  const watcher = new ByteWatcher(pool);
  const { ledger, sizer } = watcher;
  const isHeap = pool.offsetOfView !== undefined;
  const bytesPerSize = pool.groupSize ? (pool.grid?.stride as number) : 1;
  let isDestroyed = false;

  function allocate(site: Site, count: number | undefined, options?: AllocOptions): number | null {
    return watcher.allocate(site, sizer.request(count), options)?.offset ?? null;
  }

  function tryAlloc(site: Site, bytes: number, options?: AllocOptions): number | null {
    if (!isHeap) return allocate(site, undefined);
    checkSize(pool.name, bytes, "bytes");
    return allocate(site, bytes, options);
  }

  function tryAllocMany(site: Site, blocks: number): number | null {
    checkSize(pool.name, blocks, "blocks");
    return allocate(site, blocks);
  }

  function tryRealloc(
    site: Site,
    offset: number,
    count: number,
    options?: { move?: MoveCallback },
  ): number | null {
    watcher.enter();
    return watcher.resize(site, ledger.find(offset), count, isHeap ? options : undefined);
  }

  function tryAllocArray(site: Site, type: ArrayType, length: number): ArrayBufferView | null {
    const width = checkArrayType(pool.name, type);
    checkSize(pool.name, length, "elements");
    const block = watcher.allocate(site, sizer.request(length * width), { fill8: 0 });
    return block && pool.lease.space.view(type, block.offset, length, block);
  }

  /** The twin that throws. The pool has just refused, so asking it again gets its own error. */
  const throwing =
    <Args extends unknown[]>(name: string, attempt: (site: Site, ...args: Args) => unknown) =>
    (site: Site, ...args: Args) =>
      attempt(site, ...args) ?? call(pool, name, ...args);

  function free(site: Site, offset: number | null | undefined): void {
    watcher.enter();
    if (offset !== null && offset !== undefined) watcher.free(site, ledger.find(offset));
  }

  function offsetOfView(view: ArrayBufferView): number {
    const ticket = pool.lease.space.origins.get(view)?.ticket;
    if (ticket instanceof Block) return ticket.freed ? ledger.refuseStale(ticket) : ticket.offset;
    if (watcher.hasMoved) {
      fail("NOT_ALLOCATED", pool.name, "this view may be from before a move; use free(offset)");
    }
    return call(pool, "offsetOfView", view);
  }

  const reveal = (offset: number) => ledger.reveal(ledger.find(offset));

  function view(type: ArrayType, offset: number): ArrayBufferView {
    const block = reveal(offset);
    pool.view(type, offset);
    return pool.lease.space.view(
      type,
      offset,
      Math.floor(block.size / type.BYTES_PER_ELEMENT),
      block,
    );
  }

  /** The runs as the program would see them: no guards, and quarantined blocks free. */
  function chunks(): Run[] {
    const runs: Run[] = [];
    ledger.catchUp();
    for (const run of pool.chunks?.() ?? []) {
      const last = runs.at(-1);
      const isFree = run.isFree || ledger.quarantine.has(run.offset);
      const block = isFree ? undefined : ledger.live.get(run.offset);
      const size = run.size - (block ? block.span - block.size : 0) / bytesPerSize;
      if (isFree && last?.isFree && last.offset + last.size * bytesPerSize === run.offset)
        last.size += size;
      else runs.push({ ...run, size, isFree });
    }
    return runs;
  }

  function stats(): BytePoolStats {
    const figures = watcher.figures();
    const free = pool.chunks
      ? chunks().map(({ size, isFree }) => (isFree ? size * bytesPerSize : 0))
      : Array.from(ledger.quarantine.values(), ({ size }) => size);
    return {
      ...figures,
      largestFreeBytes: free.reduce((a, b) => Math.max(a, b), figures.largestFreeBytes),
    };
  }

  function compact(
    onMove: (from: number, to: number, bytes: number) => void,
    options?: unknown,
  ): number {
    watcher.enter();
    ledger.releaseAll();
    let moved = 0;
    const follow = (from: number, to: number, span: number) => {
      const block = ledger.live.get(from) ?? new Block(from, span, span, span, undefined);
      ledger.move(block, to);
      try {
        onMove(from, to, block.size);
      } catch (error) {
        ledger.move(block, from);
        throw error;
      }
      moved += block.size;
    };
    call(pool, "compact", typeof onMove === "function" ? follow : onMove, options);
    return moved;
  }

  function leaks(): ByteLeak[] {
    if (!isDestroyed) ledger.catchUp();
    // In a shared pool, list only this party's own, and not those that another has freed.
    const blocks = [...ledger.live.values()].filter(
      ({ offset, allocated }) => (allocated || !pool.share) && (isDestroyed || pool.owns(offset)),
    );
    return blocks.map(({ offset, requested, allocated }) => ({
      offset,
      bytes: requested,
      stack: stackOf(allocated),
    }));
  }

  function destroy(): unknown {
    try {
      if (!isDestroyed) ledger.abandonQuarantine();
    } catch (error) {
      // Memory that is gone has nothing to give back, and must not stop `destroy`.
      if ((error as { code?: string }).code === "REENTRANT") throw error;
    }
    // The quarantine has raised the pool's own peak, which a plain ChunkPool is about to log.
    if (pool.chunkSize && "peak" in pool) Object.assign(pool, { peak: watcher.peak });
    const report = pool.destroy() as { capacity: number };
    isDestroyed = true;
    if (!pool.chunkSize) return report;
    const { peak } = watcher;
    return { ...report, peak, wastedBytes: (report.capacity - peak) * pool.chunkSize };
  }

  /** A picture of the memory cannot leave the quarantine out, so that is emptied first. */
  const picturing =
    (name: string) =>
    (...args: unknown[]) => {
      try {
        watcher.enter();
        ledger.releaseAll();
      } catch (error) {
        if ((error as { code?: string }).code !== "REENTRANT") throw error;
      }
      return call(pool, name, ...args);
    };

  const overrides = {
    ...withSites({
      tryAlloc,
      tryAllocMany,
      tryRealloc,
      tryAllocArray,
      alloc: throwing("alloc", tryAlloc),
      allocMany: throwing("allocMany", tryAllocMany),
      realloc: throwing("realloc", tryRealloc),
      allocArray: throwing("allocArray", tryAllocArray),
      free,
      freeArray(site, array: ArrayBufferView | null | undefined) {
        watcher.enter();
        free(site, array === null || array === undefined ? null : offsetOfView(array));
      },
      clear(site) {
        pool.clear();
        ledger.forgetAll(site);
      },
      reinit(site, options: unknown) {
        call(pool, "reinit", options);
        ledger.forgetAll(site);
        watcher.restartFigures();
        isDestroyed = false;
      },
    }),
    owns(offset: number) {
      ledger.catchUp();
      return pool.owns(offset) && !ledger.quarantine.has(offset);
    },
    sizeOf: (offset: number) => reveal(offset).size,
    bytes: (offset: number) => view(Uint8Array, offset),
    check() {
      pool.owns(0);
      ledger.checkAll();
      pool.check();
    },
    print: picturing("print"),
    dump: picturing("dump"),
    view,
    offsetOfView,
    chunks,
    stats,
    compact,
    destroy,
  };
  return { overrides, leaks };
}
