/** Markdown, aligned so that it also reads well in a terminal. */
export function table([heading, ...lines]: string[][]): string {
  const widths = heading.map((title, at) =>
    Math.max(4, title.length, ...lines.map((cells) => cells[at].length)),
  );
  const rule = widths.map((width, at) =>
    at === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`,
  );
  const pad = (cell: string, at: number) =>
    at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return [heading, rule, ...lines].map((cells) => `| ${cells.map(pad).join(" | ")} |`).join("\n");
}
