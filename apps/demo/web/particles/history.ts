// Lets a fountain run backward. A snapshot of each frame would take too much memory, so this keeps one of
// every few. To step back, it restores the last one before that frame, and plays forward from there.
import type { Bookmark, Scene } from "../../src/replay/frames/scene";

const FRAMES_APART = 16;
/** A snapshot of a particle takes about this much, with its handle. */
const PARTICLE_BYTES = 56;
const BUDGET_BYTES = 2 ** 27;
const [FEWEST, MOST] = [3, 20];

export class History {
  private frame = 0;
  /** The first frame that has a bookmark still. */
  private oldest = 0;
  private readonly bookmarks: Bookmark[];

  constructor(
    private readonly scene: Scene,
    newBookmark: () => Bookmark,
    particles: number,
  ) {
    const affordable = Math.floor(BUDGET_BYTES / (particles * PARTICLE_BYTES));
    const length = Math.max(FEWEST, Math.min(affordable, MOST));
    this.bookmarks = Array.from({ length }, newBookmark);
  }

  /** Call this after each frame of the scene. */
  noteFrame(): void {
    if (++this.frame % FRAMES_APART !== 0) return;
    this.bookmarkFor(this.frame).save();
    this.oldest = Math.max(this.oldest, this.frame - (this.bookmarks.length - 1) * FRAMES_APART);
  }

  /** Does nothing at the oldest frame. */
  stepBack(): void {
    if (this.frame === this.oldest) return;
    this.bookmarkFor(--this.frame).restore();
    for (let left = this.frame % FRAMES_APART; left > 0; left--) this.scene.frame();
  }

  private bookmarkFor(frame: number): Bookmark {
    return this.bookmarks[Math.floor(frame / FRAMES_APART) % this.bookmarks.length];
  }
}
