import { pooled } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { withTablesRefused } from "../host";
import { chunks, given, region, wasm } from "../makers";

const Point = struct({ x: "f32" });
const sparks = (options?) => class Spark extends pooled(Point, options) {};
const fill = (pool, count) => Array.from({ length: count }, () => pool.alloc());

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "chunks: 4 chunks of 1073741824 bytes pass 4 GiB; lower chunkCount", (heed) => chunks({ chunkSize: 2 ** 30, chunkCount: heed ? 1 : 4 })],
  ["INVALID_OPTION", "chunks: 1 chunks of 4294967296 bytes pass 4 GiB; lower chunkSize", (heed) => chunks({ chunkSize: heed ? 8 : 2 ** 32, chunkCount: 1 })],
  ["INVALID_OPTION", "chunks: reserve does not go with region; give it to the Region", (heed) => chunks(heed ? { region: region({ reserve: 64 }) } : { region: region(), reserve: 64 })],
  ["CORRUPT", "chunks: the count of chunks is damaged; clear the pool", (heed) => {
    const pool = chunks();
    pool.$chunks.list.live++;
    if (heed) pool.clear();
    pool.check();
  }],
  ["OUT_OF_MEMORY", "chunks: no room for 4 chunks of 64 bytes; the region's maxByteLength is 100; lower chunkCount, or", (heed) => chunks({ region: region({ byteLength: 100 }), chunkCount: heed ? 1 : 4 })],
  ["OUT_OF_MEMORY", "chunks: all 4 chunks are in use; allowResize is false and maxBlocks is 1; free some, or raise chunkCount, or set allowResize and raise maxBlocks", (heed) => fill(chunks({ allowResize: heed, maxBlocks: heed ? 2 : 1 }), 5)],
  ["OUT_OF_MEMORY", "chunks: all 4 chunks are in use; maxBlocks defaults to 256 MiB…, or raise maxBlocks", (heed) => fill(chunks({ chunkSize: 2 ** 26, chunkCount: 1, movable: false, maxBlocks: heed ? 5 : undefined }), 5)],
  ["OUT_OF_MEMORY", "chunks: all 4 chunks are in use; the host refused memory; free some, or free memory elsewhere", (heed) => given(chunks({ region: Region.wrap(wasm()) }), (pool) => withTablesRefused(!heed, () => fill(pool, 5)))],

  ["INVALID_OPTION", "pooled: type is an object; pass the result of struct", (heed) => pooled(heed ? Point : Point.fields)],
  ["INVALID_OPTION", 'pooled: every pooled object has "free"; rename that field', (heed) => pooled(struct({ [heed ? "isFree" : "free"]: "bool" }))],
  ["UNSUPPORTED", "Spark: new does not allocate; call Spark.create()", (heed) => given(sparks(), (Spark) => (heed ? Spark.create() : new Spark()))],
  ["UNSUPPORTED", "Spark: the pool belongs to a class; call its initPool", (heed) => given(sparks(), (Spark) => (heed ? Spark.initPool({ chunkCount: 1 }) : Spark.pool.reinit({ chunkCount: 1 })))],
  ...["create", "tryCreate", "initPool", "destroyPool"].map((method) =>
    ["UNSUPPORTED", "pooled: a static method was called without its class; call it on the class", (heed) => given(sparks(), (Spark) => Spark[method].call(heed ? Spark : undefined))]),
  ["INVALID_OPTION", `hiding: the class's "x" hides the struct's; remove it`, (heed) => class extends pooled(Point, { name: "hiding" }) { [heed ? "y" : "x"] = 0; }.create()],
  ...[(_Spark, spark) => spark.free(), (Spark) => Spark.destroyPool()].map((remedy) =>
    ["INVALID_OPTION", "Spark: 1 objects are live; free them, or call destroyPool", (heed) => {
      const Spark = sparks();
      const spark = Spark.create();
      if (heed) remedy(Spark, spark);
      Spark.initPool();
    }]),
];
