import { seededRandom } from "../../src/replay/random";
import type { MeshBuffer } from "./mesh-buffer";
import { type Rgb, randomShape } from "./shapes";

/** The places on the stage, and so the most meshes. */
export const CELLS = 48;
export const TICKS_PER_SECOND = 30;
const TICKS_PER_ARRIVAL = 5;
/** Meshes leave in groups, with time between for compaction to finish. */
const TICKS_PER_DEPARTURE = 90;
const LEAVING_SHARE = 0.4;

/** Its vertices are on the GPU alone. */
export interface Mesh {
  readonly handle: number;
  readonly cell: number;
  readonly colour: Rgb;
}

/** Decides which meshes come and go. It is seeded, so each visit sees the same. */
export class Stream {
  readonly meshes: Mesh[] = [];
  private readonly emptyCells = Array.from({ length: CELLS }, (_, cell) => cell);
  private ticks = 0;
  private readonly random = seededRandom(7);

  /** Starts with some holes, so that a still picture has something to compact. */
  constructor(private readonly store: MeshBuffer) {
    this.add(16);
    this.remove(4);
  }

  tick(): void {
    this.ticks++;
    if (this.ticks % TICKS_PER_ARRIVAL === 0) this.add(1);
    if (this.ticks % TICKS_PER_DEPARTURE === 0)
      this.remove(Math.floor(LEAVING_SHARE * this.meshes.length));
  }

  add(count: number): void {
    for (let left = Math.min(count, this.emptyCells.length); left > 0; left--) {
      const { vertices, colour } = randomShape(this.random);
      const handle = this.store.upload(vertices);
      if (handle === null) return;
      this.meshes.push({ handle, colour, cell: this.takeAny(this.emptyCells) });
    }
  }

  remove(count: number): void {
    for (let left = Math.min(count, this.meshes.length); left > 0; left--) {
      const { handle, cell } = this.takeAny(this.meshes);
      this.store.ranges.free(handle);
      this.emptyCells.push(cell);
    }
  }

  private takeAny<T>(items: T[]): T {
    return items.splice(Math.floor(this.random() * items.length), 1)[0];
  }
}
