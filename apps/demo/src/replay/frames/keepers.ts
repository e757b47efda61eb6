// The ways to keep the scene's particles. Each takes how many there are to be.
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { Snapshot } from "@pool/core/snapshot";
import {
  advance,
  type Body,
  type BodyColumns,
  FIELDS,
  GRAVITY,
  Nozzle,
  Particle,
  type Scene,
} from "./scene";

/** Moves the first `count` of a list, frees the dead, and returns the count of survivors, which come first. */
export type Sweep = <T extends Body>(bodies: T[], count: number, free: (body: T) => void) => number;

/** The faster sweep for `new`, whose order of birth is also the order in memory. */
export const keepingOrder: Sweep = (bodies, count, free) => {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const body = bodies[at];
    if (advance(body)) bodies[kept++] = body;
    else free(body);
  }
  return kept;
};

/** For whatever keeps no list of its live objects. */
export function inList<T extends Body>(
  wanted: number,
  sweep: Sweep,
  alloc: () => T,
  free: (body: T) => void,
): Scene {
  const nozzle = new Nozzle(wanted);
  const bodies: T[] = [];
  let live = 0;
  return {
    frame() {
      for (let left = nozzle.births(live); left > 0; left--) {
        const body = alloc();
        nozzle.launch(body);
        bodies[live++] = body;
      }
      live = sweep(bodies, live, free);
    },
    forEach(visit) {
      for (let at = 0; at < live; at++) visit(bodies[at]);
    },
  };
}

export function withNew(wanted: number, sweep: Sweep = keepingOrder): Scene {
  return inList(
    wanted,
    sweep,
    () => new Particle(),
    () => {},
  );
}

function inPool(wanted: number, pool: BlockAllocator<Body, []>): Scene {
  const nozzle = new Nozzle(wanted);
  let live = 0;
  const update = (body: Body) => {
    if (advance(body)) return;
    pool.dealloc(body);
    live--;
  };
  return {
    frame() {
      const born = nozzle.births(live);
      for (let left = born; left > 0; left--) nozzle.launch(pool.alloc());
      live += born;
      pool.forEach(update);
    },
    forEach: (visit) => pool.forEach(visit),
  };
}

function inColumns(wanted: number): Scene {
  const nozzle = new Nozzle(wanted);
  const pool = new ColumnPool(FIELDS, { capacity: wanted });
  const { columns } = pool;
  return {
    frame() {
      const { x, y, vx, vy, life } = columns;
      for (let left = nozzle.births(pool.end); left > 0; left--) {
        nozzle.launchAt(columns, pool.allocSlot());
      }
      for (let slot = pool.end - 1; slot >= 0; slot--) {
        x[slot] += vx[slot];
        y[slot] += vy[slot];
        vy[slot] += GRAVITY;
        if (--life[slot] === 0) pool.freeSlot(slot);
      }
    },
    forEach(visit) {
      const body = new Particle();
      for (let slot = 0; slot < pool.end; slot++) visit(readAt(columns, slot, body));
    },
    newBookmark() {
      const snapshot = new Snapshot([pool]);
      // The nozzle is outside the pool, so the snapshot does not hold it.
      let { state } = nozzle;
      return {
        save() {
          snapshot.save();
          state = nozzle.state;
        },
        restore() {
          snapshot.restore();
          nozzle.state = state;
        },
      };
    },
  };
}

export function readAt({ x, y, vx, vy, life }: BodyColumns, at: number, body: Body): Body {
  body.x = x[at];
  body.y = y[at];
  body.vx = vx[at];
  body.vy = vy[at];
  body.life = life[at];
  return body;
}

const HOOKS = { create: () => new Particle() };
const dense = (blockSize: number) => ({ blockSize, order: "dense" }) as const;

export const KEEPERS = {
  new: withNew,
  class: (wanted) => inPool(wanted, new BlockAllocator(HOOKS, { blockSize: wanted })),
  denseClass: (wanted) => inPool(wanted, new BlockAllocator(HOOKS, dense(wanted))),
  struct: (wanted) => inPool(wanted, new BlockAllocator(struct(FIELDS), { blockSize: wanted })),
  denseStruct: (wanted) => inPool(wanted, new BlockAllocator(struct(FIELDS), dense(wanted))),
  columns: inColumns,
} satisfies Record<string, (wanted: number) => Scene>;

export type KeeperName = keyof typeof KEEPERS;
