// A Baal or a MemoryPool.
//
//   figures   | a claim of its bytes |
//   live      | offset | bytes | alignment, or 0 | contents |       for each allocation, by offset
import type { Alignments, ObservedState, RunBooks, RunEngine, RunMap } from "../../books";
import { MAX_ALIGNMENT } from "../../checks";
import type { ByteInspector } from "../../inspector";
import { furthestEnd } from "../../memory/stretches";
import { BooksCopy } from "../books-copy";
import { ByteCopy } from "../byte-copy";
import type { Reader, Section } from "../format/reader";
import { PER_BYTES, type Sink } from "../format/sinks";
import { type Keeper, type Plan, refuseForeignPages } from "../keeper";
import { MemoryCopy } from "../memory-copy";

/** The map has a pair of words for this many groups, with the first group in the highest bit of each. */
const GROUPS_IN_PAIR = 32;
const FIRST_BIT = -0x80000000;

type Fence = readonly [start: number, length: number];

export class RunKeeper implements Keeper {
  readonly shape: object;
  private readonly engine: RunEngine;
  private readonly copy: BooksCopy;
  private readonly groups: MemoryCopy;
  private readonly pairs = new ByteCopy();
  private readonly savedEngine: RunEngine;
  private readonly savedMap: RunMap;
  private readonly savedAlignments: Alignments | undefined;
  private capacityBefore = 0;

  constructor(
    private readonly books: RunBooks,
    { kind, unitBytes, unitsInStride }: ByteInspector,
  ) {
    const { memory, grid, engine } = books.runs;
    const blocks = kind === "baal" ? { blockLength: unitBytes, groupSize: unitsInStride } : {};
    this.shape = { kind, start: grid.base, unit: grid.stride, ...blocks };
    this.engine = engine;
    memory.enter();
    this.groups = new MemoryCopy(memory, grid.base);
    const dirtyEnd = this.groups.endOfEarlierBytes(this.dirtyEnd, this.offsetOf(engine.map.room));
    engine.map.reach = Math.ceil((dirtyEnd - grid.base) / grid.stride);
    this.copy = new BooksCopy(books);
    this.savedEngine = this.copy.shadowOf(engine);
    this.savedMap = this.copy.shadowOf(engine.map);
    this.savedMap.pairs = new Int32Array(0);
    this.savedAlignments = books.heap && this.copy.shadowOf(books.heap.alignments);
  }

  enter(): void {
    this.books.runs.memory.enter();
    this.capacityBefore = this.engine.capacity;
  }

  planSave(): boolean {
    // A look at the last run may read two pairs past those in use.
    const hasRoom = this.pairs.reserve(pairBytes(this.engine.map) + 16);
    return hasRoom && this.groups.reserve(this.dirtyEnd) && this.copy.reserve();
  }

  save(): void {
    const { pairs, savedMap } = this;
    const { map } = this.engine;
    this.copy.save();
    this.groups.save(this.dirtyEnd);
    pairs.save(this.books.runs.memory.state.buffer, 4 * map.at, 0, pairBytes(map));
    if (savedMap.pairs.buffer !== pairs.buffer) savedMap.pairs = new Int32Array(pairs.buffer);
  }

  planRestore(): boolean {
    return this.groups.planRestore();
  }

  restore(): void {
    const { runs, heap } = this.books;
    const { map } = this.engine;
    if (map.at !== this.savedMap.at) this.wipeMap();
    this.groups.restore(this.dirtyEnd);
    this.copy.restore();
    // Past the pairs in use there may now be later ones.
    map.setRoom(map.room, false);
    runs.bind();
    this.pairs.restore(runs.memory.state.buffer, 4 * map.at, 0, pairBytes(map));
    heap?.arrays.records.forEach(placeRecord);
  }

  announce(): void {
    const hasResized = this.engine.capacity !== this.capacityBefore;
    try {
      this.books.runs.memory.state.refresh();
    } finally {
      if (hasResized) this.books.heap?.growth.announce();
    }
  }

  writeFigures(sink: Sink): void {
    sink.claim(this.savedEngine.capacity * this.books.runs.grid.stride, PER_BYTES);
  }

  writeLive(sink: Sink, observed: ObservedState | undefined): void {
    const { savedMap: map, savedAlignments: alignments } = this;
    const { pairs } = map;
    const { stride } = this.books.runs.grid;
    for (let first = 0, pair = 0; first < map.tail; first += GROUPS_IN_PAIR, pair += 2) {
      let live = pairs[pair] & pairs[pair + 1];
      while (live !== 0) {
        const start = first + Math.clz32(live);
        live ^= FIRST_BIT >>> start;
        const offset = this.offsetOf(start);
        const span = map.lengthOf(start) * stride;
        const bytes = observed ? observed.sizeAt(offset, span) : span;
        if (bytes === 0) continue;
        const alignGroups = alignments?.get(start) ?? 1;
        sink.word(offset);
        sink.word(bytes);
        sink.word(alignGroups > 1 ? alignGroups * stride : 0);
        this.groups.write(sink, offset, bytes);
      }
    }
  }

  read({ figures, live }: Section): Plan {
    const { books, engine } = this;
    const saved = figures.claim(PER_BYTES, "the size") / books.runs.grid.stride;
    figures.expect(Number.isInteger(saved), "the size");
    figures.finish();
    const fences = Array.from(
      engine.fences ?? [],
      (start): Fence => [start, engine.map.lengthOf(start)],
    );
    const isAligned = this.checkRuns(live.again(), saved, fences);
    // The map lies behind the fences, so a pool that has any keeps its size.
    const capacity = Math.max(saved, fences.length > 0 ? engine.capacity : books.least);
    const room = books.runs.memory.isOwn ? capacity : Math.max(capacity, engine.map.room);
    this.checkRoom(figures, capacity, room, fences);
    return () => {
      if (isAligned && !books.heap?.alignments.reserve(room)) return undefined;
      if (!this.groups.planEnd(books.endFor(room))) return undefined;
      return () => {
        this.empty(capacity, room);
        books.runs.hasRecords = isAligned;
        this.fill(live, fences);
      };
    };
  }

  private get dirtyEnd(): number {
    return this.offsetOf(this.engine.map.reach);
  }

  private offsetOf(group: number): number {
    const { base, stride } = this.books.runs.grid;
    return base + group * stride;
  }

  /** Where the map has been, there may be groups again, or zeros past the end. */
  private wipeMap(): void {
    const { at, room } = this.engine.map;
    this.groups.wipe(4 * at, this.books.endFor(room));
  }

  /** Returns whether any run has an alignment. */
  private checkRuns(live: Reader, capacity: number, fences: Fence[]): boolean {
    const { base, stride } = this.books.runs.grid;
    let isAnyAligned = false;
    for (let end = 0; !live.isDone; ) {
      const offset = live.word();
      const start = (offset - base) / stride;
      live.expect(Number.isInteger(start) && start >= end, "an offset");
      const bytes = live.word();
      end = start + bytes / stride;
      live.expect(
        bytes % stride === 0 && bytes > 0 && end <= capacity,
        "the length of an allocation",
      );
      const alignment = live.word();
      live.expect(alignment === 0 || this.canKeep(alignment, offset), "an alignment");
      isAnyAligned ||= alignment !== 0;
      for (const [first, length] of fences) {
        if (start < first + length && first < end) refuseForeignPages(live);
      }
      live.skip(bytes);
    }
    return isAnyAligned;
  }

  private canKeep(alignment: number, offset: number): boolean {
    const { runs, heap } = this.books;
    const isInRange = alignment > runs.grid.stride && alignment <= MAX_ALIGNMENT;
    return (
      heap !== undefined &&
      isInRange &&
      (alignment & (alignment - 1)) === 0 &&
      offset % alignment === 0
    );
  }

  private checkRoom(figures: Reader, capacity: number, room: number, fences: Fence[]): void {
    const { books, engine } = this;
    const { memory, grid } = books.runs;
    const size = fences.reduce((left, [, length]) => left - length, capacity);
    const isGrowing = room > engine.map.room;
    const { state } = memory;
    if (size > engine.limit || (isGrowing && books.endFor(room) > state.refresh().limit)) {
      const ownRemedy = books.heap ? "set expandable, and raise any maxSize" : "raise groupCount";
      const remedy = memory.isOwn
        ? ownRemedy
        : `give it a larger region${books.heap ? ", and raise any maxSize" : ""}`;
      figures.refuse(
        `the saved pool had ${size * grid.stride} bytes, more than this one may`,
        remedy,
      );
    }
    if (isGrowing && books.endFor(room) > furthestEnd(state, this.offsetOf(engine.map.room))) {
      refuseForeignPages(figures);
    }
  }

  /** Leaves nothing of the pool's past, so that all who load the same bytes go on alike. */
  private empty(capacity: number, room: number): void {
    const { engine } = this;
    const { runs, heap } = this.books;
    const { map } = engine;
    if (room !== map.room) this.wipeMap();
    this.groups.reset(runs.grid.base, this.dirtyEnd);
    map.startAt(this.offsetOf(room) / 4, room);
    runs.bind();
    engine.reset();
    engine.counts.set(0, 0, 0, 0);
    engine.parking.notes.reserve(room);
    engine.setCapacity(capacity);
    runs.earlierPeak = 0;
    runs.hasMoved = false;
    if (!heap) return;
    heap.alignments.clear();
    heap.compaction.cursor = 0;
    heap.arrays.records.clear();
  }

  private fill(live: Reader, fences: Fence[]): void {
    const { engine } = this;
    const { memory, grid } = this.books.runs;
    const left = fences.slice().sort(([a], [b]) => b - a);
    const addFencesBefore = (group: number) => {
      while (left.length > 0 && left[left.length - 1][0] < group) {
        const [start, length] = left.pop() as Fence;
        engine.fenceOff(engine.space.takeTail(start, length), length);
      }
    };
    while (!live.isDone) {
      const offset = live.word();
      const bytes = live.word();
      const start = grid.uncheckedIndexOf(offset);
      const length = (bytes / grid.stride) | 0;
      const alignGroups = (live.word() / grid.stride) | 0;
      addFencesBefore(start);
      engine.space.takeTail(start, length);
      engine.counts.add(length);
      if (alignGroups > 1) this.books.heap?.alignments.add(start, alignGroups);
      live.copyBytes(bytes, memory.state.data, offset);
    }
    addFencesBefore(Infinity);
  }
}

function pairBytes({ prepared }: RunMap): number {
  return (8 * prepared) / GROUPS_IN_PAIR;
}

function placeRecord(record: { start: number }, start: number): void {
  record.start = start;
}
