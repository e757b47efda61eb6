import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gunzipSync } from "node:zlib";
import { parseTrace, type Trace } from "@pool/core/trace";
import { workloadOf } from "@pool/demo/replay";

const read = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path));
const traces = new Map<string, Trace>();
let dlmalloc: Uint8Array | undefined;

export function loadTrace(name: string): Trace {
  const trace =
    traces.get(name) ??
    workloadOf(parseTrace(gunzipSync(read(`@pool/demo/traces/${name}.rep.gz`)), { name }), "whole");
  traces.set(name, trace);
  return trace;
}

/** wasmoon is Lua, built by Emscripten with its default allocator. */
export function loadDlmalloc(): Uint8Array {
  dlmalloc ??= new Uint8Array(read("wasmoon/dist/glue.wasm"));
  return dlmalloc;
}

export function loadSqlite(): Uint8Array {
  return new Uint8Array(read("sql.js/dist/sql-wasm.wasm"));
}
