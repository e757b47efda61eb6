/** What a heap in shared memory tells its party, on slow paths only. */
export interface Sharing {
  /** The heads of the free lists. */
  readonly index: Int32Array;
  /** Runs `work`, which may grow the region. */
  growing(work: () => boolean): boolean;
  /** Moves the map and the planes behind it to word `at`. A fence, which may be empty, will follow. */
  moveMap(at: number, room: number, fenceStart: number, fenceEnd: number): void;
  /** Runs `work`, which moves or resizes a LIVE run and returns where that starts then. */
  changing(start: number, work: () => number): number;
}

/** Bits for each group behind a shared heap's map: one for alignments, and three for ownership. */
export const SHARED_PLANES = 4;
