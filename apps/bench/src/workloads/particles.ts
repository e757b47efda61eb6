import { ColumnPool, disableCodeGeneration } from "@pool/block";
import {
  advance,
  type BodyColumns,
  FIELDS,
  FILLING_FRAMES,
  GRAVITY,
  inList,
  KEEPERS,
  keepingOrder,
  LIVE_OBJECTS,
  Nozzle,
  Particle,
  readAt,
  type Scene,
  type Sweep,
  withNew,
} from "@pool/demo/replay";
import { addComponent, addEntity, createWorld, query, removeEntity } from "bitecs";
import deePool from "deepool";
import reusify from "reusify";
import type { Entrant, Heat } from "./types";

export const BARE = "bare typed arrays";
export const FREEING_AFTERWARDS = "ColumnPool, freeing after the loop";
export const UNCOMPILED_COLUMNS = "ColumnPool, with no generated code";

class LinkedParticle extends Particle {
  next: LinkedParticle | null = null;
}

const fillingFromEnd: Sweep = (bodies, count, free) => {
  for (let at = 0; at < count; ) {
    const body = bodies[at];
    if (advance(body)) {
      at++;
    } else {
      bodies[at] = bodies[--count];
      free(body);
    }
  }
  return count;
};

const listKeepers: Record<string, (wanted: number, sweep: Sweep) => Scene> = {
  deePool(wanted, sweep) {
    const pool = deePool.create(() => new Particle());
    pool.grow(wanted);
    return inList(wanted, sweep, pool.use, pool.recycle);
  },
  reusify(wanted, sweep) {
    const pool = reusify(LinkedParticle);
    return inList(wanted, sweep, pool.get, pool.release);
  },
  new: withNew,
};

function newColumns(length: number): BodyColumns {
  const [x, y, vx, vy] = Array.from({ length: 4 }, () => new Float64Array(length));
  return { x, y, vx, vy, life: new Int32Array(length) };
}

/** Firefox checks every array anew in each turn of a loop that has a call in it. */
function freeingAfterwards(wanted: number): Scene {
  const nozzle = new Nozzle(wanted);
  const pool = new ColumnPool(FIELDS, { capacity: wanted });
  const { columns } = pool;
  const dead = new Int32Array(wanted);
  return {
    frame() {
      const { x, y, vx, vy, life } = columns;
      for (let left = nozzle.births(pool.end); left > 0; left--) {
        nozzle.launchAt(columns, pool.allocSlot());
      }
      let deaths = 0;
      for (let slot = pool.end - 1; slot >= 0; slot--) {
        x[slot] += vx[slot];
        y[slot] += vy[slot];
        vy[slot] += GRAVITY;
        if (--life[slot] === 0) dead[deaths++] = slot;
      }
      for (let at = 0; at < deaths; at++) pool.freeSlot(dead[at]);
    },
    forEach(visit) {
      for (let slot = 0; slot < pool.end; slot++) visit(readAt(columns, slot, new Particle()));
    },
  };
}

/** No handles, no checks, no zeroing, and no call in the loop. */
function inBareArrays(wanted: number): Scene {
  const nozzle = new Nozzle(wanted);
  const columns = newColumns(wanted);
  let live = 0;
  return {
    frame() {
      const { x, y, vx, vy, life } = columns;
      let end = live;
      for (let left = nozzle.births(end); left > 0; left--) nozzle.launchAt(columns, end++);
      for (let slot = end - 1; slot >= 0; slot--) {
        x[slot] += vx[slot];
        y[slot] += vy[slot];
        vy[slot] += GRAVITY;
        if (--life[slot] > 0) continue;
        end--;
        x[slot] = x[end];
        y[slot] = y[end];
        vx[slot] = vx[end];
        vy[slot] = vy[end];
        life[slot] = life[end];
      }
      live = end;
    },
    forEach(visit) {
      for (let slot = 0; slot < live; slot++) visit(readAt(columns, slot, new Particle()));
    },
  };
}

/** One component of typed arrays, and one query in each frame. */
function inBitEcs(wanted: number): Scene {
  const nozzle = new Nozzle(wanted);
  const world = createWorld();
  // Entities count from 1.
  const component = newColumns(wanted + 1);
  const terms = [component];
  const { x, y, vx, vy, life } = component;
  let live = 0;
  return {
    frame() {
      for (let left = nozzle.births(live); left > 0; left--, live++) {
        const entity = addEntity(world);
        addComponent(world, entity, component);
        nozzle.launchAt(component, entity);
      }
      const entities = query(world, terms);
      for (let at = entities.length - 1; at >= 0; at--) {
        const entity = entities[at];
        x[entity] += vx[entity];
        y[entity] += vy[entity];
        vy[entity] += GRAVITY;
        if (--life[entity] > 0) continue;
        removeEntity(world, entity);
        live--;
      }
    },
    forEach(visit) {
      for (const entity of query(world, terms)) visit(readAt(component, entity, new Particle()));
    },
  };
}

type Keeper = (wanted: number) => Scene;

function withoutGeneratedCode(keeper: Keeper): Keeper {
  return (wanted) => {
    disableCodeGeneration();
    return keeper(wanted);
  };
}

export const PARTICLE_KEEPERS: readonly [name: string, role: Entrant["role"], keeper: Keeper][] = [
  ["ColumnPool", "ours", KEEPERS.columns],
  [UNCOMPILED_COLUMNS, "ours", withoutGeneratedCode(KEEPERS.columns)],
  [FREEING_AFTERWARDS, "ours", freeingAfterwards],
  ["BlockAllocator", "ours", KEEPERS.class],
  ["BlockAllocator of structs", "ours", KEEPERS.struct],
  ["BlockAllocator, dense", "ours", KEEPERS.denseClass],
  ["BlockAllocator of structs, dense", "ours", KEEPERS.denseStruct],
  [
    "BlockAllocator of structs, with no generated code",
    "ours",
    withoutGeneratedCode(KEEPERS.struct),
  ],
  [BARE, "yardstick", inBareArrays],
  ["bitECS", "peer", inBitEcs],
  ...Object.entries(listKeepers).flatMap(([name, open]): [string, "peer", Keeper][] => [
    [name, "peer", (wanted) => open(wanted, fillingFromEnd)],
    [`${name}, survivors in order`, "peer", (wanted) => open(wanted, keepingOrder)],
  ]),
];

/** @param operations What the time of a frame is divided by. */
function running(keeper: Keeper, wanted: number, operations: number): Entrant["setUp"] {
  return () => {
    const { frame } = keeper(wanted);
    for (let left = FILLING_FRAMES; left > 0; left--) frame();
    return { operations, pass: frame };
  };
}

export const particleHeat: Heat = {
  id: "particles",
  unit: "frame",
  isFrames: true,
  entrants: PARTICLE_KEEPERS.map(([name, role, keeper]) => ({
    name,
    role,
    setUp: running(keeper, LIVE_OBJECTS, 1),
  })),
};

export const COLUMN_SCALES = { base: "100,000 live", tenfold: "1,000,000 live" };

export const manyColumnsHeat: Heat = {
  id: "many-columns",
  unit: "particle in a frame",
  entrants: (["base", "tenfold"] as const).flatMap((scale): Entrant[] => {
    const wanted = scale === "base" ? LIVE_OBJECTS : 10 * LIVE_OBJECTS;
    const name = COLUMN_SCALES[scale];
    return [
      { name, role: "ours", setUp: running(KEEPERS.columns, wanted, wanted) },
      { name: `${name}, ${BARE}`, role: "yardstick", setUp: running(inBareArrays, wanted, wanted) },
    ];
  }),
};
