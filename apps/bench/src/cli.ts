import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { parseTrace, type Trace } from "@pool/core/trace";
import { openMemoryPool, smallestCapacity, workloadOf } from "@pool/demo/replay";
import { nodeHost } from "./hosts/node";
import { formatReport, type Report } from "./report";
import { type HeatResult, runHeat } from "./runner";
import { type MemoryShares, verdictsOf } from "./targets";
import { HEATS } from "./workloads";
import { work } from "./workloads/tools";
import { TRACES } from "./workloads/traces";

const USAGE = `npm run bench -- [FILTER ...] [options]

A filter picks the heats whose name contains it:
  ${[...HEATS.map(({ id }) => id), "memory"].join("\n  ")}

  --only REGEXP   just the contestants that match
  --rounds N      timed rounds for each contestant (default 11)
  --time MS       the length of a round (default 100)
  --node PATH     another Node binary
  --flag=FLAG     a flag for the contestants' Node, such as --flag=--cpu-prof
  --browser       Chromium instead of Node
  --chart FILE    draw the traces as an SVG
  --json          print JSON`;

const OPTIONS = {
  only: { type: "string", default: "" },
  rounds: { type: "string", default: "11" },
  time: { type: "string", default: "100" },
  node: { type: "string", default: process.execPath },
  flag: { type: "string", multiple: true },
  browser: { type: "boolean" },
  chart: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean" },
} as const;

function loadTrace(name: string): Trace {
  const path = createRequire(import.meta.url).resolve(`@pool/demo/traces/${name}.rep.gz`);
  return workloadOf(parseTrace(gunzipSync(readFileSync(path)), { name }), "whole");
}

function shareInUse(trace: Trace): number {
  const { pool } = openMemoryPool(smallestCapacity(trace, openMemoryPool));
  return trace.peakBytes / pool.region.buffer.byteLength;
}

/** How many steps of `work` take 200 ns, at the fastest of several tries. */
function calibrateWork(): number {
  const steps = 1e6;
  const times = Array.from({ length: 30 }, (_, seed) => {
    const start = performance.now();
    return work(steps, seed) / Infinity + performance.now() - start;
  });
  return Math.round((steps * 200e-6) / Math.min(...times));
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const schedule = { rounds: Number(values.rounds), roundMs: Number(values.time) };
  if (!(Number.isInteger(schedule.rounds) && schedule.rounds > 0 && schedule.roundMs > 0)) {
    throw new Error("--rounds and --time take numbers above 0");
  }
  const isChosen = (id: string) =>
    positionals.length === 0 || positionals.some((filter) => id.includes(filter));
  const only = new RegExp(values.only);
  const chosen = HEATS.filter(({ id }) => isChosen(id))
    .map((heat) => ({ ...heat, entrants: heat.entrants.filter(({ name }) => only.test(name)) }))
    .filter(({ entrants }) => entrants.some(({ needsNode }) => !(needsNode && values.browser)));
  if (chosen.length === 0 && !isChosen("memory"))
    throw new Error("the filters match nothing; see --help");

  const userPath = (path: string) => resolve(process.env.INIT_CWD ?? "", path);
  const host = values.browser
    ? await (await import("./hosts/browser")).browserHost()
    : nodeHost(userPath(values.node), values.flag ?? []);
  const workSteps = calibrateWork();
  const heats: HeatResult[] = [];
  try {
    for (const heat of chosen) {
      if (process.stderr.isTTY)
        process.stderr.write(`\r\x1b[K[${heats.length + 1}/${chosen.length}] ${heat.id}`);
      heats.push(
        await runHeat(
          heat,
          { workSteps, trace: heat.trace ? loadTrace(heat.trace) : undefined },
          host,
          schedule,
        ),
      );
    }
  } finally {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
    await host.close();
  }

  const memory: MemoryShares = {};
  for (const name of isChosen("memory") ? TRACES : []) memory[name] = shareInUse(loadTrace(name));
  const machine = `${cpus()[0]?.model}, ${cpus().length} cores, ${process.platform} ${process.arch}`;
  const report: Report = {
    machine,
    host: host.name,
    heats,
    memory,
    targets: verdictsOf(heats, memory),
  };
  console.log(values.json ? JSON.stringify(report, null, 2) : formatReport(report));
  if (values.chart)
    writeFileSync(userPath(values.chart), (await import("./chart")).drawChart(report));
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
