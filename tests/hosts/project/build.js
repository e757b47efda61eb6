// node build.js TOOL ENTRY: builds ENTRY and our packages into one file, and prints that file's path.
import { readFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { promisify } from "node:util";
import { asMetroWould, PRESETS } from "./react-native.js";

const TOOLS = {
  webpack: () => withWebpack({ target: "web" }),
  "webpack-node": () => withWebpack({ target: "node" }),
  vite: withVite,
  "esbuild-esm": () => withEsbuild({ format: "esm", platform: "node", minify: true }),
  "esbuild-cjs": () => withEsbuild({ format: "cjs", platform: "node" }),
  "esbuild-script": () => withEsbuild({ format: "iife" }),
  "babel-es5": () => withTranspiler("es5", babel({ ie: "11" })),
  "babel-safari14": () => withTranspiler("esnext", babel({ safari: "14" })),
  "swc-es5": () => withTranspiler("es5", swc({ jsc: { target: "es5" } })),
  "swc-safari14": () => withTranspiler("esnext", swc({ env: { targets: { safari: "14" } } })),
};
for (const preset of Object.keys(PRESETS))
  for (const format of ["esm", "cjs"])
    TOOLS[`react-native-${preset}-${format}`] = () => withEsbuild(asMetroWould(preset, format));

const [tool, entry] = process.argv.slice(2);
const extension = tool === "esbuild-esm" || tool === "vite" ? "mjs" : "cjs";
const outfile = resolve("dist", tool, `${basename(entry, ".js")}.${extension}`);
await TOOLS[tool]();
console.log(outfile);

async function withWebpack(options) {
  const { default: webpack } = await import("webpack");
  const stats = await promisify(webpack)({
    mode: "production",
    // This program has every class, so the hint about its size does not apply.
    performance: false,
    entry: resolve(entry),
    output: { path: dirname(outfile), filename: basename(outfile) },
    ...options,
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
}

async function withVite() {
  const { build } = await import("vite");
  const rolldownOptions = { input: entry, output: { entryFileNames: basename(outfile) } };
  await build({ logLevel: "error", build: { outDir: dirname(outfile), rolldownOptions } });
}

async function withEsbuild(options) {
  const { build } = await import("esbuild");
  await build({ entryPoints: [entry], outfile, bundle: true, external: ["koffi"], ...options });
}

/** esbuild only joins the files. It cannot lower to ES5, so it fails if the transpiler missed one. */
function withTranspiler(target, transpile) {
  const load = async ({ path }) => ({ contents: await transpile(await readFile(path, "utf8")) });
  const setup = (build) => build.onLoad({ filter: /\.js$/ }, load);
  return withEsbuild({ target, plugins: [{ name: "transpile", setup }] });
}

function babel(targets) {
  const presets = [["@babel/preset-env", { targets, modules: false }]];
  return async (code) => (await import("@babel/core")).transformSync(code, { presets }).code;
}

function swc(options) {
  return async (code) => (await import("@swc/core")).transformSync(code, options).code;
}
