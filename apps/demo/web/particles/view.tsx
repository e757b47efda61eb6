import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { formatNumber } from "../../src/replay";
import { useFrames } from "../ui/frames";
import { usePalette } from "../ui/palette";
import { Code, Figures, Intro, Segments, Slider } from "../ui/parts";
import { Key, Plot } from "../ui/plot";
import { Pixels, pixelOf } from "./pixels";
import { HEIGHT, MAX_PARTICLES, SYSTEMS, type SystemName, WIDTH } from "./systems";

const HISTORY = 300;
/** The plot and the figures are redrawn once in this many frames, to stay out of what they show. */
const REDRAW_FRAMES = 10;
const SLOT_COLUMNS = 500;
const NAMES = { new: "new", class: "Pooled class", struct: "Pooled struct" };

const POOL_LOOP = `
// In each frame:
pool.forEach((particle) => {
  if (!advance(particle)) pool.dealloc(particle);
});
launch(pool.alloc()); // takes the lowest free slot`;
const CODE = {
  new: `// In each frame. The dead are left to the garbage collector.
let count = 0;
for (const particle of particles) if (advance(particle)) particles[count++] = particle;
particles.length = count;
particles.push(new Particle());`,
  class: `import { BlockAllocator } from "@pool/block";

const pool = new BlockAllocator({ create: () => new Particle() }, { blockSize: 1000, maxBlocks: 100 });
${POOL_LOOP}`,
  struct: `import { BlockAllocator, struct } from "@pool/block";

const Particle = struct({ x: "f32", y: "f32", vx: "f32", vy: "f32", life: "i32" });
const pool = new BlockAllocator(Particle, { blockSize: 1000, maxBlocks: 100 });
${POOL_LOOP}`,
};

const milliseconds = (value: number) => `${formatNumber(value, 1)} ms`;

export function ParticlesView() {
  const [name, setName] = useState<SystemName>("class");
  const [wanted, setWanted] = useState(MAX_PARTICLES / 2);
  const [isRunning, setRunning] = useState(
    () => !matchMedia("(prefers-reduced-motion: reduce)").matches,
  );
  const [, redraw] = useState(0);
  const palette = usePalette();
  const run = useMemo(
    () => ({ system: SYSTEMS[name](), frames: 0, updates: [] as number[], totals: [] as number[] }),
    [name],
  );
  const { system, updates, totals } = run;

  const drawScene = (pixels: Uint32Array) => system.draw(pixels, pixelOf(palette.accent));
  const sceneCanvas = useRef<HTMLCanvasElement>(null);
  const slotCanvas = useRef<HTMLCanvasElement>(null);
  const canvases = useRef<{ scene: Pixels; slots: Pixels } | undefined>(undefined);
  useEffect(() => {
    canvases.current ??= {
      scene: new Pixels(sceneCanvas.current as HTMLCanvasElement),
      slots: new Pixels(slotCanvas.current as HTMLCanvasElement),
    };
    canvases.current.slots.paint((pixels) =>
      system.drawSlots?.(pixels, pixelOf(palette["accent-soft"]), pixelOf(palette.warm)),
    );
    if (!isRunning) canvases.current.scene.paint(drawScene);
  });

  useFrames(isRunning, () => {
    const start = performance.now();
    system.step(wanted);
    updates.push(performance.now() - start);
    canvases.current?.scene.paint(drawScene);
    totals.push(performance.now() - start);
    if (totals.length > HISTORY) for (const times of [updates, totals]) times.shift();
    if (++run.frames % REDRAW_FRAMES === 0) redraw((count) => count + 1);
  });

  const sorted = updates.toSorted((a, b) => a - b);
  return (
    <>
      <Intro title="Particles" pkg="@pool/block">
        Objects that live for seconds are the garbage collector's worst case. A pool hands the same
        ones out again.
      </Intro>
      <section class="card">
        <div class="controls">
          <Segments label="Particles come from" options={NAMES} value={name} onChange={setName} />
          <Slider
            label={`Up to ${formatNumber(wanted, 0)}`}
            value={wanted}
            min={1000}
            max={MAX_PARTICLES}
            step={1000}
            onChange={setWanted}
          />
          <button type="button" class="steady" onClick={() => setRunning(!isRunning)}>
            {isRunning ? "Pause" : "Play"}
          </button>
        </div>
        <canvas
          ref={sceneCanvas}
          class="sunken"
          width={WIDTH}
          height={HEIGHT}
          aria-label="A fountain of particles"
        />
        <Figures
          figures={{
            Live: formatNumber(system.live(), 0),
            "Update, median": milliseconds(sorted[sorted.length >> 1] ?? 0),
            "Update, worst": milliseconds(sorted.at(-1) ?? 0),
          }}
        />
        <div class="columns">
          <Plot
            title="Frame time"
            xLabel="frames"
            x={Array.from({ length: HISTORY }, (_, at) => Math.max(0, run.frames - HISTORY) + at)}
            format={milliseconds}
            series={[
              { label: "With drawing", colour: "muted", values: padded(totals) },
              { label: "Update", colour: "warm", values: padded(updates), isFilled: true },
            ]}
          />
          <figure>
            <figcaption>
              <b>Slots, lowest first</b>
              {system.drawSlots ? (
                <>
                  <Key colour="accent-soft" label="Live" />
                  <Key colour="warm" label="Just taken" />
                </>
              ) : (
                <span class="key">Plain objects have none</span>
              )}
            </figcaption>
            <canvas
              ref={slotCanvas}
              class="sunken pixelated"
              width={SLOT_COLUMNS}
              height={MAX_PARTICLES / SLOT_COLUMNS}
              aria-label="Map of slots"
            />
          </figure>
        </div>
      </section>
      <Code code={CODE[name]} />
    </>
  );
}

function padded(times: number[]): (number | null)[] {
  return Array.from({ length: HISTORY }, (_, at) => times[at] ?? null);
}
