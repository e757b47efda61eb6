import { ALLOCATORS } from "../../src/replay";

/** An arena frees all at once, so it replays no trace and is in no table. */
const CARDS = {
  ...ALLOCATORS,
  Arena: { pkg: "@pool/chunked", holds: "Scratch for a frame or a call, freed all at once" },
};
type CardName = keyof typeof CARDS;

const SHOWN_AT: Record<CardName, { href: string; label: string }> = {
  MemoryPool: { href: "#heap", label: "See it in Heap" },
  Baal: {
    href: "manual/docs/bytes.html#equal-items-in-a-fixed-budget-baal",
    label: "Read about it",
  },
  ChunkPool: { href: "#pathfinding", label: "See it in Pathfinding" },
  BlockAllocator: { href: "#particles", label: "See it in Particles" },
  ColumnPool: { href: "#particles", label: "See it in Particles" },
  RangeAllocator: { href: "#gpu", label: "See it in GPU" },
  Arena: { href: "manual/docs/arena.html", label: "Read about it" },
};

export function Guide() {
  return (
    <>
      <h2 class="heading">The allocators, by what they hold</h2>
      <div class="guide">
        {(Object.keys(CARDS) as CardName[]).map((name) => (
          <a key={name} class="card" href={SHOWN_AT[name].href}>
            <b>{name}</b>
            <code>{CARDS[name].pkg}</code>
            <span>{CARDS[name].holds}</span>
            <small>{SHOWN_AT[name].label}</small>
          </a>
        ))}
      </div>
    </>
  );
}
