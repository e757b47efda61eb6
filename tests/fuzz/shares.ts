// The table of the calls that each pool got. A target's name says where its calls belong.
import { targets } from "./targets";

const COLUMNS = ["plain", "watched", "snapshots", "all"];

export const figure = (count: number) => Math.round(count).toLocaleString("en-US");

function rowOf(name: string): string {
  const [, kind, order] =
    /^(BlockAllocator (?:of a class|of structs|with hooks)).*, (lowest|recent|dense)/.exec(name) ??
    [];
  if (kind) return `${kind}, ${order}`;
  if (name.startsWith("BlockAllocator")) return "BlockAllocator of awkward objects";
  return /^a pooled class|^\w+/.exec(name)[0];
}

function columnOf(name: string): string {
  if (/rolled back|loading/.test(name)) return "snapshots";
  return name.includes("observed") ? "watched" : "plain";
}

export class Shares {
  calls = 0;
  /** A cell is there from the start if any target can fill it, so that one with no calls shows. */
  private readonly rows = new Map<string, Record<string, number>>();

  constructor() {
    for (const { name } of targets) this.add(name, 0);
  }

  add(name: string, calls: number): void {
    if (name === "parseTrace") return;
    const row = this.rows.get(rowOf(name)) ?? {};
    for (const column of [columnOf(name), "all"]) row[column] = (row[column] ?? 0) + calls;
    this.rows.set(rowOf(name), row);
    this.calls += calls;
  }

  toString(): string {
    const line = (title: string, cells: string[]) =>
      title.padEnd(36) + cells.map((cell) => cell.padStart(13)).join("");
    const lines = [...this.rows].map(([pool, row]) =>
      line(
        pool,
        COLUMNS.map((column) => (column in row ? figure(row[column]) : "-")),
      ),
    );
    return [line("Calls", COLUMNS), ...lines.sort()].join("\n");
  }
}
