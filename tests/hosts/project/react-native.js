// React Native's Babel preset, which Metro runs over every file, those of packages included.
import { readFileSync } from "node:fs";

const older = (profile) => [
  "module:react-native-0.81-preset",
  { unstable_transformProfile: profile },
];

export const PRESETS = {
  // Keeps classes, which today's Hermes has.
  0.89: ["module:@react-native/babel-preset"],
  // Makes classes functions, and private fields properties.
  0.81: older("hermes-stable"),
  // Also lowers spreads and arrow functions.
  "0.81-default": older("default"),
  // Also lowers generators, and `for…of` loosely.
  "0.81-canary": older("hermes-canary"),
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
