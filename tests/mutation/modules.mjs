// A fresh copy of the packages and the tests, which costs milliseconds where a new process costs a second.
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** Another thread or process runs the built packages, which hold no mutant. */
const ELSEWHERE = /^(node:child_process|node:worker_threads|esbuild)$/;
const REALM = Symbol.for("@pool/core.realm");

function refusing(module) {
  function refuse() {
    throw new Error("it leaves the process");
  }
  return Object.fromEntries(Object.keys(module).map((key) => [key, refuse]));
}

const scripts = new Map();

/** Only a module that has changed is parsed again. */
function functionOf(filename, parameters, code) {
  if (scripts.get(filename)?.code !== code) {
    const script = new Script(`(function (${parameters}) {${code}\n})`, { filename });
    scripts.set(filename, { code, script });
  }
  return scripts.get(filename).script.runInThisContext();
}

/** Returns the `require` of the new copy. `codes` has the compiled modules, by their paths from `root`. */
export function freshModules({ root, codes, vitest, met }) {
  const loaded = new Map();
  Object.defineProperty(globalThis, REALM, { value: undefined, configurable: true });

  function resolve(name, importer) {
    const [, own, entry = ""] = /^@pool\/(\w+)(.*)/.exec(name) ?? [];
    if (!own && !name.startsWith(".")) return undefined;
    const stem = own ? `packages/${own}/src${entry}` : posix.join(posix.dirname(importer), name);
    return [stem, `${stem}.ts`, `${stem}/index.ts`].find((file) => file in codes);
  }

  /** Vite's `import.meta.glob`, for an eager pattern with one star. */
  function glob(importer, pattern, { import: key }) {
    const folder = posix.dirname(importer);
    const [head, tail] = posix.join(folder, pattern).split("*");
    const files = Object.keys(codes).filter((file) => file.startsWith(head) && file.endsWith(tail));
    return Object.fromEntries(
      files.map((file) => [`./${posix.relative(folder, file)}`, load(file)[key]]),
    );
  }

  function evaluate(file) {
    const filename = join(root, file);
    const requireForeign = createRequire(filename);
    const scope = {
      $met: met,
      module: { exports: {} },
      importMeta: {
        url: pathToFileURL(filename).href,
        filename,
        dirname: dirname(filename),
        glob: (pattern, options) => glob(file, pattern, options),
      },
      require(name) {
        if (name === "vitest") return vitest;
        const own = resolve(name, file);
        if (own) return load(own);
        return ELSEWHERE.test(name) ? refusing(requireForeign(name)) : requireForeign(name);
      },
    };
    functionOf(filename, Object.keys(scope), codes[file])(...Object.values(scope));
    return withoutGetters(scope.module.exports);
  }

  function load(file) {
    if (!loaded.has(file)) loaded.set(file, evaluate(file));
    return loaded.get(file);
  }
  return load;
}

/** V8 inlines through a plain property, and not through esbuild's getters. No export is assigned twice. */
function withoutGetters(exports) {
  // As a prototype, an object of any size keeps fast properties.
  return Object.getPrototypeOf(Object.create({ ...exports }));
}
