// Three strings and an array go into a call of SQLite, as Emscripten builds it. The function that is
// called returns at once, so the time is that of passing them.
import { Arena, Region } from "@pool/chunked";
import type { SqlModule } from "sql.js";
import type { Entrant, Heat, Input, Run } from "./types";

const CALLS = 1000;
const SHORT = [
  "player",
  "assets/models/knight.glb",
  "Größe: 12 cm, €4.50 a piece, while stocks last",
];
const LONG = SHORT.map((text) => text.repeat(40));
/** `ccall` takes an array as bytes. */
const SAMPLES = new Uint8Array(Float32Array.from({ length: 16 }, (_, at) => at / 2).buffer);

/** SQLite's function takes the first two, and returns 0 for a null statement. */
type Callee = (statement: 0, a: number, b: number, c: number, samples: number) => number;
type Caller = (a: string, b: string, c: string, samples: Uint8Array) => number;
type Wrapper = (module: SqlModule, memory: WebAssembly.Memory, callee: Callee) => Caller;

const WRAPPERS: Record<string, Wrapper> = {
  Arena(module, memory, callee) {
    const range = { byteOffset: module._malloc(65536), byteLength: 65536 };
    const arena = new Arena({ region: Region.wrap(memory, range) });
    return (a, b, c, samples) =>
      arena.scope(() =>
        callee(0, arena.utf8(a), arena.utf8(b), arena.utf8(c), arena.copy(samples)),
      );
  },
  ccall(module, _memory, callee) {
    const types = ["number", "string", "string", "string", "array"];
    const call = Object.assign(module, { _callee: callee }).cwrap("callee", "number", types);
    return (a, b, c, samples) => call(0, a, b, c, samples);
  },
  "stackAlloc and encodeInto"(module, memory, callee) {
    const [encoder, heap] = [new TextEncoder(), new Uint8Array(memory.buffer)];
    function push(text: string): number {
      const most = 3 * text.length;
      const pointer = module.stackAlloc(most + 1);
      heap[pointer + encoder.encodeInto(text, heap.subarray(pointer, pointer + most)).written] = 0;
      return pointer;
    }
    return (a, b, c, samples) => {
      const stack = module.stackSave();
      const array = module.stackAlloc(samples.length);
      heap.set(samples, array);
      const result = callee(0, push(a), push(b), push(c), array);
      module.stackRestore(stack);
      return result;
    };
  },
  "malloc and stringToNewUTF8"(module, _memory, callee) {
    const { _malloc, _free, stringToNewUTF8, writeArrayToMemory } = module;
    return (a, b, c, samples) => {
      const array = _malloc(samples.length);
      writeArrayToMemory(samples, array);
      const first = stringToNewUTF8(a);
      const second = stringToNewUTF8(b);
      const third = stringToNewUTF8(c);
      const result = callee(0, first, second, third, array);
      _free(third);
      _free(second);
      _free(first);
      _free(array);
      return result;
    };
  },
};

async function openSqlite(wasm: Uint8Array): Promise<[SqlModule, WebAssembly.Memory]> {
  const { default: initSqlJs } = await import("sql.js");
  let memory: unknown;
  const module = await initSqlJs({
    instantiateWasm(imports, ready) {
      WebAssembly.instantiate(wasm as BufferSource, imports).then(({ instance }) => {
        memory = Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory);
        ready(instance);
      });
      return {};
    },
  });
  return [module, memory as WebAssembly.Memory];
}

/** Throws unless the callee finds each argument in the module's memory. */
function verify(
  wrap: Wrapper,
  texts: string[],
  module: SqlModule,
  memory: WebAssembly.Memory,
): void {
  const expected = [...texts.map((text) => new TextEncoder().encode(`${text}\0`)), SAMPLES];
  const countIntact: Callee = (_statement, ...pointers) => {
    const heap = new Uint8Array(memory.buffer);
    const isIntact = (bytes: Uint8Array, which: number) =>
      bytes.every((byte, at) => heap[pointers[which] + at] === byte);
    return expected.filter(isIntact).length;
  };
  const intact = wrap(module, memory, countIntact)(texts[0], texts[1], texts[2], SAMPLES);
  if (intact !== expected.length) throw new Error(`only ${intact} arguments arrived`);
}

async function setUp(wrap: Wrapper, texts: string[], { wasm }: Input): Promise<Run> {
  const [module, memory] = await openSqlite(wasm as Uint8Array);
  verify(wrap, texts, module, memory);
  const call = wrap(module, memory, module._sqlite3_bind_parameter_index);
  const pass = () => {
    // The texts take turns, so that no engine takes one for a constant.
    for (let at = 0; at < CALLS; at++)
      call(texts[at % 3], texts[(at + 1) % 3], texts[(at + 2) % 3], SAMPLES);
  };
  return { operations: CALLS, pass };
}

export const argumentHeats: Heat[] = Object.entries({ short: SHORT, long: LONG }).map(
  ([kind, texts]) => ({
    id: `arguments/${kind}`,
    unit: "call",
    needsSqlite: true,
    entrants: Object.entries(WRAPPERS).map(
      ([name, wrap]): Entrant => ({
        name,
        role: name === "Arena" ? "ours" : "peer",
        setUp: (input) => setUp(wrap, texts, input),
      }),
    ),
  }),
);
