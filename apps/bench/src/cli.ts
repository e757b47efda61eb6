import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { type Column, type EnginesReport, formatEngines, heatsFor, runColumn } from "./engines";
import { openHost } from "./hosts";
import { nodeHost } from "./hosts/process";
import { formatManual } from "./manual/format";
import { runManual } from "./manual/run";
import { covers } from "./measures";
import { runMeet } from "./meet";
import { memoryUseOn } from "./memory";
import { type Options, parseOptions, USAGE } from "./options";
import { formatReport, type Report } from "./report";
import { targetAgainst, withRivals } from "./rivals/enter";
import { loadRivals } from "./rivals/load";
import type { HostId } from "./runner";
import { HEADLINES, verdictsOf } from "./targets";
import { type Target, verdictsOn } from "./verdicts";
import { HEATS } from "./workloads";
import { TRACES } from "./workloads/traces";
import type { Heat } from "./workloads/types";

const MACHINE = `${cpus()[0]?.model}, ${cpus().length} cores, ${process.platform} ${process.arch}`;
const NO_MATCH = "the filters match nothing; see --help";

async function onOneHost(options: Options, chosen: Heat[], againstRivals: Target[]): Promise<void> {
  const { binaries, isChosen } = options;
  const inBrowser = options.host === "chromium" || options.host === "firefox";
  const runnable = chosen.filter(({ entrants }) =>
    entrants.some(({ needsNode }) => !(needsNode && inBrowser)),
  );
  if (runnable.length === 0 && !isChosen("memory")) throw new Error(NO_MATCH);
  const host = options.host
    ? await openHost(options.host, binaries)
    : nodeHost(binaries.node ?? process.execPath, binaries.flags);
  const heats = await runMeet(runnable, host, options.scheduleOf);

  const { memory, growth } = memoryUseOn(isChosen("memory") ? TRACES : []);
  const targets = [
    ...verdictsOf(host.id, heats, memory, growth),
    ...verdictsOn(host.id, heats, againstRivals),
  ];
  const report: Report = { machine: MACHINE, host: host.name, heats, memory, growth, targets };
  console.log(options.json ? JSON.stringify(report, null, 2) : formatReport(report));
  if (options.chart) writeFileSync(options.chart, (await import("./chart")).drawChart(report));
}

async function onEngines(
  options: Options,
  ids: HostId[],
  chosen: Heat[],
  wanted: Target[],
): Promise<void> {
  const heats = heatsFor(wanted, chosen);
  if (heats.length === 0) throw new Error(NO_MATCH);
  const targets = wanted.filter((target) => heatsFor([target], heats).length > 0);
  const hosts: Column[] = [];
  for (const id of ids) {
    const open = () => openHost(id, options.binaries);
    hosts.push(await runColumn(id, open, heats, targets, options.scheduleOf));
  }
  const covered = HEATS.filter((heat) => targets.some((target) => covers(target, heat)));
  const report: EnginesReport = {
    machine: MACHINE,
    rows: targets.map(({ what }) => what),
    leftOut: covered.map(({ id }) => id).filter((id) => !options.isChosen(id)),
    hosts,
  };
  console.log(options.json ? JSON.stringify(report, null, 2) : formatEngines(report));
}

async function forManual(options: Options, ids: HostId[], chosen: Heat[]): Promise<void> {
  if (chosen.length === 0 && !options.isChosen("memory")) throw new Error(NO_MATCH);
  const report = { machine: MACHINE, ...(await runManual(options, ids, chosen)) };
  console.log(options.json ? JSON.stringify(report, null, 2) : formatManual(report));
  if (options.chart)
    writeFileSync(options.chart, (await import("./manual/picture")).drawPicture(report));
}

async function main(): Promise<void> {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
  const rivals = await loadRivals(options.rivalFiles);
  const chosen = HEATS.filter(({ id }) => options.isChosen(id))
    .map((heat) => withRivals(heat, rivals))
    .map((heat) => ({
      ...heat,
      entrants: heat.entrants.filter(({ name }) => options.only.test(name)),
    }));
  const againstRivals = rivals.map(targetAgainst);
  if (!options.engines) await onOneHost(options, chosen, againstRivals);
  else if (options.manual) await forManual(options, options.engines, chosen);
  else await onEngines(options, options.engines, chosen, [...HEADLINES, ...againstRivals]);
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
