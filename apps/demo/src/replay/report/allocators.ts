/** What each name in the tables and the advice stands for. */
export const ALLOCATORS = {
  MemoryPool: { pkg: "@pool/baal", holds: "Bytes of any size, like malloc" },
  Baal: { pkg: "@pool/baal", holds: "Runs of equal blocks, in a fixed budget" },
  ChunkPool: { pkg: "@pool/chunked", holds: "Bytes, all of one size" },
  BlockAllocator: { pkg: "@pool/block", holds: "Objects of one class or struct" },
  ColumnPool: { pkg: "@pool/block", holds: "Items to loop over, an array for each field" },
  RangeAllocator: { pkg: "@pool/baal", holds: "Ranges of a GPU buffer or a file" },
};

export type AllocatorName = keyof typeof ALLOCATORS;
