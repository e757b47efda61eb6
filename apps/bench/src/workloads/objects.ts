import { BlockAllocator, type BlockAllocatorOptions, disableCodeGeneration } from "@pool/block";
import deePool from "deepool";
import reusify from "reusify";
import type { RivalEntry } from "../rivals/types";
import { churn, PATTERNS, type Pattern, type Recycler } from "./churn";
import { copyOf } from "./tools";
import type { Entrant, Heat, Run } from "./types";

const NO_CODE = "BlockAllocator, recent, with no generated code";

interface Body {
  /** reusify's link. Only its classes have one. */
  next: Body | null;
  x: number;
  init(value: number): void;
}
type BodyClass = new () => Body;

/** A class of its own, with four double fields. */
export function newBodyClass(hasLink = false): BodyClass {
  return copyOf((hasLink: boolean) => {
    return class {
      declare next: Body | null;
      x = 0.5;
      y = 0.5;
      vx = 0.5;
      vy = 0.5;

      constructor() {
        if (hasLink) this.next = null;
      }

      init(value: number): void {
        this.x = this.y = this.vx = this.vy = value;
      }
    };
  })(hasLink);
}

// Each of these is copied for each class, so it takes its library as an argument.
const libraries = { BlockAllocator, deePool, reusify };
type Create = (
  libs: typeof libraries,
  type: BodyClass,
  live: number,
  order?: Order,
) => Recycler<Body>;
type Order = BlockAllocatorOptions["order"];

export const ORDERS: Record<string, Order> = {
  BlockAllocator: "lowest",
  "BlockAllocator, recent": "recent",
  "BlockAllocator, dense": "dense",
};

const ours: Create = (libs, type, live, order) => {
  const pool = new libs.BlockAllocator(type, { blockSize: live, order });
  return { alloc: (value) => pool.alloc(value), free: (body) => pool.dealloc(body) };
};

const creators: Record<string, Create> = {
  ...Object.fromEntries(Object.keys(ORDERS).map((name) => [name, ours])),
  [NO_CODE]: ours,
  deePool: (libs, type, live) => {
    const pool = libs.deePool.create(() => new type());
    pool.grow(live);
    return {
      alloc(value) {
        const body = pool.use();
        body.init(value);
        return body;
      },
      free: (body) => pool.recycle(body),
    };
  },
  reusify: (libs, type) => {
    const pool = libs.reusify(type);
    return {
      alloc(value) {
        const body = pool.get();
        body.init(value);
        return body;
      },
      free: (body) => pool.release(body),
    };
  },
  new: (_libs, type) => ({
    alloc(value) {
      const body = new type();
      body.init(value);
      return body;
    },
    free() {},
  }),
};

/** A heat of every creator. `recyclerFor` makes a pool with a class of its own. */
function heat(
  id: string,
  classes: number,
  setUp: (recyclerFor: (live: number) => Recycler<Body>) => Run,
): Heat {
  const entrants = Object.entries(creators).map(
    ([name, create]): Entrant => ({
      name,
      role: create === ours ? "ours" : "peer",
      setUp() {
        if (name === NO_CODE) disableCodeGeneration();
        const order = name === NO_CODE ? "recent" : ORDERS[name];
        return setUp((live) =>
          copyOf(create)(libraries, newBodyClass(name === "reusify"), live, order),
        );
      },
    }),
  );
  const forRivals: RivalEntry = {
    kind: "objects",
    copies: classes,
    setUp(modules, key) {
      let used = 0;
      return setUp((live) => {
        const { objects = {} } = modules[used++];
        return objects[key].open(newBodyClass(), live);
      });
    },
  };
  return { id, unit: "alloc and free", entrants, forRivals };
}

function churning(id: string, classes: number, liveEach: number, pattern: Pattern): Heat {
  return heat(id, classes, (recyclerFor) => {
    const runs = Array.from({ length: classes }, (_, index) =>
      churn(recyclerFor(liveEach), liveEach, pattern, index + 1),
    );
    const pass = () => {
      for (const run of runs) run.pass();
    };
    return { operations: classes * liveEach, pass };
  });
}

/** An object that never leaves its loop, so that V8 need not make it at all. */
const temporaries = heat("short-lived/temporary", 1, (recyclerFor) => {
  const recycler = recyclerFor(1);
  const results = new Float64Array(10_000);
  const pass = () => {
    for (let at = 0; at < results.length; at++) {
      const body = recycler.alloc(at + 0.5);
      results[at] = body.x;
      recycler.free(body);
    }
  };
  return { operations: results.length, pass };
});

export const objectHeats: Heat[] = [
  ...Object.entries(PATTERNS).map(([name, pattern]) =>
    churning(`objects/1000/${name}`, 9, 1000, pattern),
  ),
  ...Object.entries(PATTERNS).map(([name, pattern]) =>
    churning(`objects/100000/${name}`, 9, 11_100, pattern),
  ),
  churning("short-lived/100-live", 1, 100, PATTERNS.singly),
  temporaries,
];
