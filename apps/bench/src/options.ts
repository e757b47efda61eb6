// The command line, read and checked.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Binaries } from "./hosts";
import { HOST_IDS, type HostId, type Schedule } from "./runner";
import { HEATS } from "./workloads";
import type { Heat } from "./workloads/types";

const HEAT_IDS = [...HEATS.map(({ id }) => id), "memory"];
const FULL: Schedule = { rounds: 11, roundMs: 100 };
const BRIEF: Schedule = { rounds: 5, roundMs: 30 };
const FOR_MANUAL: Schedule = { rounds: 11, roundMs: 50 };

export const USAGE = `npm run bench -- [FILTER ...] [options]

A filter picks the heats whose name contains it:
  ${HEAT_IDS.join("\n  ")}

  --only REGEXP   just the contestants that match
  --rounds N      timed rounds for each contestant (default ${FULL.rounds}; ${BRIEF.rounds} with --engines)
  --time MS       the length of a round (default ${FULL.roundMs}; but for frames, ${BRIEF.roundMs} with --engines and ${FOR_MANUAL.roundMs} with --manual)
  --node PATH     another Node binary; with --engines, for the column that its version has
  --flag=FLAG     a flag for the contestants' Node, such as --flag=--cpu-prof
  --browser       Chromium instead of Node
  --firefox       Firefox instead of Node
  --bun [PATH]    Bun instead of Node; with --engines, the binary for its column
  --engines       the headline rows on five hosts, as one table
  --manual        as --engines, for every figure of the manual, in its own tables
  --hosts LIST    with --engines or --manual, some of ${HOST_IDS.join(",")}
  --rival FILE    add the contestants of an ES module; may be repeated
  --chart FILE    draw the traces as an SVG; with --manual, its first table
  --json          print JSON

A Bun or Node that is neither given nor on PATH is installed from npm on first use.

A rival's module exports one or both of these, with any number of names:

  export const heaps = { NAME: (size) => ({ u8, alloc, realloc, free }) };
  export const objects = { NAME: { order, open: (Class, count) => ({ alloc, free }) } };

A heap runs the traces, against the roomy MemoryPool. Its alloc(bytes), realloc(offset, bytes) and
free(offset) deal in offsets into the Uint8Array u8. A pool of objects runs the object heats,
against the BlockAllocator of that order (default "lowest"). Its alloc(value) calls init(value) on
an instance of Class and returns it, and free(object) takes it back; at most count are live.
The module is bundled with its imports, and evaluated afresh for each pool.`;

const OPTIONS = {
  only: { type: "string", default: "" },
  rounds: { type: "string" },
  time: { type: "string" },
  node: { type: "string" },
  flag: { type: "string", multiple: true },
  browser: { type: "boolean" },
  firefox: { type: "boolean" },
  bun: { type: "string" },
  engines: { type: "boolean" },
  manual: { type: "boolean" },
  hosts: { type: "string" },
  rival: { type: "string", multiple: true },
  chart: { type: "string" },
  json: { type: "boolean" },
  help: { type: "boolean" },
} as const;

export interface Options {
  readonly help?: boolean;
  readonly json?: boolean;
  readonly chart?: string;
  readonly manual?: boolean;
  /** The columns, with `--engines` or `--manual`. */
  readonly engines?: HostId[];
  /** The one host otherwise, unless it is Node. */
  readonly host?: HostId;
  readonly binaries: Binaries;
  readonly rivalFiles: string[];
  readonly only: RegExp;
  isChosen(heatId: string): boolean;
  scheduleOf(heat: Heat): Schedule;
}

const userPath = (path: string) => resolve(process.env.INIT_CWD ?? "", path);
const userPathIfAny = (path?: string) => (path ? userPath(path) : undefined);

/** `parseArgs` has no optional values. What follows `--bun` is its path, unless a flag or filter. */
function withBunValue(args: string[]): string[] {
  const isPath = (next = "") => !next.startsWith("-") && !HEAT_IDS.some((id) => id.includes(next));
  return args.map((arg, at) => (arg === "--bun" && !isPath(args[at + 1]) ? "--bun=" : arg));
}

function hostsIn(list?: string): HostId[] {
  const names = list?.toLowerCase().split(",") ?? HOST_IDS;
  const chosen = HOST_IDS.filter((id) => names.includes(id));
  if (chosen.length < new Set(names).size)
    throw new Error(`--hosts takes some of ${HOST_IDS.join(",")}`);
  return chosen;
}

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args: withBunValue(args),
    options: OPTIONS,
    allowPositionals: true,
  });
  const hasColumns = values.engines || values.manual;
  const usual = values.manual ? FOR_MANUAL : values.engines ? BRIEF : FULL;
  const rounds = Number(values.rounds ?? usual.rounds);
  const roundMs = Number(values.time ?? usual.roundMs);
  if (!(Number.isInteger(rounds) && rounds > 0 && roundMs > 0))
    throw new Error("--rounds and --time take numbers above 0");
  // Particles take a lifetime of frames to mix, which a brief warm-up would not give them.
  const frameRoundMs = Number(values.time ?? FULL.roundMs);

  const browser = values.firefox ? "firefox" : values.browser ? "chromium" : undefined;
  const bun = values.bun === undefined ? undefined : "bun";
  if (hasColumns && browser)
    throw new Error("--engines and --manual pick their hosts with --hosts");
  if (values.engines && values.chart) throw new Error("--engines draws no chart; --manual does");
  if (values.manual && (values.engines || values.rival))
    throw new Error("--manual has rows of its own, so it takes no --engines or --rival");
  if (!hasColumns && values.hosts !== undefined)
    throw new Error("--hosts needs --engines or --manual");
  if (browser && bun) throw new Error("for more than one host, use --engines");

  return {
    help: values.help,
    json: values.json,
    chart: userPathIfAny(values.chart),
    manual: values.manual,
    engines: hasColumns ? hostsIn(values.hosts) : undefined,
    host: browser ?? bun,
    binaries: {
      node: userPathIfAny(values.node),
      bun: userPathIfAny(values.bun),
      flags: values.flag ?? [],
    },
    rivalFiles: (values.rival ?? []).map(userPath),
    only: new RegExp(values.only),
    isChosen: (id) => positionals.length === 0 || positionals.some((filter) => id.includes(filter)),
    scheduleOf: ({ isFrames }) => ({ rounds, roundMs: isFrames ? frameRoundMs : roundMs }),
  };
}
