import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { LARGE_POOL } from "../../packages/baal/src/engine/engine";
import { hurryPages } from "../support/insides";
import { backings, inWasm } from "./backings";
import { ORDERS } from "./object-subjects";
import { RollbackModel } from "./rollback-model";
import { ByteProgram, ColumnProgram, RangeProgram, StructProgram } from "./rollback-programs";
import { asIs, observed } from "./wrappers";

const Nest = struct({ value: "f64", inner: struct({ flags: ["u8", 3] }) });
const FIELDS = { x: "f64", tint: "vec3f", life: "u8" };

/** Each takes a length and a seed, and gives a part of a subject. */
const MEMORIES = {
  "a dirty buffer": (byteLength, seed) => backings["an ArrayBuffer"](byteLength, 8 * (seed % 4)),
  "a Region that grows": (byteLength) => ({
    region: new Region({ byteLength: 256, maxByteLength: byteLength }),
  }),
  "a WebAssembly.Memory": (_byteLength, seed) =>
    inWasm({ shared: (seed & 1) === 1, growable: true })(8 * (100 + (seed % 900)), 0),
};

/** Each takes a seed for its geometry, and returns what makes the program for a seed of handles. */
function heap(options, memoryOf?) {
  return (seed, wrap) => () => {
    const alignment = 8 << (seed % 2);
    const memory = memoryOf?.(60_000, seed);
    const own = { size: alignment * (1 + (seed % 500)), ...options };
    const pool = new MemoryPool({
      alignment,
      expandable: true,
      maxSize: 1 << 20,
      ...(memory ? { region: memory.region } : own),
    });
    const beforeAlloc = pool.size >= 8 * LARGE_POOL ? hurryPages : undefined;
    return new ByteProgram(wrap(pool), { ...memory, isOwn: !memory, beforeAlloc });
  };
}

const baal = (groups: number) => (seed, wrap) => () => {
  const geometry = { blockLength: 1 + (seed % 13), groupSize: 1 + (seed % 3), alignment: 4 };
  const pool = new Baal({ ...geometry, groupCount: groups + (seed % 3000) });
  return new ByteProgram(wrap(pool), {
    isOwn: true,
    beforeAlloc: groups >= LARGE_POOL ? hurryPages : undefined,
  });
};

const chunks = (options, memoryOf?) => (seed, wrap) => () => {
  const geometry = {
    chunkSize: 1 + (seed % 401),
    chunkCount: 1 + (seed % 40),
    alignment: 1 << (seed % 5),
  };
  const memory = memoryOf?.(60_000, seed);
  const pool = new ChunkPool({ ...geometry, maxBlocks: 200, ...options, region: memory?.region });
  return new ByteProgram(wrap(pool), { ...memory, isOwn: !memory });
};

const ranges = (seed, wrap) => (handleSeed) => {
  const maxSize = 20_000 + (seed % 9999);
  const options = { size: seed % 3000, maxSize, expandable: true, seed: handleSeed };
  return new RangeProgram(wrap(new RangeAllocator(options)), { maxSize });
};

const columns = (memoryOf?) => (seed, wrap) => (handleSeed) => {
  const memory = memoryOf?.(ColumnPool.requiredBytes(FIELDS, 4000), seed);
  const options = { capacity: 100 + (seed % 300), seed: handleSeed, region: memory?.region };
  return new ColumnProgram(wrap(new ColumnPool(FIELDS, options)), { ...memory, maxCapacity: 4000 });
};

const structs = (order, memoryOf?) => (seed, wrap) => (handleSeed) => {
  const memory = memoryOf?.(16 * (300 + (seed % 300)), seed);
  const options = {
    order,
    blockSize: 1 + (seed % 70),
    maxBlocks: 300,
    seed: handleSeed,
    region: memory?.region,
  };
  const subject = { ...memory, isOwn: !memory, isDense: order === "dense" };
  return new StructProgram(wrap(new BlockAllocator(Nest, options)), subject);
};

export const plainPrograms = {
  MemoryPool: heap({}),
  Baal: baal(1),
  ChunkPool: chunks({}),
  RangeAllocator: ranges,
  ColumnPool: columns(),
  ...Object.fromEntries(
    ORDERS.map((order) => [`BlockAllocator of structs, ${order}`, structs(order)]),
  ),
};

const otherPrograms = {
  "MemoryPool that is trimmable": heap({ trimmable: true }),
  "MemoryPool that cannot move": heap({ movable: false }),
  "MemoryPool with a reserve": heap({ reserve: 20_000 }),
  "MemoryPool with pages": heap({ size: 16 * LARGE_POOL }),
  "Baal with pages": baal(LARGE_POOL),
  "ChunkPool that is trimmable": chunks({ trimmable: true }),
  "ChunkPool that cannot move": chunks({ movable: false }),
  ...Object.fromEntries(
    Object.entries(MEMORIES).flatMap(([where, memoryOf], at) => [
      [`MemoryPool in ${where}`, heap({}, memoryOf)],
      [`ChunkPool in ${where}`, chunks({}, memoryOf)],
      [`ColumnPool in ${where}`, columns(memoryOf)],
      [`BlockAllocator of structs in ${where}, ${ORDERS[at]}`, structs(ORDERS[at], memoryOf)],
    ]),
  ),
};

const subjectsOf = (programs, suffix, wrap) =>
  Object.entries(programs).map(([name, programFor]) => [
    `${name}, rolled back${suffix},`,
    (seed) => new RollbackModel(programFor(seed, wrap)),
  ]);

/** Each pool beside a twin that is never rolled back. */
export const rollbackSubjects = Object.fromEntries([
  ...subjectsOf({ ...plainPrograms, ...otherPrograms }, "", asIs),
  ...subjectsOf(plainPrograms, " and observed", observed),
]);
