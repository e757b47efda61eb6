import { uses } from "./uses.js";

/** How each use went: "ok", "UNSUPPORTED", what the host lacks, or its error. */
export function outcomesOf(names = Object.keys(uses)) {
  return Object.fromEntries(names.map((name) => [name, outcomeOf(uses[name])]));
}

function outcomeOf(use) {
  try {
    use();
    return "ok";
  } catch (error) {
    if (error.isLack) return error.message;
    // Not every engine starts a stack with the message.
    return error.code === "UNSUPPORTED" ? error.code : `${error}\n${error.stack}`;
  }
}
