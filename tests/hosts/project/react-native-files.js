// node react-native-files.js PRESET: runs that preset over every built file. Prints their paths.
import { readdirSync } from "node:fs";
import { transform } from "./react-native.js";

const paths = readdirSync("node_modules/@pool", { recursive: true }).filter((path) =>
  /\.c?js$/.test(path),
);
for (const path of paths) await transform(process.argv[2], `node_modules/@pool/${path}`);
console.log(JSON.stringify(paths));
