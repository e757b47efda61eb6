/** The offset of each live chunk, for `watch`. Linear time. */
export function liveOffsets(
  list: { readonly touched: number; isLive(index: number): boolean },
  grid: { offsetOf(index: number): number },
): number[] {
  const offsets: number[] = [];
  for (let index = 0; index < list.touched; index++) {
    if (list.isLive(index)) offsets.push(grid.offsetOf(index));
  }
  return offsets;
}
