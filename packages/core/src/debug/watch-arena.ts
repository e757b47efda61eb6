import type { ArenaInspector } from "../inspector";
import type { Call, Interceptors } from "../tap";
import { ArenaBytes } from "./arena-bytes";
import { ArenaTemporaries } from "./arena-temporaries";
import { Histories } from "./histories";
import { FRESH } from "./patterns";
import { siteOf, stackOf, tell } from "./site";
import type { ByteLeak } from "./watch-bytes";

/** No default alignment leaves more before an allocation, and no text needs more after it. */
const PADDING = 8;
/** What a `clear` releases was made under more marks than this. */
const BEFORE_ALL = -1;

/** The interceptors of an `Arena`, and `leaks`. Offsets stay as they are without `watch`. */
export function watchArena(inspector: ArenaInspector): Interceptors {
  const { memory, stack, marks } = inspector;
  const bytes = new ArenaBytes(inspector);
  const temporaries = new ArenaTemporaries(inspector);
  /** Oldest first. */
  const openMarks: { mark: number; depth: number }[] = [];
  const histories = new Histories();

  /** @param most No fewer bytes than the call may take. Not a number if the arena will refuse it. */
  function allocate<Result>(call: Call, most: number): Result {
    memory.enter();
    if (most >= 0) bytes.checkNext(most + PADDING);
    const result = call.proceed<number | ArrayBufferView | null>();
    if (result !== null) {
      const offset = typeof result === "number" ? result : result.byteOffset;
      bytes.noteAlloc(offset, stack.lastBytes, siteOf(call.entry));
    }
    return result as Result;
  }

  function alloc(call: Call, size: number, alignment = 0): number | null {
    const offset = allocate<number | null>(call, numberIn(size) + numberIn(alignment));
    if (offset !== null) memory.state.u8.fill(FRESH, offset, offset + size);
    return offset;
  }

  /** Runs a release or a `clear`. */
  function release(call: Call): void {
    const { top } = stack;
    call.proceed();
    const site = siteOf(call.entry);
    const depth = call.name === "clear" ? BEFORE_ALL : marks.depth;
    bytes.noteRelease(top, depth, site);
    temporaries.noteRelease(depth, site);
    while (openMarks.length > 0 && openMarks[openMarks.length - 1].depth > depth) {
      const [{ mark }] = openMarks.splice(-1);
      histories.noteFree(mark, site);
    }
  }

  return {
    alloc,
    tryAlloc: alloc,
    array: (call, type: Uint8Array | undefined, length: number) =>
      allocate(call, numberIn(type?.BYTES_PER_ELEMENT) * numberIn(length)),
    copy: (call, source: unknown) => allocate(call, byteLengthOf(source)),
    utf8: (call, text: unknown) =>
      allocate(call, typeof text === "string" ? 3 * text.length : Number.NaN),
    mark(call) {
      const mark = call.proceed<number>();
      histories.noteAlloc(mark, siteOf(call.entry));
      openMarks.push({ mark, depth: marks.depth });
      return mark;
    },
    release(call, mark: number) {
      memory.enter();
      const history = histories.ofFreed(mark);
      if (history) {
        const remedy = "release it once, before any earlier mark";
        memory.fail("NOT_ALLOCATED", `${mark} was released already; ${remedy}${tell(history)}`);
      }
      release(call);
    },
    /** Reports no stray write: `clear` is the way out of those. */
    clear(call) {
      release(call);
      bytes.mend(Infinity);
      temporaries.mendAll();
    },
    check(call) {
      call.proceed();
      bytes.checkAll();
      temporaries.checkAll();
    },
    destroy(call) {
      call.proceed();
      temporaries.forget();
    },
    leaks: (): ByteLeak[] =>
      [...bytes.unseen, ...bytes.live].map(({ offset, bytes, allocated }) => ({
        offset,
        bytes,
        stack: stackOf(allocated),
      })),
  };
}

function numberIn(value: unknown): number {
  return typeof value === "number" ? value : Number.NaN;
}

function byteLengthOf(source: unknown): number {
  try {
    return ArrayBuffer.isView(source) ? source.byteLength : Number.NaN;
  } catch {
    // A detached DataView.
    return Number.NaN;
  }
}
