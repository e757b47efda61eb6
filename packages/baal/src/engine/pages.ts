// A page is 512 groups, starting at a multiple of 512, cut into runs of one length, as in mimalloc.
// Its runs are ordinary runs in the map, LIVE or HELD, and are never split or merged while it lasts.
//
//   page     | run | run | run | ... | run | rest |       the rest is too short for a run, and HELD
//
// Each length allocates from its current page. Its other pages are FULL, or wait on its list.
//
// A page's free runs are chained through their first words (page-state.ts). A stray write can reach a
// link, so no run is handed out unless the map confirms it.
//
// A run that shrinks stays in its place, and what it leaves of that is HELD. The page is then SHRUNK,
// and takes the slow paths, which ask the map for each length.
import { withLength } from "@pool/core/internal";
import { PageLists } from "./page-lists";
import {
  FIRST_PAGE,
  FULL,
  LENGTH_SHIFT,
  LINK_MASK,
  LONGEST,
  lengthIn,
  NO_PAGE,
  ONE_LIVE,
  PAGE,
  PAGE_KEY,
  pageOf,
  SHRUNK,
  startOfPage,
} from "./page-state";
import { HELD, NONE, type RunMap } from "./run-map";

export class Pages {
  /** No page lies at or past this group. */
  end = 0;
  count = 0;
  states: Int32Array;
  /** For each page, the number of its runs that have shrunk. */
  private shrunk: Int32Array;
  readonly waiting: PageLists;
  /** The length that `anyPage` gave last, and where its search of the states stopped. */
  private lastLength = 1;
  private lastPage = FIRST_PAGE;

  constructor(
    private readonly map: RunMap,
    /** The buffer from group 0 on. */
    public groups: Int32Array,
    private readonly groupWords: number,
    capacity: number,
    private readonly onDamage: (run: number) => never,
  ) {
    this.states = new Int32Array(pageOf(capacity));
    this.shrunk = new Int32Array(pageOf(capacity));
    this.waiting = new PageLists(pageOf(capacity));
    this.reset();
  }

  reset(): void {
    this.states.fill(0, 0, FIRST_PAGE).fill(0, FIRST_PAGE, pageOf(this.end));
    this.waiting.reset(FIRST_PAGE);
    this.end = this.count = 0;
    this.lastLength = 1;
    this.lastPage = FIRST_PAGE;
  }

  hasCurrent(length: number): boolean {
    return length <= LONGEST && this.states[length] !== NO_PAGE;
  }

  hasWaiting(length: number): boolean {
    return this.waiting.first(length) !== NO_PAGE;
  }

  /** If the current page of a length has no free run, and another one waits, makes that one current. */
  advance(length: number): boolean {
    const page = this.waiting.first(length);
    if (page === NO_PAGE || (this.states[this.states[length]] & LINK_MASK) !== 0) return false;
    this.waiting.remove(page);
    this.makeCurrent(page, length);
    return true;
  }

  /** Returns the start of a run that is LIVE now, or NONE if no page of this length has a free one. */
  take(length: number): number {
    const { states } = this;
    this.advance(length);
    const page = states[length];
    const link = states[page] & LINK_MASK;
    if (link === 0) return NONE;
    states[page] += this.linkAfter(page, link) - link + ONE_LIVE;
    const run = startOfPage(page) + link - 1;
    this.map.toggleHeld(run);
    return run;
  }

  /** Frees any LIVE run of a page. */
  free(run: number, length: number): void {
    const { states } = this;
    const page = pageOf(run);
    const pageLength = lengthIn(states[page]);
    if (length < pageLength) this.resize(run, length, pageLength);
    this.reopen(run);
    const state = states[page];
    this.map.toggleHeld(run);
    this.groups[run * this.groupWords] = (state & LINK_MASK) ^ PAGE_KEY;
    states[page] = (state & ~LINK_MASK) + (run & (PAGE - 1)) + 1 - ONE_LIVE;
  }

  /** If `run`, which is about to be freed, lies in a FULL page, puts that on its list. */
  reopen(run: number): boolean {
    if (run >= this.end) return false;
    const page = pageOf(run);
    const state = this.states[page];
    if ((state & FULL) === 0) return false;
    this.states[page] = state - FULL;
    this.waiting.push(lengthIn(state), page);
    return true;
  }

  /** The length that the page around `group` was cut for, or 0 if there is no page. */
  lengthAt(group: number): number {
    return group < this.end ? lengthIn(this.states[pageOf(group)]) : 0;
  }

  /** Whether this LIVE run is all that keeps its page. The current one is kept even when empty. */
  isLastRun(run: number): boolean {
    return (this.states[pageOf(run)] & (FULL - ONE_LIVE)) === ONE_LIVE;
  }

  /** Resizes a LIVE run within its own place in the page. */
  resize(run: number, length: number, newLength: number): void {
    const { map, states, shrunk } = this;
    const page = pageOf(run);
    const pageLength = lengthIn(states[page]);
    if (length < pageLength) {
      map.unmark(run + length);
      shrunk[page]--;
    }
    if (newLength < pageLength) {
      map.mark(run + newLength, HELD);
      shrunk[page]++;
    }
    states[page] = shrunk[page] > 0 ? states[page] | SHRUNK : states[page] & ~SHRUNK;
  }

  /** Makes room for the pages of a pool that has grown. False if the host refuses. */
  reserve(capacity: number): boolean {
    const pages = pageOf(capacity);
    if (pages <= this.states.length) return true;
    const states = withLength(this.states, pages);
    const shrunk = states && withLength(this.shrunk, states.length);
    if (!states || !shrunk || !this.waiting.reserve(states.length)) return false;
    this.states = states;
    this.shrunk = shrunk;
    return true;
  }

  /** Cuts a taken run of PAGE groups into a current page, in place of one that is full. */
  add(start: number, length: number): void {
    const { groups, groupWords } = this;
    const page = pageOf(start);
    this.map.cut(start, start + PAGE, length);
    let word = Math.imul(start, groupWords);
    const step = Math.imul(length, groupWords);
    for (let next = length; next + length <= PAGE; next += length, word += step) {
      groups[word] = (next + 1) ^ PAGE_KEY;
    }
    groups[word] = PAGE_KEY;
    this.states[page] = (length << LENGTH_SHIFT) + 1;
    this.shrunk[page] = 0;
    this.makeCurrent(page, length);
    this.count++;
    if (start >= this.end) this.end = start + PAGE;
  }

  /** Forgets the page at `start`. Its runs stay in the map, and the caller sees to the HELD ones. */
  remove(start: number): void {
    const { states } = this;
    const page = pageOf(start);
    const length = lengthIn(states[page]);
    if (page === states[length]) states[length] = NO_PAGE;
    else if ((states[page] & FULL) === 0) this.waiting.remove(page);
    states[page] = 0;
    this.count--;
  }

  /** The start of a page. There must be one. Those with free runs come first, and the lengths take turns. */
  anyPage(): number {
    const { states } = this;
    for (let turns = LONGEST; turns > 0; turns--) {
      const length = (this.lastLength % LONGEST) + 1;
      const page = this.waiting.first(length) || states[length];
      this.lastLength = length;
      if (page !== NO_PAGE) return startOfPage(page);
    }
    let page = this.lastPage;
    while (states[page] === 0) page = page + 1 < pageOf(this.end) ? page + 1 : FIRST_PAGE;
    this.lastPage = page;
    return startOfPage(page);
  }

  /** Whether the state of the page at `start`, and its chain of free runs, agree with the map. */
  isSound(start: number): boolean {
    const { map, states } = this;
    const page = pageOf(start);
    const length = lengthIn(states[page]);
    let [live, free, shrunk] = [0, 0, 0];
    for (let run = start; run + length <= start + PAGE; run += length) {
      const liveLength = map.liveLength(run);
      const held = liveLength === length ? 0 : map.heldLength(run + liveLength);
      if (liveLength + held !== length) return false;
      if (liveLength === 0) free++;
      else live++;
      if (liveLength > 0 && held > 0) shrunk++;
    }
    const rest = PAGE % length;
    if (rest > 0 && map.heldLength(start + PAGE - rest) !== rest) return false;
    const role = page === states[length] ? ONE_LIVE : free === 0 ? FULL : 0;
    const state = (shrunk > 0 ? SHRUNK : 0) + role + live * ONE_LIVE + (length << LENGTH_SHIFT);
    let link = states[page] & LINK_MASK;
    if (state + link !== states[page] || shrunk !== this.shrunk[page]) return false;
    for (; link !== 0 && free > 0; free--) link = this.linkAfter(page, link);
    return link === 0 && free === 0;
  }

  /** Whether each page that is not FULL is current or waits, and nothing else does. */
  areListsSound(): boolean {
    const { states } = this;
    const pages = states.subarray(FIRST_PAGE, pageOf(this.end)).filter((state) => state !== 0);
    let unseen = pages.filter((state) => (state & FULL) === 0).length;
    for (let length = 1; length <= LONGEST; length++) {
      const isOpen = (page: number) =>
        unseen-- > 0 && lengthIn(states[page]) === length && (states[page] & FULL) === 0;
      if (states[length] !== NO_PAGE && !isOpen(states[length])) return false;
      if (!this.waiting.every(length, isOpen)) return false;
    }
    return pages.length === this.count && unseen === 0;
  }

  /** Throws unless `link` names a whole free run, and that run holds a link. */
  private linkAfter(page: number, link: number): number {
    const length = lengthIn(this.states[page]);
    const run = startOfPage(page) + link - 1;
    if (link + length > PAGE + 1 || this.map.heldLength(run) !== length) this.onDamage(run);
    const next = this.groups[run * this.groupWords] ^ PAGE_KEY;
    return next & ~LINK_MASK ? this.onDamage(run) : next;
  }

  private makeCurrent(page: number, length: number): void {
    const { states } = this;
    if (states[length] !== NO_PAGE) states[states[length]] += FULL - ONE_LIVE;
    states[page] += ONE_LIVE;
    states[length] = page;
  }
}
