// A copy of a pool's books. Each part has a shadow: an object of the same class with the saved numbers
// and tables, so that the part's own methods can read the saved state.
import type { Books, Table } from "../books";
import { compile } from "../generated-code";
import { type TableCopy, tableCopyOf } from "./table-copy";

type Fields = Record<string, unknown>;
type Copier = (to: Fields, from: Fields) => void;

interface PartCopy {
  readonly part: Fields;
  readonly shadow: Fields;
  readonly save: Copier;
  readonly restore: Copier;
}

/** By their source, so that all snapshots of one kind of pool warm up the same code. */
const copiers = /* @__PURE__ */ new Map<string, Copier | undefined>();

export class BooksCopy {
  private readonly parts: PartCopy[];
  private readonly tables: TableCopy[];

  /** @param chosen Parts of which only these fields are state. */
  constructor({ parts, tables }: Books, chosen: readonly [part: object, keys: string[]][] = []) {
    this.parts = [
      ...parts.map((part) => partCopyOf(part, plainKeysOf(part))),
      ...chosen.map(([part, keys]) => partCopyOf(part, keys)),
    ];
    this.tables = tables.map((table: Table) => tableCopyOf(table, this.shadowOf(table[0])));
  }

  shadowOf<Part extends object>(part: Part): Part {
    return (this.parts.find((copy) => copy.part === part)?.shadow ?? {}) as Part;
  }

  /** False if the host refuses. */
  reserve(): boolean {
    const { tables } = this;
    for (let at = 0; at < tables.length; at++) if (!tables[at].reserve()) return false;
    return true;
  }

  save(): void {
    const { parts, tables } = this;
    for (let at = 0; at < tables.length; at++) tables[at].save();
    for (let at = 0; at < parts.length; at++) parts[at].save(parts[at].shadow, parts[at].part);
  }

  restore(): void {
    const { parts, tables } = this;
    // The tables first, since the numbers tell how much of them is in use now.
    for (let at = 0; at < tables.length; at++) tables[at].restore();
    for (let at = 0; at < parts.length; at++) parts[at].restore(parts[at].part, parts[at].shadow);
  }
}

function plainKeysOf(part: object): string[] {
  const isPlain = (value: unknown) => typeof value === "number" || typeof value === "boolean";
  return Object.keys(part).filter((key) => isPlain((part as Fields)[key]));
}

function partCopyOf(part: object, keys: string[]): PartCopy {
  const shadow = Object.create(Object.getPrototypeOf(part));
  for (const key of keys) shadow[key] = (part as Fields)[key];
  const [save, restore] = ["save", "restore"].map((name) => copierOf(name, keys));
  return { part: part as Fields, shadow, save, restore };
}

/**
 * Writes only what differs: V8 takes a field that was never written twice for a constant. Without generated
 * code, each read of a number past 2^30 may box it.
 */
function copierOf(name: string, keys: string[]): Copier {
  const lines = keys.map((key) => `if (to.${key} !== from.${key}) to.${key} = from.${key};`);
  const source = `function ${name}(to, from) { ${lines.join(" ")} }`;
  if (!copiers.has(source)) copiers.set(source, compile<Copier>(source));
  return (
    copiers.get(source) ??
    ((to, from) => {
      for (let at = 0; at < keys.length; at++) {
        if (to[keys[at]] !== from[keys[at]]) to[keys[at]] = from[keys[at]];
      }
    })
  );
}
