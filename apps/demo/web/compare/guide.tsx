import { ALLOCATORS, type AllocatorName } from "../../src/replay";

const SHOWN_AT: Record<AllocatorName, { href: string; label: string }> = {
  MemoryPool: { href: "#heap", label: "See it in Heap" },
  Baal: {
    href: "manual/docs/bytes.html#equal-items-in-a-fixed-budget-baal",
    label: "Read about it",
  },
  ChunkPool: { href: "#pathfinding", label: "See it in Pathfinding" },
  BlockAllocator: { href: "#particles", label: "See it in Particles" },
  ColumnPool: { href: "#particles", label: "See it in Particles" },
  RangeAllocator: { href: "#gpu", label: "See it in GPU" },
};

export function Guide() {
  return (
    <>
      <h2 class="heading">The allocators, by what they hold</h2>
      <div class="guide">
        {(Object.keys(ALLOCATORS) as AllocatorName[]).map((name) => (
          <a key={name} class="card" href={SHOWN_AT[name].href}>
            <b>{name}</b>
            <code>{ALLOCATORS[name].pkg}</code>
            <span>{ALLOCATORS[name].holds}</span>
            <small>{SHOWN_AT[name].label}</small>
          </a>
        ))}
      </div>
    </>
  );
}
