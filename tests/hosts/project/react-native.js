// React Native's Babel preset, which Metro runs over every file, those of packages included.
import { readFileSync } from "node:fs";

export const PRESETS = {
  // Keeps classes and loops, which today's Hermes has.
  0.89: ["module:@react-native/babel-preset"],
  // Lowers classes, their fields and spreads.
  0.81: ["module:react-native-0.81-preset", { unstable_transformProfile: "default" }],
  // Lowers `for…of` loosely, and generators.
  "0.81-canary": [
    "module:react-native-0.81-preset",
    { unstable_transformProfile: "hermes-canary" },
  ],
};

export async function transform(preset, filename) {
  const { transformSync } = await import("@babel/core");
  const options = { filename, presets: [PRESETS[preset]], babelrc: false, configFile: false };
  return transformSync(readFileSync(filename, "utf8"), options).code;
}

/** Options that have esbuild only join the files, and take our packages in `format`. */
export function asMetroWould(preset, format) {
  const ours = format === "esm" ? /\.js$/ : /\.cjs$/;
  const setup = ({ onResolve, onLoad, resolve }) => {
    onResolve({ filter: /^(@pool\/|\.)/ }, async ({ path, resolveDir, pluginData }) => {
      if (pluginData) return;
      const kind = format === "esm" ? "import-statement" : "require-call";
      const found = await resolve(path, { kind, resolveDir, pluginData: true });
      if (path.startsWith("@pool/") && !ours.test(found.path))
        throw new Error(`${found.path} is not ${format}`);
      // The path alone, so that esbuild forgets `"type": "module"`: the preset writes CommonJS.
      return { path: found.path, errors: found.errors };
    });
    onLoad({ filter: /\.c?js$/ }, async ({ path }) =>
      path.includes("@babel") ? undefined : { contents: await transform(preset, path) },
    );
  };
  // No tsconfig of a folder above may make the code strict.
  return { format: "iife", tsconfigRaw: {}, plugins: [{ name: "react-native", setup }] };
}
