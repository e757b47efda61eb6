import type { TypedArrayType } from "../array-types";
import { checkArrayType, checkFunction, checkKeys } from "../checks";
import type { PoolError } from "../error";
import type { ByteInspector } from "../inspector";
import type { Call, Interceptors } from "../tap";
import type { AnyBytePool } from "./byte-access";
import { type AllocOptions, ByteWatcher, type MoveCallback, type OnMove } from "./byte-watcher";
import { type Site, siteOf, stackOf } from "./site";
import { unless } from "./unless";
import type { WatchedAllocation } from "./watched-allocation";

/** A live allocation of a byte pool. */
export interface ByteLeak {
  offset: number;
  /** As asked for. */
  bytes: number;
  /** The call stack that allocated it. */
  stack: string;
}

type ArrayType = TypedArrayType<ArrayBufferView>;

/** The methods that do their work through another public one. */
const WORKS_THROUGH: Record<string, string> = {
  alloc: "tryAlloc",
  realloc: "tryRealloc",
  allocArray: "tryAllocArray",
  freeArray: "free",
};

/**
 * The interceptors of any byte pool, and `leaks`. A method that is made of other public ones, as
 * `realloc` is of `tryRealloc`, runs as it is, so that it meets the same overrides as ever. A call
 * with a bad size is passed on, for the pool to refuse as it always does.
 */
export function watchBytes(pool: AnyBytePool, inspector: ByteInspector): Interceptors {
  const watcher = new ByteWatcher(pool, inspector);
  const { ledger, access, figures } = watcher;
  const { kind, sharing } = inspector;
  let leftAtDestroy: WatchedAllocation[] | undefined;

  function allocate(call: Call, count: number, options?: AllocOptions): number | null {
    if (!isSize(count)) return call.proceed();
    return watcher.allocate(callerOf(call), access.request(count), options);
  }

  function tryAlloc(call: Call, bytes: number, options?: AllocOptions): number | null {
    if (kind === "heap") return allocate(call, bytes, options);
    return allocate(call, inspector.unitsInStride);
  }

  function tryAllocMany(call: Call, blocks: number): number | null {
    return allocate(call, blocks);
  }

  function tryAllocArray(call: Call, type: ArrayType, length: number): ArrayBufferView | null {
    const isType = unless(["INVALID_OPTION"], () => checkArrayType(pool.name, type));
    if (!isType || !isSize(length)) return call.proceed();
    return watcher.allocateArray(callerOf(call), type, length);
  }

  function tryRealloc(call: Call, offset: number, count: number, options?: object): number | null {
    watcher.enter();
    const watched = ledger.find(offset);
    const move = kind === "heap" && options !== undefined ? moveOf(options) : undefined;
    if (!isSize(count)) return call.proceed();
    return watcher.resize(callerOf(call), watched, access.request(count), move);
  }

  function moveOf(options: { move?: MoveCallback }): MoveCallback | undefined {
    checkKeys(pool.name, options, ["move"]);
    const { move } = options;
    return move === undefined ? move : checkFunction(pool.name, "move", move);
  }

  /** The twin that throws. The pool has just refused, so asking it again gets its own error. */
  const throwing =
    <Args extends unknown[]>(attempt: (call: Call, ...args: Args) => unknown) =>
    (call: Call, ...args: Args) =>
      attempt(call, ...args) ?? mentioningGuards(call);

  function mentioningGuards(call: Call): unknown {
    try {
      return call.proceed();
    } catch (error) {
      if ((error as PoolError).code === "OUT_OF_MEMORY" && access.guard && !access.isInReserve) {
        const cost = `the guards of watch take ${access.guard} bytes for each allocation`;
        (error as PoolError).message += `; ${cost}, so the plain pool may need less room`;
      }
      throw error;
    }
  }

  function sizeOf(call: Call, offset: number): number {
    const watched = ledger.find(offset);
    // A view of no more than the request tells the program nothing of the rounding.
    const staysHidden = bytesToView(call.outer, offset) <= watched.writable;
    return (staysHidden ? watched : ledger.reveal(watched)).size;
  }

  /** With other parties, only those that this one is known to have made. */
  function ownAllocations(): WatchedAllocation[] {
    return inspector.sharing?.hasOtherParties()
      ? watcher.seenAllocations()
      : watcher.liveAllocations();
  }

  function leaks(): ByteLeak[] {
    return (leftAtDestroy ?? ownAllocations()).map(({ offset, requested, allocated }) => ({
      offset,
      bytes: requested,
      stack: stackOf(allocated),
    }));
  }

  function destroy(call: Call): unknown {
    if (inspector.memory.isReleased) return call.proceed();
    inspector.memory.checkIdle();
    // Memory that is gone or damaged has nothing to tell or take back, and must not stop `destroy`.
    const hindrances = ["DESTROYED", "DETACHED", "CORRUPT", "LOCK_TIMEOUT"] as const;
    leftAtDestroy = unless(hindrances, ownAllocations) ?? [...ledger.live.values()];
    unless(hindrances, () => ledger.abandonQuarantine());
    figures.notePeaks();
    // The quarantine has raised the pool's own peak, which a pool of chunks is about to report.
    if (figures.peak !== undefined) inspector.setPeak?.(figures.peak);
    return call.proceed();
  }

  return {
    tryAlloc,
    tryAllocMany,
    tryAllocArray,
    tryRealloc,
    alloc: kind === "chunks" && sharing ? mentioningGuards : throwing(tryAlloc),
    allocMany: throwing(tryAllocMany),
    allocArray: mentioningGuards,
    realloc: mentioningGuards,
    free(call, offset: number | null | undefined) {
      watcher.enter();
      if (offset !== null && offset !== undefined) {
        watcher.free(callerOf(call), ledger.find(offset));
      }
    },
    freeArray(call, array: ArrayBufferView) {
      watcher.enter();
      watcher.checkView(array);
      call.proceed();
    },
    view(call, _type: ArrayType, offset: number) {
      const view = call.proceed<ArrayBufferView>();
      watcher.noteView(view, ledger.find(offset));
      return view;
    },
    compact(call, onMove: OnMove, options: unknown) {
      if (typeof onMove !== "function") return call.proceed();
      return watcher.compact(onMove, (follow) => call.proceed([follow, options]));
    },
    /** The quarantine would hold the end of the pool. */
    trim(call) {
      watcher.enter();
      if (inspector.mayTrim?.(figures.live === 0)) ledger.releaseAll();
      return call.proceed();
    },
    clear: (call) => watcher.clear(callerOf(call), () => call.proceed()),
    /** The party that is about to attach must find free what `clear` has freed. */
    share(call) {
      const message = call.proceed();
      ledger.catchUp();
      if (!inspector.memory.isInCallback) ledger.deferCleared();
      return message;
    },
    reinit(call) {
      call.proceed();
      ledger.forgetAll(callerOf(call));
      figures.restart();
      leftAtDestroy = undefined;
    },
    owns(call, offset: number) {
      const isTaken = call.proceed<boolean>();
      ledger.catchUp();
      return isTaken && !ledger.quarantine.has(offset);
    },
    check(call) {
      inspector.memory.enterToRead();
      ledger.checkAll();
      call.proceed();
    },
    chunks: () => figures.chunks(),
    stats: () => figures.stats(),
    sizeOf,
    destroy,
    leaks,
  };
}

function isSize(count: number): boolean {
  return Number.isSafeInteger(count) && count >= 1;
}

/** The stack of the program's own call, which may have come here by way of another method. */
function callerOf({ name, entry, outer }: Call): Site {
  return siteOf(outer && WORKS_THROUGH[outer.name] === name ? outer.entry : entry);
}

/** The length in bytes that `call` names, if it makes a view of `offset`. Else all there is. */
function bytesToView(call: Call["outer"], offset: number): number {
  if (call?.name !== "view") return Infinity;
  const [type, viewed, length, list] = call.args;
  if (viewed !== offset || typeof length !== "number" || list !== undefined) return Infinity;
  return length * Number((type as ArrayType | undefined)?.BYTES_PER_ELEMENT);
}
