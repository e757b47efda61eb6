import {
  checkAlignment,
  checkOptions,
  fail,
  type RegionState,
  type StructRuntime,
} from "@pool/core/internal";
import { ChunkPool } from "../chunk-pool";
import { END } from "../free-list";
import { strideOf } from "../geometry";
import type { ChunkPoolReport } from "../report";
import { CHUNK_POOL_KEYS, type ChunkPoolOptions, settingsOf } from "../settings";

/** The options of `ChunkPool`. `chunkCount` defaults to 128, and `alignment` to the struct's. */
export type PooledOptions = Partial<Omit<ChunkPoolOptions, "chunkSize">>;

interface Arrival {
  pool: ClassPool;
  state: RegionState;
  offset: number;
}

/** The chunk whose object is being constructed. A subclass's constructor has no arguments. */
let arriving: Arrival | undefined;

function chunkOptions(runtime: StructRuntime, options: PooledOptions): ChunkPoolOptions {
  const { chunkCount = 128, alignment = runtime.alignment } = options;
  return { ...options, chunkSize: runtime.byteLength, chunkCount, alignment };
}

/** Returns the name that the options give the pool. */
export function checkClassPoolOptions(
  defaultName: string,
  runtime: StructRuntime,
  options: PooledOptions,
): string {
  const keys = CHUNK_POOL_KEYS.filter((key) => key !== "chunkSize");
  const name = checkOptions(defaultName, options, keys);
  const complete = chunkOptions(runtime, options);
  strideOf(name, complete, checkAlignment(name, complete.alignment, runtime.alignment));
  settingsOf(name, complete);
  return name;
}

/** The pool of one pooled class. It keeps one object for each chunk that was ever used. */
export class ClassPool extends ChunkPool {
  readonly list = this.$list;
  readonly freeObject = (offset: number): void => this.$chunks.free(offset);
  private readonly detaches = this.$memory.state.backing?.detaches === true;
  private objects: (object | undefined)[] = [];

  constructor(
    private readonly subclass: new () => object,
    private readonly runtime: StructRuntime,
    options: PooledOptions,
  ) {
    super(chunkOptions(runtime, options));
  }

  /** Tells a constructor where its object lies. */
  static arrival(this: unknown, subclass: { name: string }): Arrival {
    const arrival = arriving;
    if (arrival?.pool.subclass !== subclass) {
      fail("UNSUPPORTED", subclass.name, `new does not allocate; call ${subclass.name}.create()`);
    }
    arriving = undefined;
    return arrival as Arrival;
  }

  /** False for the pool that a subclass inherits from its parent, and once destroyed. */
  serves(subclass: unknown): boolean {
    return this.subclass === subclass && !this.$memory.isReleased;
  }

  /** The object of a chunk that is live now. */
  takeObject(mayFail: boolean): object | null {
    const { peak } = this.list;
    const index = this.$chunks.take();
    if (index === END) return mayFail ? null : this.$chunks.refuse();
    return this.objects[index] ?? this.construct(index, peak);
  }

  /** Whether the next `takeObject` may grow memory whose growth detaches its views. */
  mayDetach(): boolean {
    return this.detaches && this.list.head === END;
  }

  /** Gives back a chunk whose object could not be made, and takes back the peak that it set. */
  abandon(offset: number, peakBefore: number): void {
    const { list } = this;
    if (list.peak > peakBefore && offset === list.offsetOf(list.touched - 1)) list.takeBackNewest();
    else this.free(offset);
  }

  /** Ends this pool once `open` has made its successor, which may want the same region. */
  giveWayTo(open: () => ClassPool): ClassPool {
    this.$memory.checkIdle();
    this.$memory.unclaim();
    try {
      const successor = open();
      this.destroy();
      return successor;
    } catch (error) {
      if (!this.$memory.isReleased) this.$memory.claim(this);
      throw error;
    }
  }

  override trim(): number {
    try {
      return super.trim();
    } finally {
      this.objects.length = Math.min(this.objects.length, this.list.end);
    }
  }

  override reinit(): never {
    return fail("UNSUPPORTED", this.name, "the pool belongs to a class; call its initPool");
  }

  override destroy(): ChunkPoolReport {
    const report = super.destroy();
    this.objects = [];
    return report;
  }

  private construct(index: number, peakBefore: number): object {
    const outer = arriving;
    const offset = this.list.offsetOf(index);
    arriving = { pool: this, state: this.$memory.state, offset };
    try {
      const object = new this.subclass();
      const hiding = Object.keys(object).find((key) =>
        Object.hasOwn(this.runtime.type.prototype, key),
      );
      if (hiding !== undefined) {
        fail("INVALID_OPTION", this.name, `the class's "${hiding}" hides the struct's; remove it`);
      }
      this.objects[index] = object;
      return object;
    } catch (error) {
      this.abandon(offset, peakBefore);
      throw error;
    } finally {
      arriving = outer;
    }
  }
}
