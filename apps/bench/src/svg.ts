import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** The text of a plot's file. It has a white ground of its own, so that it reads on a dark page too. */
export function svgOf(options: Plot.PlotOptions): string {
  const svg = Plot.plot({ ...options, document: parseHTML("<html></html>").document });
  // Plot's own `style` option assigns to a property that linkedom makes read-only.
  svg.setAttribute("style", "background: white; color: #1f2937; font-size: 12px");
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return `${svg.outerHTML}\n`;
}
