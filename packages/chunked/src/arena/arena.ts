import type { BufferType, BytePoolStats, Pool, Region, TypedArrayType, ViewOf } from "@pool/core";
import {
  badOption,
  checkAlignment,
  checkArrayType,
  checkFunction,
  checkInteger,
  checkOptions,
  DISPOSE,
  fail,
  handleKeyOf,
  INSPECTOR,
  PoolMemory,
  show,
} from "@pool/core/internal";
import { writeCopy, writeZeros } from "./fill";
import { Marks } from "./marks";
import { ByteStack, MAX_SIZE, OWN_BASE } from "./stack";
import { Temporaries } from "./temporaries";
import { MOST_BYTES_PER_UNIT, utf8Length, writeUtf8 } from "./utf8";
import { type KeptView, Views } from "./views";

/** With `size` the arena has its own memory. With `region` it has what that holds at the start. */
export type ArenaOptions<Shared extends boolean = false> = { name?: string } & (
  | { size: number; region?: undefined }
  | { region: Region<Shared>; size?: undefined }
);

/** `live` and `peak` count allocations of bytes, and `usedBytes` includes the padding between them. */
export interface ArenaStats extends BytePoolStats {
  /** Objects that were handed out and not released. */
  temporaries: number;
  /** Marks that were not released. */
  marks: number;
}

/** Suits every typed array, and every C type but vectors. */
const ALIGNMENT = 8;

/**
 * Scratch memory for a frame or a call. Allocating bumps a number, and all that was allocated since
 * a mark is freed at once. It never grows or moves.
 */
export class Arena<Shared extends boolean = false> implements Pool {
  /** Opens every message of this arena. */
  name: string;
  private readonly $memory: PoolMemory;
  private readonly $stack: ByteStack;
  private readonly $marks: Marks;
  private readonly $temporaries: Temporaries;
  private readonly $views: Views;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(options: ArenaOptions<Shared>) {
    const name = checkOptions("Arena", options, ["size", "region"]);
    const memory = memoryFor(name, options);
    const { state } = memory;
    const base = memory.isOwn ? OWN_BASE : Math.max(state.stretchStart, 1);
    const stack = new ByteStack(memory, base, state.end);
    if (stack.place(0, ALIGNMENT) === 0) {
      const problem = `the region has ${state.end - state.start} bytes`;
      fail("INVALID_OPTION", name, `${problem}; give it ${ALIGNMENT} or more`);
    }
    const marks = new Marks(handleKeyOf(name, undefined));
    const temporaries = new Temporaries(memory, marks);
    const views = new Views(state, stack);
    this.name = name;
    this.$memory = memory;
    this.$stack = stack;
    this.$marks = marks;
    this.$temporaries = temporaries;
    this.$views = views;
    INSPECTOR.attach(this, {
      kind: "arena",
      prototype: Arena.prototype,
      memory,
      stack,
      marks,
      onTemporary: (listener) => temporaries.listen(listener),
    });
    memory.claim(this, () => views.clear());
  }

  /** The memory. `region.f32[offset >>> 2]` reaches an allocation. */
  get region(): Region<Shared> {
    return this.$memory.region as Region<Shared>;
  }

  /** The bytes of the newest allocation. After `utf8`, without the zero that follows the text. */
  get lastBytes(): number {
    return this.$stack.lastBytes;
  }

  /**
   * Returns the offset of `bytes` that hold whatever was there before. Constant time.
   * @param alignment A power of two. Default: 8.
   * @throws `INVALID_SIZE`, `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  alloc(bytes: number, alignment: number = ALIGNMENT): number {
    const stack = this.$stack;
    if (!isUsual(this.$memory, bytes, alignment)) checkRequest(this.$memory, bytes, alignment);
    return stack.push(stack.place(bytes, alignment) || stack.refuse(bytes, alignment), bytes);
  }

  /** As `alloc`, but returns `null` when out of memory. */
  tryAlloc(bytes: number, alignment: number = ALIGNMENT): number | null {
    const stack = this.$stack;
    if (!isUsual(this.$memory, bytes, alignment)) checkRequest(this.$memory, bytes, alignment);
    const offset = stack.place(bytes, alignment);
    return offset === 0 ? null : stack.push(offset, bytes);
  }

  /**
   * A zeroed typed array, whose offset is its `byteOffset`. The same call at the same offset gives the
   * same array again, so frames that repeat their calls make no garbage.
   * @throws `INVALID_SIZE`, `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  array<A>(type: TypedArrayType<A>, length: number): ViewOf<A, Shared>;
  array<A>(type: BufferType<A>, length: number): A;
  array(type: unknown, length: number): unknown {
    const { $memory: memory, $stack: stack, $views: views } = this;
    let kept = views.last.next;
    const isExpected =
      kept.type === type && kept.length === length && kept.offset === stack.next(ALIGNMENT);
    if (!isExpected || memory.readyView.length === 0) {
      kept = findArray(memory, stack, views, type, length);
    }
    views.last = kept;
    writeZeros(memory.state, kept.offset, kept.bytes);
    stack.push(kept.offset, kept.bytes);
    return kept.view;
  }

  /**
   * Copies the bytes of a typed array or `DataView` in. Returns their offset, a multiple of 8.
   * @throws `INVALID_OPTION`, `OUT_OF_MEMORY`; `DETACHED` also if the source is.
   */
  copy(source: ArrayBufferView): number {
    const { $memory: memory, $stack: stack } = this;
    memory.enter();
    if (!ArrayBuffer.isView(source)) {
      badOption(this.name, "source", source, "a typed array or a DataView");
    }
    let bytes: number;
    let offset: number;
    try {
      bytes = source.byteLength;
      offset = stack.place(bytes, ALIGNMENT);
      if (offset !== 0) writeCopy(memory.state, offset, source);
    } catch {
      return memory.fail(
        "DETACHED",
        "the source's buffer was transferred or has grown; make a new view",
      );
    }
    return stack.push(offset || stack.refuse(bytes, ALIGNMENT), bytes);
  }

  /**
   * Writes the bytes that `TextEncoder` would give, and a zero after them. Returns their offset.
   * @throws `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  utf8(text: string): number {
    const { $memory: memory, $stack: stack } = this;
    memory.enter();
    if (typeof text !== "string") badOption(this.name, "text", text, "a string");
    const offset = stack.top;
    // Only a text that may not fit is read twice.
    if (offset + MOST_BYTES_PER_UNIT * text.length >= stack.end) {
      const needed = utf8Length(text) + 1;
      if (offset + needed > stack.end) stack.refuse(needed, 1);
    }
    const { u8 } = memory.state;
    const end = writeUtf8(text, u8, offset);
    u8[end] = 0;
    return stack.pushText(offset, end - offset);
  }

  /**
   * Returns a function that hands out objects until their release, and then the same ones again, as
   * they were left. Call this once for each kind of object, not in every frame.
   * @param create Makes one when all are out. It may not use the arena.
   * @throws `INVALID_OPTION`
   */
  temporaries<T>(create: () => T): () => T {
    this.$memory.enterToRead();
    checkFunction(this.name, "create", create);
    // Only a class has such a prototype.
    if (Object.getOwnPropertyDescriptor(create, "prototype")?.writable === false) {
      this.$memory.fail("INVALID_OPTION", `create is a class; pass () => new ${create.name}()`);
    }
    return this.$temporaries.newTaker(create) as () => T;
  }

  /** A number that stands for what the arena holds now, for `release`. */
  mark(): number {
    this.$memory.enter();
    return this.$marks.open(this.$stack, this.$temporaries.noteCount);
  }

  /**
   * Frees all bytes and temporaries since `mark`, and releases it and the marks after it. Costs a step
   * for each of those marks, and for each kind of temporary under them.
   * @throws `NOT_ALLOCATED` for anything but a mark of this arena that is still open.
   */
  release(mark: number): void {
    this.$memory.enter();
    const record = this.$marks.find(mark) ?? notOpen(this.$memory, mark);
    this.$marks.closeAfter(record.outer);
    this.$stack.popTo(record.top, record.live);
    this.$temporaries.releaseTo(record.notes);
  }

  /**
   * Makes a mark, calls `run`, and releases the mark, also if `run` throws. Returns what `run` does.
   * @throws `UNSUPPORTED` if that is a promise; `NOT_ALLOCATED` if `run` cleared the arena, or
   * released an earlier mark.
   */
  scope<R>(run: (arena: this) => R): R {
    checkFunction(this.name, "run", run);
    const mark = this.mark();
    let result: R;
    try {
      result = run(this);
    } catch (error) {
      try {
        this.release(mark);
      } catch {
        // The first error is the one to report.
      }
      throw error;
    }
    if (!this.$marks.find(mark)) {
      const problem = "run released its own scope, with clear or an earlier mark";
      this.$memory.fail("NOT_ALLOCATED", `${problem}; do that after the scope`);
    }
    this.release(mark);
    if (isPromise(result)) {
      const problem = "run returned a promise, but a scope ends when run returns";
      this.$memory.fail("UNSUPPORTED", `${problem}; await outside the scope`);
    }
    return result;
  }

  stats(): ArenaStats {
    this.$memory.enterToRead();
    const { base, top, end, live, peak, peakBytes } = this.$stack;
    return {
      live,
      peak,
      usedBytes: top - base,
      peakBytes,
      capacityBytes: end - base,
      largestFreeBytes: Math.max(0, end - this.$stack.next(ALIGNMENT)),
      temporaries: this.$temporaries.count,
      marks: this.$marks.depth,
    };
  }

  /** Frees everything, and releases every mark. */
  clear(): void {
    this.$memory.enter();
    this.$marks.closeAfter(undefined);
    this.$stack.popTo(this.$stack.base, 0);
    this.$temporaries.releaseTo(0);
  }

  check(): void {
    this.$memory.enterToRead();
    const { base, top, end, live } = this.$stack;
    const now = { top, live, notes: this.$temporaries.noteCount };
    if (top > end || !this.$marks.isSound(now, base)) {
      this.$memory.fail("CORRUPT", "the marks do not agree with what is in use; clear the arena");
    }
  }

  destroy(): void {
    this.$memory.release();
    this.$temporaries.forget();
  }

  /** Calls `destroy`, for `using`. */
  [DISPOSE](): void {
    this.destroy();
  }
}

function memoryFor(name: string, { size, region }: ArenaOptions<boolean>): PoolMemory {
  if (region === undefined) {
    const end = OWN_BASE + checkInteger(name, "size", size, 0, MAX_SIZE);
    return PoolMemory.own(name, { end, smaller: "lower size" });
  }
  if (size !== undefined) {
    fail(
      "INVALID_OPTION",
      name,
      "size does not go with region; give it to the Region, as byteLength",
    );
  }
  return PoolMemory.borrow(name, region);
}

/** Whether `checkRequest` has nothing to do. */
function isUsual(memory: PoolMemory, count: number, alignment: number): boolean {
  const isCount = typeof count === "number" && count >>> 0 === count;
  const isPowerOfTwo = typeof alignment === "number" && (alignment & -alignment) === alignment;
  return isCount && isPowerOfTwo && alignment > 0 && memory.readyView.length !== 0;
}

/** A request that is merely too large passes. */
function checkRequest(memory: PoolMemory, count: number, alignment: number, unit = "bytes"): void {
  memory.enter();
  if (!Number.isSafeInteger(count) || count < 0) {
    memory.fail(
      "INVALID_SIZE",
      `cannot allocate ${show(count)} ${unit}; pass a whole number from 0`,
    );
  }
  checkAlignment(memory.name, alignment, 1);
}

function findArray(
  memory: PoolMemory,
  stack: ByteStack,
  views: Views,
  type: unknown,
  length: number,
): KeptView {
  if (!isUsual(memory, length, ALIGNMENT)) checkRequest(memory, length, ALIGNMENT, "elements");
  const bytes = length * checkArrayType(memory.name, type);
  const offset = stack.place(bytes, ALIGNMENT) || stack.refuse(bytes, ALIGNMENT);
  return views.at(type as never, offset, length);
}

function notOpen(memory: PoolMemory, mark: unknown): never {
  return memory.fail(
    "NOT_ALLOCATED",
    `${show(mark)} is not an open mark; release each mark once, before any earlier one, and keep none across an await`,
  );
}

function isPromise(value: unknown): boolean {
  const isObject = typeof value === "object" && value !== null;
  return isObject && typeof (value as Promise<unknown>).then === "function";
}
