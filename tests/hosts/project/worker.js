// A worker for workerd. It runs the program as it starts, and again in a request.
import { BlockAllocator, struct } from "@pool/block";
import { outcomesOf } from "./outcomes.js";
import { uses } from "./uses.js";

function mayCompile() {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}

const run = (names) => ({ mayCompile: mayCompile(), outcomes: outcomesOf(names) });

// Generated code stays on, so that it is the host that refuses it in the request.
const startup = run(Object.keys(uses).filter((name) => name !== "disableCodeGeneration"));

const dots = new BlockAllocator(struct({ at: ["f32", 2] }), { order: "dense", blockSize: 1 });

/** Grows a pool of the startup in a request. */
function useKeptPool() {
  const [first] = [1, 2, 3].map((x) => dots.alloc({ at: [x] }));
  dots.dealloc(first);
  return Array.from(dots, ({ at }) => at[0]);
}

export default { fetch: () => Response.json({ startup, kept: useKeptPool(), request: run() }) };
