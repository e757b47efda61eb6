import { BlockAllocator, struct } from "@pool/block";

export const MAX_PARTICLES = 100_000;
export const WIDTH = 960;
export const HEIGHT = 440;
/** The mean, in frames. */
const LIFE = 110;
const GRAVITY = 0.085;

interface Fields {
  x: number;
  y: number;
  vx: number;
  vy: number;
  life: number;
}

class Particle implements Fields {
  x = 0.5;
  y = 0.5;
  vx = 0.5;
  vy = 0.5;
  life = 0;
}

/** One way to keep particles. */
export interface System {
  /** Moves each particle, drops the dead, and spawns more while fewer than `wanted` are live. */
  step(wanted: number): void;
  draw(pixels: Uint32Array, colour: number): void;
  live(): number;
  /** Colours one pixel for each slot in use. Missing where there are no slots. */
  drawSlots?(pixels: Uint32Array, colour: number, newborn: number): void;
}

function launch(particle: Fields): void {
  const angle = (Math.random() - 0.5) * 1.1;
  const speed = 4 + 4.4 * Math.random();
  particle.x = WIDTH / 2;
  particle.y = HEIGHT - 8;
  particle.vx = 1.25 * speed * Math.sin(angle);
  particle.vy = -speed * Math.cos(angle);
  particle.life = Math.ceil(LIFE * (0.5 + Math.random()));
}

/** Returns whether the particle is still alive. */
function advance(particle: Fields): boolean {
  particle.x += particle.vx;
  particle.y += particle.vy;
  particle.vy += GRAVITY;
  return --particle.life > 0;
}

function plot(pixels: Uint32Array, { x, y }: Fields, colour: number): void {
  if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) pixels[(y | 0) * WIDTH + (x | 0)] = colour;
}

/** Spreads the births over a lifetime, so that the fountain flows instead of pulsing. */
function births(wanted: number, live: number): number {
  return Math.min(wanted - live, Math.ceil((1.1 * wanted) / LIFE));
}

function withNew(): System {
  const particles: Particle[] = [];
  return {
    step(wanted) {
      let count = 0;
      for (const particle of particles) if (advance(particle)) particles[count++] = particle;
      particles.length = count;
      for (let left = births(wanted, count); left > 0; left--) {
        const particle = new Particle();
        launch(particle);
        particles.push(particle);
      }
    },
    draw(pixels, colour) {
      for (const particle of particles) plot(pixels, particle, colour);
    },
    live: () => particles.length,
  };
}

function withPool(pool: BlockAllocator<Fields, []>): System {
  pool.reserve(MAX_PARTICLES);
  const update = (particle: Fields) => {
    if (!advance(particle)) pool.dealloc(particle);
  };
  const live = () => pool.stats().live;
  return {
    step(wanted) {
      pool.forEach(update);
      for (let left = births(wanted, live()); left > 0; left--) launch(pool.alloc());
    },
    draw: (pixels, colour) => pool.forEach((particle) => void plot(pixels, particle, colour)),
    drawSlots(pixels, colour, newborn) {
      pool.forEach((particle) => {
        pixels[pool.slotOf(particle)] =
          particle.vy < 0 && particle.y > HEIGHT - 50 ? newborn : colour;
      });
    },
    live,
  };
}

const OPTIONS = { blockSize: 1000, maxBlocks: MAX_PARTICLES / 1000 };
const ParticleStruct = struct({ x: "f32", y: "f32", vx: "f32", vy: "f32", life: "i32" });

export const SYSTEMS = {
  new: withNew,
  class: () => withPool(new BlockAllocator({ create: () => new Particle() }, OPTIONS)),
  struct: () => withPool(new BlockAllocator(ParticleStruct, OPTIONS)),
};
export type SystemName = keyof typeof SYSTEMS;
