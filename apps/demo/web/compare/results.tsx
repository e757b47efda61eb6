import {
  counted,
  formatBytes,
  formatNumber,
  type Row,
  type Table,
  type Timeline,
  WORKLOAD_TITLES,
} from "../../src/replay";
import { Code } from "../ui/parts";
import { Plot } from "../ui/plot";
import type { Results } from "./run";

const GROWING = { whole: "MemoryPool, growing", small: "ChunkPool, growing" };

export function ResultsPanel({ results }: { results: Results }) {
  const { trace, tables, timelines, recommendation } = results;
  return (
    <>
      <div class="heading">
        <h2>
          {trace.name} <small>{counted(trace.calls, "call")}, measured in this browser</small>
        </h2>
        <button type="button" onClick={() => save(results)}>
          Save as JSON
        </button>
      </div>
      <div class="columns">
        {tables.map((table) => (
          <Heat key={table.workload} table={table} timeline={timelines[table.workload]} />
        ))}
      </div>
      <p class="note">
        A browser does not tell what its own objects weigh, so those cells are empty. Plain{" "}
        <code>new</code> is hard to beat for objects that die young;{" "}
        <a href="#particles">Particles</a> shows ones that live on.
      </p>
      <section class="card advice">
        <div>
          <h2>
            {recommendation
              ? `For this workload, use ${recommendation.allocator}`
              : "No pool can hold this workload"}
          </h2>
          <p>{recommendation?.reasons.join(" ") ?? "It does not fit in a region of 4 GiB."}</p>
        </div>
        {recommendation && <Code title="To start with" code={recommendation.code} />}
      </section>
    </>
  );
}

function Heat({ table, timeline }: { table: Table; timeline: Timeline | undefined }) {
  const slowest = Math.max(
    ...table.rows.map((row) => (row.status === "measured" ? row.nsPerCall : 0)),
  );
  return (
    <section class="card">
      <h3>{WORKLOAD_TITLES[table.workload]}</h3>
      {table.rows.length === 0 ? (
        <p class="note">There are no such calls.</p>
      ) : (
        <table>
          <thead>
            <tr>
              <th scope="col">Allocator</th>
              <th scope="col">Time a call</th>
              <th scope="col">Speed</th>
              <th scope="col">Memory</th>
              <th scope="col">In use</th>
            </tr>
          </thead>
          <tbody>
            {table.rows.map((row) => (
              <Line key={row.id} row={row} slowest={slowest} />
            ))}
          </tbody>
        </table>
      )}
      {timeline && table.rows.length > 0 && (
        <Plot
          title="Memory over time"
          xLabel="calls"
          x={timeline.calls}
          isBytes
          format={(bytes) => formatBytes(bytes).replace(".00", "")}
          series={[
            { label: "Live", colour: "warm", values: timeline.liveBytes, isFilled: true },
            { label: GROWING[table.workload], colour: "accent", values: timeline.capacityBytes },
          ]}
        />
      )}
    </section>
  );
}

function Line({ row, slowest }: { row: Row; slowest: number }) {
  return (
    <tr>
      <th scope="row">{row.name}</th>
      {row.status === "measured" ? (
        <>
          <td>
            {formatNumber(row.nsPerCall, row.nsPerCall < 100 ? 1 : 0)} ns
            <Bar share={row.nsPerCall / slowest} colour={row.isBaseline ? "muted" : "accent"} />
          </td>
          <td>
            {row.speedup === null ? "–" : `${formatNumber(row.speedup, row.speedup < 10 ? 2 : 0)}×`}
          </td>
          <td title={row.memoryBasis}>
            {row.peakMemoryBytes === null ? "–" : formatBytes(row.peakMemoryBytes)}
          </td>
          <td>
            {row.shareInUse === null ? "–" : `${formatNumber(100 * row.shareInUse, 0)}%`}
            {row.shareInUse !== null && <Bar share={row.shareInUse} colour="good" />}
          </td>
        </>
      ) : (
        <td colSpan={4}>
          {row.status}: {row.reason}
        </td>
      )}
    </tr>
  );
}

function Bar({ share, colour }: { share: number; colour: string }) {
  return (
    <span class="bar">
      <i style={{ width: `${100 * share}%`, background: `var(--${colour})` }} />
    </span>
  );
}

function save(results: Results): void {
  const json = JSON.stringify({ browser: navigator.userAgent, ...results }, null, 2);
  const href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "pool-comparison.json" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
