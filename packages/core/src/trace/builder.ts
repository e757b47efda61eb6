import { TRACE_LIMITS } from "./limits";
import { CallKind, type Trace } from "./trace";

/** Stands for the null that C's `realloc` returns for a size of 0. Freeing it is allowed. */
const NULL = -1;
/** Deleting the key instead would be slow: V8 walks past every deleted copy of a key. */
const FREED = -2;
const FIRST_CAPACITY = 1024;

/** Turns calls as C's allocator takes them into the regular calls of a `Trace`. */
export class TraceBuilder {
  private kinds = new Uint8Array(FIRST_CAPACITY);
  private ids = new Uint32Array(FIRST_CAPACITY);
  private sizes = new Uint32Array(FIRST_CAPACITY);
  private length = 0;
  private readonly denseIds = new Map<number, number>();
  private readonly spareIds: number[] = [];
  /** By dense id. A new id is made only when none is spare, so the length is the peak count. */
  private readonly liveSizes: number[] = [];
  private liveBytes = 0;
  private peakBytes = 0;

  constructor(private readonly refuse: (cause: string) => never) {}

  alloc(fileId: number, bytes: number): void {
    if (this.denseIdOf(fileId) >= 0) {
      this.refuse(`id ${fileId} is allocated while it is live; free it first, or use another id`);
    }
    const id = this.spareIds.pop() ?? this.newId();
    this.denseIds.set(fileId, id);
    this.append(CallKind.ALLOC, id, Math.max(bytes, 1));
  }

  realloc(fileId: number, bytes: number): void {
    const id = this.denseIdOf(fileId);
    if (bytes === 0) {
      this.release(id);
      this.denseIds.set(fileId, NULL);
    } else if (id < 0) {
      this.alloc(fileId, bytes);
    } else {
      this.append(CallKind.REALLOC, id, bytes);
    }
  }

  free(fileId: number): void {
    const id = this.denseIdOf(fileId);
    if (id === FREED) {
      this.refuse(
        `id ${fileId} is freed, but was never allocated or is free already; remove this call`,
      );
    }
    this.release(id);
    this.denseIds.set(fileId, FREED);
  }

  finish(name: string): Trace {
    return {
      name,
      kinds: this.kinds.slice(0, this.length),
      ids: this.ids.slice(0, this.length),
      sizes: this.sizes.slice(0, this.length),
      peakCount: this.liveSizes.length,
      peakBytes: this.peakBytes,
    };
  }

  private denseIdOf(fileId: number): number {
    return this.denseIds.get(fileId) ?? FREED;
  }

  private newId(): number {
    if (this.liveSizes.length === TRACE_LIMITS.liveIds) {
      this.refuse(`more ids are live than the limit of ${TRACE_LIMITS.liveIds}; shorten the trace`);
    }
    return this.liveSizes.push(0) - 1;
  }

  private release(id: number): void {
    if (id < 0) return;
    this.append(CallKind.FREE, id, 0);
    this.spareIds.push(id);
  }

  private append(kind: CallKind, id: number, bytes: number): void {
    if (this.length === this.kinds.length) this.grow();
    this.kinds[this.length] = kind;
    this.ids[this.length] = id;
    this.sizes[this.length++] = bytes;
    this.liveBytes += bytes - this.liveSizes[id];
    this.liveSizes[id] = bytes;
    this.peakBytes = Math.max(this.peakBytes, this.liveBytes);
  }

  private grow(): void {
    const { kinds, ids, sizes } = this;
    this.kinds = new Uint8Array(this.length * 2);
    this.ids = new Uint32Array(this.length * 2);
    this.sizes = new Uint32Array(this.length * 2);
    this.kinds.set(kinds);
    this.ids.set(ids);
    this.sizes.set(sizes);
  }
}
