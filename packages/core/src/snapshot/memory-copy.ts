// A copy of a pool's memory, with its length. A byte pool hands out freed bytes as they are, so those count
// too: the copy has all that the pool has ever used, and past that the memory is zero.
//
//   region   | start: live and freed bytes ... dirtyEnd | zeros ... end |
import type { ByteRange } from "../memory/backing";
import { failForRoom, hiddenLimit } from "../memory/limits";
import type { PoolMemory } from "../memory/pool-memory";
import type { RegionState } from "../memory/region-state";
import { ByteCopy } from "./byte-copy";
import type { Sink } from "./format/sinks";

/** The memories whose earlier contents were looked for. */
const searched = /* @__PURE__ */ new WeakSet<PoolMemory>();

export class MemoryCopy {
  private readonly bytes = new ByteCopy();
  private dirtyEnd = 0;
  private end = 0;
  private bufferLength = 0;
  private gaps: readonly ByteRange[] = [];
  /** What a plan has got ready. */
  private nextEnd = 0;
  private changeBuffer: (() => void) | undefined = undefined;

  constructor(
    private readonly memory: PoolMemory,
    private readonly start: number,
  ) {}

  /**
   * A caller's memory may hold bytes from before the pool. Returns where the last of those before `to` ends,
   * or `from`. Only the first snapshot of a pool has to look.
   */
  endOfEarlierBytes(from: number, to: number): number {
    const { memory } = this;
    if (memory.isOwn || searched.has(memory)) return from;
    searched.add(memory);
    const { gaps } = memory.state;
    for (let at = gaps.length; at >= 0; at--) {
      const first = Math.max(from, gaps[at - 1]?.end ?? 0);
      const end = endOfNonZero(memory.state, first, Math.min(to, gaps[at]?.start ?? to));
      if (end > first) return end;
    }
    return from;
  }

  /** False if the host refuses. */
  reserve(dirtyEnd: number): boolean {
    return this.bytes.reserve(dirtyEnd - this.start);
  }

  save(dirtyEnd: number): void {
    const { state } = this.memory;
    this.dirtyEnd = dirtyEnd;
    this.end = state.end;
    this.gaps = state.gaps;
    this.bufferLength = state.buffer.byteLength;
    this.overStretches(this.start, dirtyEnd, "save");
  }

  /** Writes saved bytes, by their position in the buffer. */
  write(sink: Sink, offset: number, length: number): void {
    sink.bytes(this.bytes.data, offset - this.start, length);
  }

  /** This and `planEnd` return false if the host refuses. */
  planRestore(): boolean {
    const hasRoom = this.planLength(this.end, this.bufferLength);
    // Its pages stay ours, so the pool can grow through them again, around others' pages, just as it did.
    if (this.memory.state.backing?.kind === "wasm") this.nextEnd = this.end;
    return hasRoom;
  }

  /** For loaded bytes. A caller's region may grow now, and does not shrink. */
  planEnd(end: number): boolean {
    const { memory } = this;
    const { state } = memory;
    const { gaps } = state;
    if (!memory.isOwn && (!state.growTo(end) || state.gaps !== gaps)) {
      failForRoom(memory.name, "no room for the loaded state", [hiddenLimit(memory)], []);
    }
    // A pool that has never grown keeps its buffer, even one that `watch` has widened.
    const staysPut = Math.max(end, state.end) <= (state.backing?.reserved ?? 0);
    return this.planLength(end, staysPut ? state.buffer.byteLength : end);
  }

  /**
   * Takes on the planned length, and leaves zeros from `cleanFrom` on. The pool has written up to
   * `dirtyEnd`.
   */
  reset(cleanFrom: number, dirtyEnd: number): void {
    const { state } = this.memory;
    const { changeBuffer } = this;
    if (!changeBuffer || state.backing?.kind === "resizable") this.wipe(cleanFrom, dirtyEnd);
    this.changeBuffer = undefined;
    if (!changeBuffer && state.end === this.nextEnd) return;
    changeBuffer?.();
    state.end = this.nextEnd;
    state.renewViews();
  }

  restore(dirtyEnd: number): void {
    const { state } = this.memory;
    // With other gaps, the saved bytes may not cover all that was written before their end.
    this.reset(state.gaps === this.gaps ? this.dirtyEnd : this.start, dirtyEnd);
    state.gaps = this.gaps;
    this.overStretches(this.start, this.dirtyEnd, "restore");
  }

  wipe(from: number, to: number): void {
    this.overStretches(from, to, "wipe");
  }

  /** When a pool moves depends on the length of its buffer, so that goes back too. */
  private planLength(end: number, bufferLength: number): boolean {
    const { isOwn, state } = this.memory;
    this.nextEnd = isOwn ? end : state.end;
    this.changeBuffer = undefined;
    const backing = state.refresh();
    const length =
      backing.kind === "resizable" ? bufferLength : Math.max(bufferLength, backing.reserved ?? 0);
    if (!isOwn || length === state.buffer.byteLength) return true;
    if (
      backing.kind === "resizable" &&
      length > state.buffer.byteLength &&
      !backing.extend(0, length)
    ) {
      return false;
    }
    this.changeBuffer = backing.prepareCut?.(length, { start: 0, end: length });
    return this.changeBuffer !== undefined;
  }

  /** Leaves out the pages of a WebAssembly.Memory that are someone else's. */
  private overStretches(from: number, to: number, action: "save" | "restore" | "wipe"): void {
    const { start, bytes } = this;
    // Another pool may have grown the same WebAssembly.Memory since this one was entered.
    this.memory.state.renewViews();
    const { gaps, buffer, u8 } = this.memory.state;
    for (let at = 0; at <= gaps.length; at++) {
      const first = at > 0 ? Math.max(from, gaps[at - 1].end) : from;
      const last = at < gaps.length ? Math.min(to, gaps[at].start) : to;
      if (first >= last) continue;
      if (action === "save") bytes.save(buffer, start, first - start, last - start);
      else if (action === "restore") bytes.restore(buffer, start, first - start, last - start);
      else u8.fill(0, first, last);
    }
  }
}

function endOfNonZero({ u8, i32 }: RegionState, from: number, to: number): number {
  let end = to;
  while (end > from && u8[end - 1] === 0) {
    const isZeroWord = end % 4 === 0 && end - 4 >= from && i32[end / 4 - 1] === 0;
    end -= isZeroWord ? 4 : 1;
  }
  return end;
}
