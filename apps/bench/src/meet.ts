import { loadDlmalloc, loadSqlite, loadTrace } from "./inputs";
import { type HeatResult, type Host, runHeat, type Schedule } from "./runner";
import type { Heat, Input } from "./workloads/types";

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

function inputOf({ trace, needsSqlite }: Heat): Input {
  if (trace) return { wasm: loadDlmalloc(), trace: loadTrace(trace) };
  return needsSqlite ? { wasm: loadSqlite() } : {};
}

/** Runs the heats in turn on one host, and then closes it. */
export async function runMeet(
  heats: Heat[],
  host: Host,
  scheduleOf: (heat: Heat) => Schedule,
): Promise<HeatResult[]> {
  const results: HeatResult[] = [];
  try {
    for (const heat of heats) {
      showProgress(`${host.name} [${results.length + 1}/${heats.length}] ${heat.id}`);
      results.push(await runHeat(heat, inputOf(heat), host, scheduleOf(heat)));
    }
  } finally {
    showProgress("");
    await host.close();
  }
  return results;
}
