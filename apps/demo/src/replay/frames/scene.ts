// A fountain of particles: the one scene of the benchmark, the command and the page. It is seeded, so
// every way of keeping the particles does the same work, and would draw the same picture.
import { nextState } from "../random";

export const LIVE_OBJECTS = 100_000;
/** In frames. So 2% of the particles are replaced in each. */
const MEAN_LIFE = 50;
export const MAX_LIFE: number = 1.5 * MEAN_LIFE;
/** By then the fountain is full, and its first particles are all gone. */
export const FILLING_FRAMES: number = 2 * MEAN_LIFE;
/** What the fountain fills, in pixels. */
export const WIDTH = 200;
export const HEIGHT = 160;
export const GRAVITY = 0.144;

export interface Body {
  x: number;
  y: number;
  vx: number;
  vy: number;
  life: number;
}

/** The fractions tell V8 from the start that these fields hold doubles. */
export class Particle implements Body {
  x = 0.5;
  y = 0.5;
  vx = 0.5;
  vy = 0.5;
  life = 0;
}

/** Doubles, as in the class, so that the arithmetic is the same to the last bit. */
export const FIELDS = { x: "f64", y: "f64", vx: "f64", vy: "f64", life: "i32" } as const;

export type BodyColumns = Readonly<
  Record<"x" | "y" | "vx" | "vy", Float64Array> & { life: Int32Array }
>;

/** One way to keep the particles. */
export interface Scene {
  /** Launches new particles, then moves every one and drops the dead. */
  frame(): void;
  /** `visit` may be given the same object each time. */
  forEach(visit: (body: Body) => void): void;
  /** Saves the scene as it is now. Only columns can. */
  newBookmark?(): Bookmark;
}

export interface Bookmark {
  save(): void;
  restore(): void;
}

/** Decides how many particles start, and how each does. */
export class Nozzle {
  /** The one that `aim` has chosen. */
  private readonly next: Body = new Particle();
  /** A small integer, which V8 does not box. */
  state = 1;

  constructor(private readonly wanted: number) {
    this.next.x = WIDTH / 2;
    this.next.y = HEIGHT - 4;
  }

  /** Spreads the births over a lifetime, so that the fountain flows instead of pulsing. */
  births(live: number): number {
    return Math.min(this.wanted - live, Math.ceil((1.05 * this.wanted) / MEAN_LIFE));
  }

  aim(): Body {
    const { next } = this;
    const spread = this.random() / 2 ** 29 - 1;
    const speed = 3.4 + (3 * this.random()) / 2 ** 30;
    next.vx = 0.26 * speed * spread;
    next.vy = speed * (0.25 * spread * spread - 1);
    next.life = MAX_LIFE - ((this.random() >> 10) % (MEAN_LIFE + 1));
    return next;
  }

  launch(body: Body): void {
    const { x, y, vx, vy, life } = this.aim();
    body.x = x;
    body.y = y;
    body.vx = vx;
    body.vy = vy;
    body.life = life;
  }

  launchAt({ x, y, vx, vy, life }: BodyColumns, at: number): void {
    const next = this.aim();
    x[at] = next.x;
    y[at] = next.y;
    vx[at] = next.vx;
    vy[at] = next.vy;
    life[at] = next.life;
  }

  private random(): number {
    this.state = nextState(this.state) & (2 ** 30 - 1);
    return this.state;
  }
}

/**
 * Returns whether the particle is still alive. Each loop over columns has these steps written out,
 * since that loop is what is timed, and a call in it slows Firefox.
 */
export function advance(body: Body): boolean {
  body.x += body.vx;
  body.y += body.vy;
  body.vy += GRAVITY;
  return --body.life > 0;
}
