// A stable sort that makes no garbage, unlike `Array.prototype.sort`. It goes depth first, so most
// merges meet objects that are in the cache.

export type Compare = (a: object, b: object) => number;

/** Up to this many are sorted by insertion. */
const FEW = 8;

/** Sorts `items` from `start` to `end`. `spare` has room for half of those. */
export function mergeSort(
  items: object[],
  spare: object[],
  start: number,
  end: number,
  compare: Compare,
): void {
  if (end - start <= FEW) {
    insertionSort(items, start, end, compare);
    return;
  }
  const middle = (start + end) >> 1;
  mergeSort(items, spare, start, middle, compare);
  mergeSort(items, spare, middle, end, compare);
  // From one frame to the next, most are in their places already. This passes those, in doubling steps.
  let to = middle;
  while (to > start && compare(items[to - 1], items[middle]) > 0) {
    to = Math.max(start, 2 * to - middle - 1);
  }
  const count = middle - to;
  for (let at = 0; at < count; at++) spare[at] = items[to + at];
  for (let left = 0, right = middle; left < count; to++) {
    const takesRight = right < end && compare(spare[left], items[right]) > 0;
    items[to] = takesRight ? items[right++] : spare[left++];
  }
}

function insertionSort(items: object[], start: number, end: number, compare: Compare): void {
  for (let next = start + 1; next < end; next++) {
    const item = items[next];
    let to = next;
    for (; to > start && compare(items[to - 1], item) > 0; to--) items[to] = items[to - 1];
    items[to] = item;
  }
}
