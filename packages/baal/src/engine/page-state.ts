// One array has all that the common cases need to know of the pages. A page goes by its index there.
//
//   states   | 0 | the current page of each length | the state of each page, or 0 where none lies |
//   state    | SHRUNK | FULL | live runs, plus one if it is current | length | first link |
//
// A page's free runs are chained by a link in each one's first word: a place in the page plus one, or 0.

export const PAGE_SHIFT = 9;
/** In groups. */
export const PAGE: number = 1 << PAGE_SHIFT;
/** The longest run in a page. At most a ninth of a page is then too short for one. */
export const LONGEST = 64;

/** Its state stays 0, so it has no free run. */
export const NO_PAGE = 0;
export const FIRST_PAGE: number = LONGEST + 1;

export const LINK_MASK = 0x3ff;
/** Also the bits of a link. */
export const LENGTH_SHIFT = 10;
export const LENGTH_MASK = 0x7f;
export const ONE_LIVE = 0x20000;
/** Neither current nor on a list. */
export const FULL = 0x8000000;
/** Some of its runs are shorter than its length. */
export const SHRUNK = 0x10000000;
/** Links are stored scrambled, so that zeros, ones and small numbers are never valid ones. */
export const PAGE_KEY = 0x1c69b3f7;

export function pageOf(group: number): number {
  return (group >> PAGE_SHIFT) + FIRST_PAGE;
}

export function startOfPage(page: number): number {
  return (page - FIRST_PAGE) << PAGE_SHIFT;
}

export function lengthIn(state: number): number {
  return (state >> LENGTH_SHIFT) & LENGTH_MASK;
}
