/** The offset of each live chunk below `bound`, for `watch`. Linear time. */
export function liveOffsets(
  bound: number,
  list: { isLive(index: number): boolean },
  grid: { offsetOf(index: number): number },
): number[] {
  const offsets: number[] = [];
  for (let index = 0; index < bound; index++) {
    if (list.isLive(index)) offsets.push(grid.offsetOf(index));
  }
  return offsets;
}
