import { NONE } from "../engine/run-map";
import { Alignments } from "../heap/alignments";
import type { Planes } from "./planes";

/** Alignments whose bits lie in the planes. Only the lock's holder uses them. */
export class SharedAlignments extends Alignments {
  constructor(
    phase: number,
    private readonly planes: Planes,
  ) {
    super(phase);
  }

  override get isEmpty(): boolean {
    return false;
  }

  override reserve(): boolean {
    return true;
  }

  override word(index: number): number {
    const at = this.planes.alignmentWordOf(index);
    return at === NONE ? 0 : this.planes.words[at];
  }

  override setWord(index: number, bits: number): void {
    const { planes } = this;
    planes.prepare(Math.max(32 * index, 1));
    planes.words[planes.alignmentWordOf(index)] = bits;
  }
}
