// Which lengths deserve pages. A page wastes the end that is too short for a run, and stands nearly empty
// if its length is rare. So a length must first have been freed often, and must not be the only one that
// has: a pool that was made exactly large enough, for one filling or for items of one size, stays so.
import { LONGEST } from "./page-state";

/** The frees that a length must have had, to get a page. */
export const OFTEN = 1024;
/** The frees that a length waits, after it lost a page or found no room for one. */
const PATIENCE = 64;

const NO_LENGTH = 0;
const SEVERAL = -1;

export class Demand {
  /** The longest run that pages may serve. 0 in a pool that has none. */
  longest = 0;
  /** The length that was freed often, while there is just one. */
  lone = NO_LENGTH;
  /** For each length, the frees that must pass before it gets a page. */
  private readonly waits = new Uint16Array(LONGEST + 1).fill(OFTEN);

  reset(): void {
    this.lone = NO_LENGTH;
    this.waits.fill(OFTEN);
  }

  allowPages(areAllowed: boolean): void {
    this.longest = areAllowed ? LONGEST : 0;
  }

  /** Whether runs of this length have pages, or are on their way to them. */
  isCandidate(length: number): boolean {
    return length <= this.longest && length !== this.lone;
  }

  /** Whether a candidate gets a new page. */
  isDue(length: number): boolean {
    return this.waits[length] === 0;
  }

  /** Counts the free of a candidate's run outside the pages. */
  countFree(length: number): void {
    if (this.waits[length] === 0 || --this.waits[length] > 0) return;
    this.lone = this.lone === NO_LENGTH ? length : SEVERAL;
  }

  postpone(length: number): void {
    this.waits[length] = PATIENCE;
  }
}
