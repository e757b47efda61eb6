// A freed run outside the pages is parked: HELD in the map and not merged, since the same length is
// usually asked for again soon. Its first word says where its note is, so that it can be merged on its
// own. A stray write can reach that word, so the note must name the run in turn.
import type { FreeLists } from "./free-lists";
import type { FreeSpace } from "./free-space";
import { Notes, SHORT_LENGTHS, stackOf } from "./notes";
import { NONE, type RunMap } from "./run-map";

const LEAST_BOUND = 2 ** 14;
const MOST_BOUND = 2 ** 19;

export class Parking {
  /** The groups in parked runs. */
  groups = 0;
  /** No run is parked that would take `groups` past this. */
  bound = LEAST_BOUND;
  readonly notes: Notes;

  /** With notes for a pool of this many groups. */
  constructor(
    private readonly map: RunMap,
    private readonly lists: FreeLists,
    private readonly space: FreeSpace,
    capacity: number,
  ) {
    this.notes = new Notes(capacity);
  }

  reset(): void {
    this.notes.reset();
    this.groups = 0;
    this.bound = LEAST_BOUND;
  }

  /** Sets the bound, as near to `groups` as its limits allow. */
  setBound(groups: number): void {
    this.bound = Math.max(LEAST_BOUND, Math.min(groups, MOST_BOUND));
  }

  /** Counts groups that were parked, or with a negative number, that no longer are. */
  count(groups: number): void {
    this.groups = (this.groups + groups) | 0;
  }

  /** Parks a LIVE run. False if the bound forbids it, or there is no room for a note. */
  park(run: number, length: number): boolean {
    const note = this.groups + length > this.bound ? 0 : this.notes.push(stackOf(length), run);
    if (note === 0) return false;
    this.lists.setFirstWord(run, note);
    this.map.toggleHeld(run);
    this.count(length);
    return true;
  }

  /** The newest run on the stack for `length`, which others may share; or NONE. */
  newest(length: number): number {
    return this.notes.peek(stackOf(length));
  }

  /** Returns the newest parked run of this length, which is LIVE now; or NONE. */
  take(length: number): number {
    const { notes, map } = this;
    const stack = stackOf(length);
    const run = notes.peek(stack);
    if (run === NONE || (length >= SHORT_LENGTHS && map.lengthOf(run) !== length)) return NONE;
    if (this.lists.firstWord(run) !== notes.topOf(stack)) this.lists.onDamage(run);
    notes.pop(stack);
    map.toggleHeld(run);
    this.count(-length);
    return run;
  }

  /** Whether the HELD run at `run` is parked, and its first word is whole. */
  has(run: number, length: number): boolean {
    return this.notes.holds(stackOf(length), this.lists.firstWord(run), run);
  }

  /** Merges one parked run. False if there is none. */
  mergeAny(): boolean {
    if (this.groups === 0) return false;
    const stack = this.notes.anyStack();
    this.mergeNoted(stack, this.notes.topOf(stack));
    return true;
  }

  /** Merges the parked run at `run`. */
  merge(run: number): void {
    const length = this.map.lengthOf(run);
    if (!this.has(run, length)) this.lists.onDamage(run);
    this.mergeNoted(stackOf(length), this.lists.firstWord(run));
  }

  private mergeNoted(stack: number, note: number): void {
    const run = this.notes.runAt(note);
    const length = this.map.lengthOf(run);
    this.space.merge(run, run + length, false);
    const moved = this.notes.remove(stack, note);
    if (moved !== run) this.lists.setFirstWord(moved, note);
    this.count(-length);
  }
}
