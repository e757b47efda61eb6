// node emscripten.js TASK [RECIPE]: a pool beside SQLite, in one memory. Prints what came of it.
import { readFileSync } from "node:fs";
import { MemoryPool, Region } from "@pool/baal";
import initSqlJs from "sql.js";

let memory;
const module = await initSqlJs({
  instantiateWasm(imports, ready) {
    const binary = readFileSync("node_modules/sql.js/dist/sql-wasm.wasm");
    WebAssembly.instantiate(binary, imports).then(({ instance }) => {
      memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
      ready(instance);
    });
    return {};
  },
});

/** The manual's recipe. Both sides allocate in each round; counts the blocks that are still right. */
function takeTurns() {
  const byteLength = 1 << 20;
  const byteOffset = module._malloc(byteLength) >>> 0;
  const region = Region.wrap(memory, { byteOffset, byteLength, growable: false });
  const pool = new MemoryPool({ region, expandable: true });
  const database = new module.Database();
  database.run("CREATE TABLE copies (round INTEGER, bytes BLOB)");

  let growths = 0;
  region.onRemap(() => growths++);
  const [ours, theirs] = [[], []];
  for (let round = 1; round <= 12; round++) {
    const spare = pool.alloc(3000);
    const offset = pool.alloc(40_000, { fill8: round });
    pool.free(spare);
    ours.push({ offset, length: 40_000, value: round });
    database.run("INSERT INTO copies VALUES (?, ?)", [round, pool.bytes(offset).slice()]);
    theirs.push(mallocFilled(4 << 20, 100 + round));
  }

  const bytesBefore = memory.buffer.byteLength;
  while (pool.tryAlloc(1000, { fill8: 0xff }) !== null);
  pool.check();
  const [{ values: rows }] = database.exec("SELECT round, bytes FROM copies");
  return {
    growths,
    poolGrewMemory: memory.buffer.byteLength > bytesBefore,
    ours: ours.filter(isIntact).length,
    theirs: theirs.filter(isIntact).length,
    rows: rows.filter(([round, bytes]) => Buffer.alloc(40_000, round).equals(bytes)).length,
    integrity: database.exec("PRAGMA integrity_check")[0].values[0][0],
  };
}

/** The manual's arena, around a function that has SQLite store its two arguments. */
async function passArguments() {
  const { wrapPlot } = await import(process.argv[3]);
  const database = new module.Database();
  database.run("CREATE TABLE plots (title TEXT, samples BLOB)");
  const statement = module._malloc(4);
  const sql = module.stringToNewUTF8("INSERT INTO plots VALUES (?, ?)");
  module._sqlite3_prepare_v2(database.db, sql, -1, statement, 0);
  const insert = new Int32Array(memory.buffer)[statement >>> 2];

  let growths = 0;
  function store(title, titleBytes, samples, count) {
    const before = memory.buffer;
    mallocFilled(2 << 20, 1);
    if (memory.buffer !== before) growths++;
    // Every other title goes by the zero at its end. SQLite reads both in place, during the step.
    module._sqlite3_bind_text(insert, 1, title, count % 2 ? titleBytes : -1, 0);
    module._sqlite3_bind_blob(insert, 2, samples, 4 * count, 0);
    module._sqlite3_step(insert);
    module._sqlite3_reset(insert);
  }
  const plot = wrapPlot(memory, module._malloc, store);
  const failureOf = (call) => {
    try {
      call();
    } catch (error) {
      return error.code ?? error.message;
    }
  };
  const tooLong = failureOf(() => plot("title", new Float32Array(1 << 20)));
  // Together they are many times the arena.
  const plots = Array.from({ length: 40 }, (_, round) => [
    "größe 😀 ".repeat(round),
    Float32Array.from({ length: 2001 * round }, (_, at) => at + round / 7),
  ]);
  for (const [title, samples] of plots) plot(title, samples);
  const [{ values: rows }] = database.exec("SELECT title, samples FROM plots");
  const isIntact = ([title, bytes], at) =>
    title === plots[at][0] && Buffer.from(plots[at][1].buffer).equals(bytes);
  const noMemory = failureOf(() => wrapPlot(memory, () => 0, store));
  return { growths, intactRows: rows.filter(isIntact).length, tooLong, noMemory };
}

/** What the manual warns of. */
function growBehindItsBack() {
  const pool = new MemoryPool({
    region: Region.wrap(memory, { byteOffset: memory.grow(1) << 16 }),
  });
  const ours = { offset: pool.alloc(1000, { fill8: 1 }), length: 1000, value: 1 };
  const before = isIntact(ours);
  mallocFilled(40 << 20, 2);
  return { before, after: isIntact(ours) };
}

function mallocFilled(length, value) {
  const offset = module._malloc(length) >>> 0;
  new Uint8Array(memory.buffer, offset, length).fill(value);
  return { offset, length, value };
}

function isIntact({ offset, length, value }) {
  return Buffer.alloc(length, value).equals(new Uint8Array(memory.buffer, offset, length));
}

const tasks = { takeTurns, passArguments, growBehindItsBack };
console.log(JSON.stringify(await tasks[process.argv[2]]()));
