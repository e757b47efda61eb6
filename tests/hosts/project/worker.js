// A worker for workerd. It runs the program as it starts, and again in a request.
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

export default { fetch: () => Response.json({ startup, request: run() }) };
