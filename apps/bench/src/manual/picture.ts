// The manual's first table as a picture: a row for each comparison, and in it a mark for each host.
import * as Plot from "@observablehq/plot";
import { valueIn } from "../measures";
import { HOST_IDS } from "../runner";
import { svgOf } from "../svg";
import { shortName } from "./format";
import { LEADS } from "./rows";
import type { ManualRun } from "./run";

/** In the order of `HOST_IDS`. The shapes differ too, for readers who cannot tell the colours. */
const COLOURS = ["#0072b2", "#56b4e9", "#009e73", "#cc79a7", "#d55e00"];
const SHAPES = ["circle", "square", "triangle", "diamond", "cross"];

const WIDTH = 860;
const MARGINS = { marginLeft: 350, marginRight: 25, marginTop: 60, marginBottom: 45 };
const ROW_HEIGHT = 28;
/** Hosts are set this many pixels apart in a row, so that equal ratios do not hide each other. */
const STAGGER = 4;
const KEY_WIDTH = 125;
const TICKS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100];

function labelOf(row: number): string {
  const { what, against } = LEADS[row];
  return `${what} / ${against}`.replaceAll("`", "");
}

export function drawPicture({ hosts }: Pick<ManualRun, "hosts">): string {
  const rows = LEADS.map((_, row) => row);
  const pointsOf = hosts.map(({ heats }) =>
    rows
      .map((row) => ({ row, ratio: valueIn(heats, LEADS[row]) }))
      .filter(({ ratio }) => Number.isFinite(ratio)),
  );
  const ratios = pointsOf.flat().map(({ ratio }) => ratio);
  const [least, most] = [Math.min(0.5, ...ratios) / 1.2, Math.max(2, ...ratios) * 1.2];
  const ticks = TICKS.filter((tick) => least <= tick && tick <= most);
  const shaded = rows.filter((row) => row % 2 === 0);

  const hostMarks = hosts.flatMap((host, at) => {
    const place = HOST_IDS.indexOf(host.id);
    const look = { fill: COLOURS[place], symbol: SHAPES[place], r: 4 };
    const dy = STAGGER * (at - (hosts.length - 1) / 2);
    // Plot's own legend is HTML, which an SVG file cannot hold.
    const key = { frameAnchor: "top-left", dx: KEY_WIDTH * (at - 1), dy: -42 } as const;
    return [
      Plot.dot(pointsOf[at], { x: "ratio", y: "row", dy, ...look }),
      Plot.dot([0], { ...key, ...look }),
      Plot.text([shortName(host)], { ...key, dx: key.dx + 10, lineAnchor: "middle" }),
    ];
  });
  const side = { x: 1, frameAnchor: "top", dy: -18, fontWeight: "bold" } as const;

  return svgOf({
    ...MARGINS,
    width: WIDTH,
    height: MARGINS.marginTop + ROW_HEIGHT * rows.length + MARGINS.marginBottom,
    x: { type: "log", domain: [least, most], axis: null },
    y: { type: "band", domain: rows, padding: 0, label: null, tickSize: 0, tickFormat: labelOf },
    marks: [
      Plot.barX(shaded, { x1: least, x2: most, y: (row) => row, fill: "#f3f4f6" }),
      Plot.ruleX(ticks, { stroke: "#d1d5db" }),
      Plot.ruleX([1], { strokeWidth: 1.5 }),
      Plot.text(ticks, { x: (tick) => tick, text: String, frameAnchor: "bottom", dy: 16 }),
      Plot.text(["Our time over the peer's"], { frameAnchor: "bottom", dy: 34 }),
      Plot.text(["← we are faster"], { ...side, textAnchor: "end", dx: -8 }),
      Plot.text(["we are slower →"], { ...side, textAnchor: "start", dx: 8 }),
      ...hostMarks,
    ],
  });
}
