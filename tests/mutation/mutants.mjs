// Stryker says which mutants a file has. All of its mutators are on.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const CACHE = fileURLToPath(new URL("../../node_modules/.cache/mutants/", import.meta.url));
const STRYKER = "@stryker-mutator/instrumenter";
const { version } = createRequire(import.meta.url)(`${STRYKER}/package.json`);
const silent = { info() {}, debug() {}, warn() {}, isDebugEnabled: () => false };
const hashOf = (text) => createHash("sha256").update(text).digest("hex");

/** Each has `replacement` in place of the `original` text from `start` to `end`. */
export async function findMutants(text) {
  const { Instrumenter } = await import(STRYKER);
  const { mutants } = await new Instrumenter(silent).instrument(
    [{ name: "source.ts", content: text, mutate: true }],
    { plugins: null, excludedMutations: [], ignorers: [] },
  );
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return mutants.map(({ location, mutatorName, replacement }) => {
    const [start, end] = [location.start, location.end].map(
      (at) => lineStarts[at.line] + at.column,
    );
    const original = text.slice(start, end);
    return {
      line: location.start.line + 1,
      start,
      end,
      mutator: mutatorName,
      original,
      replacement,
    };
  });
}

/** Finding them takes longer than trying a few, so each text's are kept on disk. */
export async function mutantsOf(file, text) {
  const sourceHash = hashOf(version + text);
  const cached = CACHE + sourceHash;
  if (!existsSync(cached)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(cached, JSON.stringify(await findMutants(text)));
  }
  return JSON.parse(readFileSync(cached, "utf8")).map((mutant) => ({
    file,
    sourceHash,
    ...mutant,
  }));
}

/** Every choice of `count` is as likely as any other, and the seed fixes which. */
export function sampleOf(mutants, count, seed) {
  const rankOf = ({ file, start, end, replacement }) =>
    hashOf([seed, file, start, end, replacement].join());
  const ranks = new Map(mutants.map((mutant) => [mutant, rankOf(mutant)]));
  const ranked = mutants.toSorted((a, b) => (ranks.get(a) < ranks.get(b) ? -1 : 1));
  const chosen = new Set(ranked.slice(0, count));
  return mutants.filter((mutant) => chosen.has(mutant));
}

export function mutated(text, { start, end, mutator, replacement }) {
  // Another operator may bind less tightly. Elsewhere brackets would end an optional chain.
  const inner = /^(Logical|Arithmetic|Equality)Operator$/.test(mutator)
    ? `(${replacement})`
    : replacement;
  return text.slice(0, start) + inner + text.slice(end);
}
