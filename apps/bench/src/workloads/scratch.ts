// Frames of 100 short-lived things, each of which is kept until the frame ends.
import { MemoryPool } from "@pool/baal";
import { Arena } from "@pool/chunked";
import deePool from "deepool";
import { Vector3 } from "three/src/math/Vector3.js";
import arrayPool from "typedarray-pool";
import { randomNumbers } from "./tools";
import type { Entrant, Heat, Run } from "./types";

const FRAME = 100;
/** Passes are long, since reading the clock makes garbage. */
const FRAMES = 2000;
const SIZE = 1 << 20;
const FLOATS = 16;

/** @param frame Gets the number of its first operation. */
function inFrames(frame: (first: number) => void, frames = FRAMES): Run {
  const pass = () => {
    for (let at = 0; at < frames; at++) frame(at * FRAME);
  };
  return { operations: frames * FRAME, pass };
}

/** From 1 to 256 bytes. */
const newSizes = () => randomNumbers(FRAME * FRAMES, 256).map((size) => size + 1);

const bytes: Entrant[] = [
  {
    name: "Arena",
    role: "ours",
    setUp() {
      const [arena, sizes, kept] = [new Arena({ size: SIZE }), newSizes(), new Int32Array(FRAME)];
      return inFrames((first) => {
        const mark = arena.mark();
        for (let at = 0; at < FRAME; at++) kept[at] = arena.alloc(sizes[first + at]);
        arena.release(mark);
      });
    },
  },
  {
    name: "MemoryPool",
    role: "ours",
    setUp() {
      const [pool, sizes, kept] = [
        new MemoryPool({ size: 64 * SIZE }),
        newSizes(),
        new Int32Array(FRAME),
      ];
      return inFrames((first) => {
        for (let at = 0; at < FRAME; at++) kept[at] = pool.alloc(sizes[first + at]);
        for (let at = FRAME - 1; at >= 0; at--) pool.free(kept[at]);
      });
    },
  },
];

/** How a contestant gets a thing, and is rid of a frame's. */
interface Source<T> {
  take(): T;
  end?(kept: T[]): void;
}

function fromArena<T>(taker: (arena: Arena) => () => T): Source<T> {
  const arena = new Arena({ size: SIZE });
  let mark = arena.mark();
  return {
    take: taker(arena),
    end() {
      arena.release(mark);
      mark = arena.mark();
    },
  };
}

function entrantsOf<T>(
  use: (thing: T, turn: number) => void,
  frames: number,
  sources: Record<string, () => Source<T>>,
): Entrant[] {
  return Object.entries(sources).map(([name, open]) => ({
    name,
    role: name === "Arena" ? "ours" : "peer",
    setUp() {
      const { take, end } = open();
      const kept: T[] = [];
      return inFrames(() => {
        for (let at = 0; at < FRAME; at++) {
          const thing = take();
          use(thing, at);
          kept[at] = thing;
        }
        end?.(kept);
      }, frames);
    },
  }));
}

const arrays = entrantsOf<Float32Array>(
  (array, turn) => {
    array[turn & (FLOATS - 1)] += 0.5;
  },
  FRAMES,
  {
    Arena: () => fromArena((arena) => () => arena.array(Float32Array, FLOATS)),
    "new Float32Array": () => ({ take: () => new Float32Array(FLOATS) }),
    "typedarray-pool": () => ({
      take: () => arrayPool.mallocFloat(FLOATS).fill(0),
      end(kept) {
        for (let at = 0; at < FRAME; at++) arrayPool.freeFloat(kept[at]);
      },
    }),
  },
);

/** A pass takes two million. */
const vectors = entrantsOf<Vector3>((vector, turn) => vector.set(turn + 0.5, 0.25, 0.75), 20_000, {
  Arena: () => fromArena((arena) => arena.temporaries(() => new Vector3())),
  "new Vector3": () => ({ take: () => new Vector3() }),
  deePool() {
    const pool = deePool.create(() => new Vector3());
    return {
      take: () => pool.use(),
      end(kept) {
        for (let at = FRAME - 1; at >= 0; at--) pool.recycle(kept[at]);
      },
    };
  },
});

export const scratchHeats: Heat[] = Object.entries({ bytes, arrays, vectors }).map(
  ([name, entrants]) => ({ id: `scratch/${name}`, unit: "alloc and free", entrants }),
);
