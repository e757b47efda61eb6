import * as Plot from "@observablehq/plot";
import type { Report } from "./report";
import { svgOf } from "./svg";

const COLOURS = {
  ours: "#0b6bcb",
  peer: "#c2570c",
  wasm: "#7c3aed",
  yardstick: "#6b7280",
  rival: "#15803d",
};

/** An SVG of the time a call on each trace. Dots, since a logarithmic axis has no zero for bars. */
export function drawChart({ host, heats }: Report): string {
  const points = heats
    .filter(({ id }) => id.startsWith("trace/"))
    .flatMap(({ id, rows }) => rows.map((row) => ({ ...row, trace: id.slice("trace/".length) })));
  const position = { x: "ns", y: "name", fy: "trace" };
  return svgOf({
    width: 760,
    height: 70 + 17 * points.length,
    marginLeft: 200,
    marginRight: 70,
    marginBottom: 45,
    x: {
      type: "log",
      grid: true,
      nice: true,
      ticks: 4,
      tickFormat: ",",
      label: `ns a call on ${host} (less is better)`,
    },
    y: {
      label: null,
      tickSize: 0,
      domain: [...new Set(points.toSorted((a, b) => a.ns - b.ns).map(({ name }) => name))],
    },
    fy: { label: null, padding: 0.12 },
    color: { domain: Object.keys(COLOURS), range: Object.values(COLOURS) },
    marks: [
      Plot.frame({ stroke: "#d1d5db" }),
      Plot.dot(points, { ...position, fill: "role", r: 4.5 }),
      Plot.text(points, {
        ...position,
        text: ({ ns }) => Math.round(ns).toLocaleString("en-US"),
        dx: 9,
        textAnchor: "start",
      }),
    ],
  });
}
