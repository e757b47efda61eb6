import { useMemo, useState } from "preact/hooks";
import type { KeeperName } from "../../src/replay";
import { formatNumber } from "../../src/replay";
import { HoldButton } from "../ui/hold-button";
import { usePalette } from "../ui/palette";
import { Code, Figures, Intro, Segments } from "../ui/parts";
import { Fountain, FrameBars } from "./pictures";
import { HISTORY, type Race } from "./race";
import { useRace } from "./use-race";
import { clockTick, formatTypical, formatWorst, summarise, verdictOf } from "./verdict";
import "./particles.css";

const SOURCES: Record<KeeperName, { name: string; about: string }> = {
  new: { name: "new", about: "The dead become garbage" },
  class: { name: "Pooled class", about: "Reuses the lowest free slot" },
  denseClass: { name: "Dense class", about: "The last object fills each hole" },
  struct: { name: "Pooled struct", about: "Fields in one buffer" },
  denseStruct: { name: "Dense struct", about: "A buffer with no holes" },
  columns: { name: "Column pool", about: "A typed array for each field" },
};
const SYSTEM_NAMES = Object.keys(SOURCES) as KeeperName[];
const COUNTS = Object.fromEntries(
  [10_000, 100_000, 300_000, 1_000_000].map((count) => [count, formatNumber(count, 0)]),
);
/** The figures change once in this many frames, so that they can be read. */
const READING_FRAMES = 30;

const columnCode = (count: string) => `import { ColumnPool } from "@pool/block";

const pool = new ColumnPool(
  { x: "f64", vx: "f64", life: "i32" },
  { capacity: ${count} },
);
const { x, vx, life } = pool.columns;

// In each frame:
life[pool.allocSlot()] = 50; // for each birth
for (let slot = pool.end - 1; slot >= 0; slot--) {
  x[slot] += vx[slot];
  if (--life[slot] === 0) pool.freeSlot(slot);
}`;

const classCode = (count: string) => `import { BlockAllocator } from "@pool/block";

// A struct can stand in place of the hooks.
const pool = new BlockAllocator(
  { create: () => new Particle() },
  { blockSize: ${count} }, // dense: add order: "dense"
);

function update(particle) {
  if (!advance(particle)) pool.dealloc(particle);
}

// In each frame:
pool.forEach(update);
launch(pool.alloc()); // for each birth`;

function read({ lanes }: Race, tick: number) {
  const rows = lanes.map(({ system, times }) => ({
    name: SOURCES[system].name,
    times: [...times],
    ...summarise(times, tick),
  }));
  const [plain, ...pools] = rows;
  return {
    rows,
    verdict: verdictOf(plain, pools, tick),
    longest: Math.max(...rows.map(({ worst }) => worst)),
  };
}

export function ParticlesView() {
  const [count, setCount] = useState("100000");
  const [isRunning, setRunning] = useState(
    () => !matchMedia("(prefers-reduced-motion: reduce)").matches,
  );
  const [isRewinding, setRewinding] = useState(false);
  const palette = usePalette();
  const tick = useMemo(() => clockTick(() => performance.now()), []);
  const { race, failure } = useRace(SYSTEM_NAMES, Number(count), isRunning, isRewinding);
  const readings = Math.floor(race.rounds / READING_FRAMES);
  const reading = useMemo(() => (readings > 0 ? read(race, tick) : undefined), [race, readings]);

  const waiting = () => {
    if (race.lanes.some(({ picture }) => !picture)) return "Warming up…";
    return isRunning ? "Measuring…" : "Press Play to measure.";
  };
  const headline = failure
    ? `A worker failed (${failure}). Try fewer particles, or reload the page.`
    : (reading?.verdict ?? waiting());
  return (
    <>
      <Intro title="Particles" pkg="@pool/block">
        The same fountain six times: with plain objects, from four pools of objects, and in columns.
        Objects that live for many frames are the garbage collector's hardest case.
      </Intro>
      <section class="card particles">
        <p
          class={failure ? "race-verdict error" : "race-verdict"}
          role={failure ? "alert" : undefined}
        >
          {headline.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}
        </p>
        <div class="controls">
          <Segments label="Particles in each" options={COUNTS} value={count} onChange={setCount} />
          <button type="button" class="steady" onClick={() => setRunning(!isRunning)}>
            {isRunning ? "Pause" : "Play"}
          </button>
          <HoldButton isHeld={isRewinding} onChange={setRewinding}>
            Hold to rewind the columns
          </HoldButton>
        </div>
        <div class="lanes">
          {race.lanes.map(({ system, picture }, at) => {
            const { name, about } = SOURCES[system];
            const row = reading?.rows[at];
            const colour = system === "new" ? "warm" : "accent";
            return (
              <section
                key={system}
                class="lane"
                aria-label={name}
                style={`--lane: var(--${colour})`}
              >
                <h2>
                  {name} <small>{about}</small>
                </h2>
                <Fountain picture={picture} colour={palette[colour]} />
                <Figures
                  figures={{
                    Typical: row ? formatTypical(row.typical) : "–",
                    Worst: row ? formatWorst(row.worst) : "–",
                  }}
                />
                <FrameBars times={row?.times ?? []} longest={reading?.longest ?? 0} />
              </section>
            );
          })}
        </div>
        <p class="note">
          Each bar is one frame, all on one scale, and shorter is better. A frame's time is that of
          moving, freeing and making particles, without the drawing. The figures are of the last{" "}
          {formatNumber(HISTORY, 0)} frames at most, and “typical” is their mean without the pauses.
        </p>
        <p class="note">
          Each fountain has its own worker, and so its own heap: one's garbage cannot pause another.
          They take turns, so that they do not compete for a core. What the collector does between
          frames is not counted, and any busy program on your device can cause a worst frame.
        </p>
        <p class="note">
          The columns can run backward for up to five seconds, and less with more particles. Their
          worker keeps a <a href="manual/docs/snapshots.html">snapshot</a> of every sixteenth frame,
          outside the timing, and plays forward from the nearest one.
        </p>
      </section>
      <Code code={columnCode(count)} />
      <Code title="The same with objects" code={classCode(count)} />
    </>
  );
}
