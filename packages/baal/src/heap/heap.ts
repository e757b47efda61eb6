import type { BufferType, TypedArrayType } from "@pool/core";
import {
  checkArrayType,
  checkFunction,
  checkSize,
  lowestBit,
  type PoolMemory,
  unlessRefused,
} from "@pool/core/internal";
import { allocateAligned } from "../engine/aligned";
import type { Engine } from "../engine/engine";
import { addFence, fencesOf } from "../engine/fences";
import { NONE } from "../engine/run-map";
import { refuseBytes } from "../refusals/heap";
import { Alignments } from "./alignments";
import { Arrays } from "./arrays";
import { Compaction } from "./compaction";
import type { MemoryChunk } from "./dump";
import { Growth } from "./growth";
import type { AllocOptions, CompactOptions, MoveCallback, ReallocOptions } from "./options";
import { alignmentOf, maxBytesOf, moveOf } from "./options";
import type { HeapPlan } from "./plan";
import { type Mover, resize } from "./realloc";
import { Runs } from "./runs";
import type { Sharing } from "./sharing";

/** More than 4 GiB holds, and still a small integer. */
const TOO_MANY_GROUPS = 2 ** 29;
/** Thrown from a mover, to undo a `realloc` as the error of a callback would. */
const NO_SCRATCH = {};

/** The heap of bytes behind `MemoryPool` and `SharedMemoryPool`. An offset of 0 means no room. */
export class Heap {
  readonly memory: PoolMemory;
  readonly runs: Runs;
  readonly alignments: Alignments;
  readonly arrays: Arrays;
  readonly growth: Growth;
  readonly compaction: Compaction;
  readonly unitShift: number;
  /** Whether the last `realloc` failed since the host refused the scratch array for its `move`. */
  lacksScratch = false;
  private readonly engine: Engine;

  constructor({ memory, base, unit, groups, maxGroups }: HeapPlan, sharing?: Sharing) {
    this.memory = memory;
    this.runs = new Runs(memory, base, unit, groups, sharing?.index);
    this.alignments = sharing?.alignments ?? new Alignments(this.runs.engine.phase);
    this.arrays = new Arrays(this.runs);
    this.growth = new Growth(this.runs, this.alignments, maxGroups, sharing);
    this.compaction = new Compaction(this.runs.engine, sharing);
    this.engine = this.runs.engine;
    this.unitShift = lowestBit(unit);
  }

  alloc(bytes: number, options: AllocOptions | undefined): number {
    const { runs } = this;
    this.memory.enter();
    if (options !== undefined) return this.allocWith(bytes, options);
    const length = this.groupsFor(bytes);
    let start = this.engine.allocate(length);
    if (start === NONE) start = this.growth.allocate(length, 1);
    return start === NONE ? 0 : runs.grid.offsetOf(start);
  }

  free(offset: number | null | undefined): void {
    const start = this.runs.free(offset);
    if (this.runs.hasRecords && start !== NONE) this.dropRecords(start);
  }

  realloc(offset: number, bytes: number, options: ReallocOptions | undefined): number {
    const { runs, engine } = this;
    this.memory.enter();
    // As `runs.startOf`, less its own look at the memory.
    const start = runs.grid.indexOf(offset, engine.map.tail);
    if (start === NONE || !engine.map.isLive(start)) this.memory.notAllocated(offset);
    const move = moveOf(this.memory.name, options);
    const length = this.groupsFor(bytes);
    this.lacksScratch = false;
    const target = move ? this.resizeWith(move, start, length) : this.resize(start, length);
    if (target === NONE) return 0;
    if (target !== start) this.noteMove(start, target);
    return runs.grid.offsetOf(target);
  }

  allocArray<A>(type: TypedArrayType<A> | BufferType<A>, length: number): A | null {
    const offset = this.alloc(this.arrayBytes(type, length), { fill8: 0 });
    return offset === 0
      ? null
      : this.follow(this.memory.state.view(type, offset, length), offset, true);
  }

  arrayBytes(type: unknown, length: number): number {
    const width = checkArrayType(this.memory.name, type);
    checkSize(this.memory.name, length, "elements");
    return Math.min(length * width, Number.MAX_SAFE_INTEGER);
  }

  /** See `Arrays.follow`. */
  follow<A>(view: A, offset: number, always: boolean): A {
    this.arrays.follow(view, offset, always);
    if (this.arrays.records.size > 0) this.runs.hasRecords = true;
    return view;
  }

  compact(
    onMove: (from: number, to: number, bytes: number) => void,
    options: CompactOptions = {},
  ): number {
    const { memory, runs } = this;
    const { grid } = runs;
    memory.enter();
    checkFunction(memory.name, "onMove", onMove);
    const maxBytes = maxBytesOf(memory.name, options);
    const report = (from: number, to: number, length: number) => {
      const { hasMoved } = runs;
      this.noteMove(from, to);
      try {
        memory.runCallback(() =>
          onMove(grid.offsetOf(from), grid.offsetOf(to), length * grid.stride),
        );
      } catch (error) {
        this.noteMove(to, from);
        runs.hasMoved = hasMoved;
        throw error;
      }
    };
    const alignGroupsOf = (start: number) => this.alignments.get(start);
    return this.compaction.run({ alignGroupsOf, report }, maxBytes / grid.stride) * grid.stride;
  }

  chunks(): MemoryChunk[] {
    const { grid } = this.runs;
    return this.runs.list((start, length, isFree) => ({
      offset: grid.offsetOf(start),
      size: length * grid.stride,
      isFree,
    }));
  }

  clear(): void {
    const { engine, damaged } = this.runs;
    this.memory.enter();
    const fences = fencesOf(engine, damaged);
    this.runs.clear();
    for (const [start, end] of fences) addFence(engine, start, end);
    this.alignments.clear();
    this.arrays.records.clear();
  }

  onResize(listener: (size: number) => void): () => void {
    this.memory.checkNotReleased();
    return this.growth.listeners.add(this.memory.name, listener);
  }

  refuse(bytes: number, alignment?: number, resized?: number): never {
    return refuseBytes(this, bytes, alignment, resized);
  }

  refuseAlloc(bytes: number, options: AllocOptions | undefined): never {
    return this.refuse(bytes, options?.alignment);
  }

  refuseArray(type: unknown, length: number): never {
    return this.refuse(length * checkArrayType(this.memory.name, type));
  }

  groupsFor(bytes: number): number {
    const isUsual = typeof bytes === "number" && (bytes | 0) === bytes && bytes > 0;
    return isUsual ? ((bytes - 1) >> this.unitShift) + 1 : this.groupsForUnusual(bytes);
  }

  /** Checks the options, and returns the alignment that they ask for. */
  alignGroupsOf(options: AllocOptions): number {
    return alignmentOf(this.memory.name, options) >> this.unitShift || 1;
  }

  /** Fills a new run as the options ask, and returns its offset. */
  fill(start: number, length: number, { fill8, fill32 }: AllocOptions): number {
    const { state } = this.memory;
    const offset = this.runs.grid.offsetOf(start);
    const end = offset + length * this.runs.grid.stride;
    if (fill8 !== undefined) state.u8.fill(fill8, offset, end);
    if (fill32 !== undefined) state.u32.fill(fill32, offset >>> 2, end / 4);
    return offset;
  }

  private dropRecords(start: number): void {
    const { alignments, arrays } = this;
    alignments.delete(start);
    if (arrays.records.size > 0) arrays.records.delete(start);
    this.runs.hasRecords = !alignments.isEmpty || arrays.records.size > 0;
  }

  private allocWith(bytes: number, options: AllocOptions): number {
    const { engine } = this;
    const length = this.groupsFor(bytes);
    const alignGroups = this.alignGroupsOf(options);
    if (alignGroups > 1 && !this.alignments.reserve(engine.capacity)) return 0;
    let start = allocateAligned(engine, length, alignGroups);
    if (start === NONE) start = this.growth.allocate(length, alignGroups);
    if (start === NONE) return 0;
    this.alignments.add(start, alignGroups);
    if (alignGroups > 1) this.runs.hasRecords = true;
    return this.fill(start, length, options);
  }

  private resize(start: number, length: number, mover?: Mover): number {
    const { growth } = this;
    const alignGroups = this.alignments.get(start);
    for (;;) {
      const target = resize(this.runs.engine, start, length, alignGroups, allocateAligned, mover);
      if (target !== NONE) return target;
      if (!growth.expandFor(start, length, alignGroups) && !growth.mergeTheRest()) return NONE;
    }
  }

  private resizeWith(move: MoveCallback, start: number, length: number): number {
    const { runs, memory } = this;
    const fill = (to: Uint8Array, from: number, length: number) =>
      memory.runCallback(() => move(to, runs.bytesAt(from, length)));
    const mover: Mover = {
      across: (to, newLength, from, length) => fill(runs.bytesAt(to, newLength), from, length),
      inPlace(to, newLength, from, length) {
        const scratch = unlessRefused(() => new Uint8Array(newLength * runs.grid.stride));
        if (!scratch) throw NO_SCRATCH;
        fill(scratch, from, length);
        return () => runs.bytesAt(to, newLength).set(scratch);
      },
    };
    try {
      return this.growth.undoingOnError(() => this.resize(start, length, mover));
    } catch (error) {
      if (error !== NO_SCRATCH) throw error;
      this.lacksScratch = true;
      return NONE;
    }
  }

  private noteMove(from: number, to: number): void {
    this.alignments.add(to, this.alignments.delete(from));
    this.arrays.move(from, to);
  }

  private groupsForUnusual(bytes: number): number {
    checkSize(this.memory.name, bytes, "bytes");
    return Math.min(Math.ceil(bytes / this.runs.grid.stride), TOO_MANY_GROUPS) | 0;
  }
}
