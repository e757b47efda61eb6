// A small game with a pool of each kind. All its state is in the pools.
import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";

const Ship = struct({ x: "f64", hull: "i32", log: "u32", mesh: "u32", trail: "u32", order: "u32" });

export function newGame(seed) {
  const globals = new BlockAllocator(struct({ random: "u32", frame: "u32" }), { seed });
  const ships = new BlockAllocator(Ship, {
    order: "dense",
    blockSize: 4,
    maxBlocks: Infinity,
    seed,
  });
  const sparks = new ColumnPool({ x: "f32", life: "u8" }, { capacity: 8, seed });
  const logs = new MemoryPool({ size: 64, expandable: true });
  const trails = new Baal({ blockLength: 12, groupCount: 5000 });
  const orders = new ChunkPool({ chunkSize: 10, chunkCount: 2 });
  const meshes = new RangeAllocator({ size: 16, expandable: true, seed });
  const pools = [globals, ships, sparks, logs, trails, orders, meshes];
  globals.alloc({ random: 1 });

  function random(below) {
    const game = globals.at(0);
    game.random = Math.imul(game.random, 1664525) + 1013904223;
    return (game.random >>> 8) % below;
  }

  function launch(input) {
    const [log, trail, order] = [
      logs.alloc(1 + random(90)),
      trails.allocMany(1 + random(9)),
      orders.alloc(),
    ];
    // The rest of these bytes stay as their last owner left them.
    logs.region.u8[log] =
      trails.region.u8[trail + 9] =
      orders.region.u8[order + random(10)] =
        input;
    ships.alloc({
      x: random(1000) / 7,
      hull: 40,
      log,
      trail,
      order,
      mesh: meshes.alloc(1 + random(50), 3),
    });
  }

  function sink(ship) {
    logs.free(ship.log);
    trails.free(ship.trail);
    orders.free(ship.order);
    meshes.free(ship.mesh);
    if (sparks.end === sparks.capacity) sparks.resize(2 * sparks.capacity);
    sparks.alloc({ x: ship.x, life: 1 + random(200) });
    ships.dealloc(ship);
  }

  function tidy() {
    const follow = (from, to) => {
      [...ships].find(({ log }) => log === from).log = to;
    };
    logs.compact(follow);
    meshes.compact(() => {});
    ships.sort((a, b) => a.x - b.x);
    sparks.sort(sparks.columns.x);
    for (const pool of [ships, logs, orders]) pool.trim();
  }

  function step(first, second) {
    for (let left = first % 4; left > 0; left--) launch(second);
    ships.forEach((ship) => {
      ship.x += (first - second) / 3;
      if (random(16) === 0) ship.log = logs.realloc(ship.log, 1 + random(200));
      ship.hull -= random(1 + second);
      if (ship.hull <= 0) sink(ship);
    });
    for (let slot = sparks.end - 1; slot >= 0; slot--) {
      if (--sparks.columns.life[slot] === 0) sparks.freeSlot(slot);
    }
    if (++globals.at(0).frame % 37 === 0) tidy();
  }

  return { pools, step };
}
