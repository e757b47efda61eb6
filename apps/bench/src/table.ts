/**
 * Markdown, aligned so that it also reads well in a terminal.
 *
 * @param wordColumns How many columns hold words. The rest hold figures, and are set to the right.
 */
export function table([heading, ...lines]: string[][], wordColumns = 1): string {
  const widths = heading.map((title, at) =>
    Math.max(4, title.length, ...lines.map((cells) => cells[at].length)),
  );
  const rule = widths.map((width, at) =>
    at < wordColumns ? "-".repeat(width) : `${"-".repeat(width - 1)}:`,
  );
  const pad = (cell: string, at: number) =>
    at < wordColumns ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return [heading, rule, ...lines].map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}
