import { loadDlmalloc, loadTrace } from "./inputs";
import { type HeatResult, type Host, runHeat, type Schedule } from "./runner";
import type { Heat } from "./workloads/types";

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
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
      const input = heat.trace ? { wasm: loadDlmalloc(), trace: loadTrace(heat.trace) } : {};
      results.push(await runHeat(heat, input, host, scheduleOf(heat)));
    }
  } finally {
    showProgress("");
    await host.close();
  }
  return results;
}
