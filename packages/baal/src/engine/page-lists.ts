// Lists of pages, as rings of links. Entry `n` is the head of list `n`, and the pages' entries follow.
// The newest page comes first, since its runs are the likeliest to be in the cache.
import { withLength } from "@pool/core/internal";

const NEXT = 0;
const PREVIOUS = 1;

export class PageLists {
  private links: Int32Array;

  constructor(entries: number) {
    this.links = new Int32Array(2 * entries);
  }

  reset(heads: number): void {
    for (let head = 0; head < heads; head++) {
      this.links[2 * head + NEXT] = this.links[2 * head + PREVIOUS] = head;
    }
  }

  /** False if the host refuses. */
  reserve(entries: number): boolean {
    const links = withLength(this.links, 2 * entries);
    if (links) this.links = links;
    return links !== undefined;
  }

  /** 0 if the list is empty. */
  first(list: number): number {
    const page = this.links[2 * list + NEXT];
    return page === list ? 0 : page;
  }

  push(list: number, page: number): void {
    const { links } = this;
    const next = links[2 * list + NEXT];
    links[2 * page + NEXT] = next;
    links[2 * page + PREVIOUS] = list;
    links[2 * list + NEXT] = links[2 * next + PREVIOUS] = page;
  }

  remove(page: number): void {
    const { links } = this;
    const next = links[2 * page + NEXT];
    const previous = links[2 * page + PREVIOUS];
    links[2 * previous + NEXT] = next;
    links[2 * next + PREVIOUS] = previous;
  }

  /** Whether each page of a list passes `test`, and each entry links back to the one before it. */
  every(list: number, test: (page: number) => boolean): boolean {
    const { links } = this;
    for (let before = list; ; before = links[2 * before + NEXT]) {
      const page = links[2 * before + NEXT];
      if (links[2 * page + PREVIOUS] !== before) return false;
      if (page === list) return true;
      if (!test(page)) return false;
    }
  }
}
