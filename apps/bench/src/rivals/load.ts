import { importData } from "../hosts/import-source";
import { ROOMY } from "../workloads/heaps";
import { ORDERS } from "../workloads/objects";
import type { Rival } from "./types";

export async function loadRivals(files: string[]): Promise<Rival[]> {
  const rivals: Rival[] = [];
  for (const file of files) {
    const found = await rivalsIn(file).catch((error: Error) => {
      throw new Error(`--rival ${file}: ${error.message}`);
    });
    for (const rival of found) {
      if (rivals.some(({ name, kind }) => name === rival.name && kind === rival.kind))
        throw new Error(`--rival ${file}: another file has a rival named ${rival.code.key}`);
      rivals.push(rival);
    }
  }
  return rivals;
}

/** One text can go to any host, and be evaluated many times, imports and all. */
async function bundle(file: string): Promise<string> {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    format: "esm",
    external: ["node:*"],
    write: false,
    logLevel: "silent",
  });
  return outputFiles[0].text;
}

async function rivalsIn(file: string): Promise<Rival[]> {
  const source = await bundle(file);
  const { heaps = {}, objects = {} } = await importData(source);
  const rival = (kind: Rival["kind"], key: string, open: unknown, against?: string): Rival => {
    if (typeof open !== "function" || !against)
      throw new Error(`${kind}[${JSON.stringify(key)}] is not as --help describes`);
    return { name: `rival ${key}`, kind, against, code: { source, key } };
  };
  const inOrder = (order = "lowest") => Object.keys(ORDERS).find((name) => ORDERS[name] === order);
  const rivals = [
    ...Object.entries(heaps).map(([key, open]) => rival("heaps", key, open, ROOMY)),
    ...Object.entries(objects).map(([key, pool]) =>
      rival("objects", key, pool?.open, inOrder(pool?.order)),
    ),
  ];
  if (rivals.length === 0) throw new Error("it exports no heaps and no objects; see --help");
  return rivals;
}
