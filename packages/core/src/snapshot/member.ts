// One pool of a snapshot, with whatever `watch` and `record` know of it.
import type { Books, ObservedState, Observer } from "../books";
import { badOption } from "../checks";
import { fail } from "../error";
import { keepRaw, unlessRefused } from "../host";
import { INSPECTOR, type Inspector } from "../inspector";
import type { Pool } from "../pool";
import type { Section } from "./format/reader";
import type { Sink } from "./format/sinks";
import { type Keeper, NAME, refuseMemory } from "./keeper";
import { ChunkKeeper } from "./keepers/chunks";
import { ColumnKeeper } from "./keepers/columns";
import { RangeKeeper } from "./keepers/ranges";
import { RunKeeper } from "./keepers/runs";
import { StructKeeper } from "./keepers/structs";

const NO_OBSERVERS: readonly Observer[] = [];

export class Member {
  /** For the pool as it is now. */
  keeper: Keeper;
  /** Has the saved state. Another only once a `ChunkPool` has had a `reinit`. */
  private saved: Keeper;
  private chunks: unknown;
  private observed: ObservedState | undefined = undefined;
  private readonly inspector: Inspector;

  constructor(
    private readonly pool: Pool,
    others: readonly Member[],
  ) {
    const inspector =
      INSPECTOR.of(pool) ??
      badOption(
        NAME,
        `pools[${others.length}]`,
        pool,
        "an allocator that uses this version of @pool/core",
      );
    if (others.some((other) => other.inspector === inspector)) {
      fail("INVALID_OPTION", pool.name, "it is in the snapshot twice; list each pool once");
    }
    this.inspector = inspector;
    this.keeper = this.saved = keeperFor(pool, inspector);
    this.chunks = chunksOf(inspector);
    keepRaw(this);
  }

  get name(): string {
    return this.pool.name;
  }

  get savedShape(): object {
    return this.saved.shape;
  }

  enterToSave(): void {
    this.followReinit();
    this.keeper.enter(false);
  }

  enterToRestore(usesSaved: boolean): void {
    this.followReinit();
    this.keeper.enter(true);
    if (usesSaved && this.keeper !== this.saved) {
      fail("UNSUPPORTED", this.name, "a snapshot cannot undo reinit; save again after it");
    }
  }

  planSave(): void {
    if (!this.keeper.planSave()) this.refuse();
  }

  planRestore(): void {
    if (!this.keeper.planRestore()) this.refuse();
  }

  /** Checks a section. Returns what takes the memory for it, and then returns the step for `rebuild`. */
  read(section: Section): () => () => void {
    const plan = unlessRefused(() => this.keeper.read(section)) ?? this.refuse();
    return () => plan() ?? this.refuse();
  }

  save(): void {
    const { observers = NO_OBSERVERS } = this.inspector;
    this.keeper.save();
    this.saved = this.keeper;
    this.observed = undefined;
    for (let at = 0; at < observers.length; at++) this.observed ??= observers[at].save?.();
  }

  restore(): void {
    this.keeper.restore();
    this.tellObservers(this.observed);
  }

  rebuild(step: () => void): void {
    step();
    this.tellObservers(undefined);
  }

  announce(): void {
    const { observers = NO_OBSERVERS } = this.inspector;
    try {
      this.keeper.announce();
    } finally {
      for (let at = 0; at < observers.length; at++) observers[at].afterRestore?.();
    }
  }

  writeFigures(sink: Sink): void {
    this.saved.writeFigures(sink);
  }

  writeLive(sink: Sink): void {
    this.saved.writeLive(sink, this.observed);
  }

  private refuse(): never {
    return refuseMemory(this.name);
  }

  private tellObservers(saved: ObservedState | undefined): void {
    const { observers = NO_OBSERVERS } = this.inspector;
    for (let at = 0; at < observers.length; at++) observers[at].restore?.(saved);
  }

  private followReinit(): void {
    if (chunksOf(this.inspector) === this.chunks) return;
    this.keeper = keeperFor(this.pool, this.inspector);
    this.chunks = chunksOf(this.inspector);
  }
}

function chunksOf(inspector: Inspector): unknown {
  return inspector.kind === "chunks" ? inspector.chunks : undefined;
}

function keeperFor(pool: Pool, inspector: Inspector): Keeper {
  const books: Books | undefined = inspector.books?.();
  if (!books) {
    const kinds =
      "MemoryPool, Baal, ChunkPool, RangeAllocator, ColumnPool or BlockAllocator of structs";
    fail(
      "UNSUPPORTED",
      pool.name,
      `a snapshot cannot hold this kind of pool; keep the state in a ${kinds}`,
    );
  }
  switch (inspector.kind) {
    case "ranges":
      return new RangeKeeper(books as never);
    case "columns":
      return new ColumnKeeper(books as never);
    case "objects":
      return new StructKeeper(books as never);
    case "chunks":
      return new ChunkKeeper(books as never, inspector.unitBytes);
    default:
      return new RunKeeper(books as never, inspector as never);
  }
}
