import { pooled, struct } from "@pool/chunked";

export const COLUMNS = 40;
export const ROWS = 19;
export const START = 9 * COLUMNS + 2;
export const GOAL = 10 * COLUMNS - 3;

export class PathNode extends pooled(struct({ cell: "u16", parent: "u16", cost: "f32" })) {
  /** A lower bound on the whole path through this node. */
  estimate(): number {
    return this.cost + Math.hypot(...gapBetween(this.cell, GOAL));
  }
}

export interface Search {
  /** By cell. They stay live until `release`. */
  readonly nodes: Map<number, PathNode>;
  readonly path: number[];
  /** What stopped the search early. */
  readonly error?: unknown;
}

function gapBetween(from: number, to: number): [number, number] {
  return [(to % COLUMNS) - (from % COLUMNS), Math.floor(to / COLUMNS) - Math.floor(from / COLUMNS)];
}

/** The open cells around `cell`. A diagonal step may not cut a wall's corner. */
function* neighbours(cell: number, walls: ReadonlySet<number>): Iterable<number> {
  for (const dy of [-1, 0, 1]) {
    for (const dx of [-1, 0, 1]) {
      const [x, y] = [(cell % COLUMNS) + dx, Math.floor(cell / COLUMNS) + dy];
      const isBlocked = [dx, dy * COLUMNS, dx + dy * COLUMNS].some((step) =>
        walls.has(cell + step),
      );
      if (x >= 0 && x < COLUMNS && y >= 0 && y < ROWS && !isBlocked) yield y * COLUMNS + x;
    }
  }
}

/** A*, from START to GOAL. */
export function search(walls: ReadonlySet<number>): Search {
  const nodes = new Map<number, PathNode>();
  const open = new Set<PathNode>();
  const reach = (cell: number, parent: number, cost: number) => {
    const known = nodes.get(cell);
    if (known && known.cost <= Math.fround(cost)) return;
    const node = known
      ? Object.assign(known, { parent, cost })
      : PathNode.create({ cell, parent, cost });
    nodes.set(cell, node);
    open.add(node);
  };
  try {
    reach(START, START, 0);
    while (open.size > 0) {
      const best = [...open].reduce((a, b) => (b.estimate() < a.estimate() ? b : a));
      if (best.cell === GOAL) return { nodes, path: pathTo(GOAL, nodes) };
      open.delete(best);
      for (const cell of neighbours(best.cell, walls))
        reach(cell, best.cell, best.cost + Math.hypot(...gapBetween(best.cell, cell)));
    }
    return { nodes, path: [] };
  } catch (error) {
    return { nodes, path: [], error };
  }
}

export function release({ nodes }: Search): void {
  for (const node of nodes.values()) node.free();
}

function pathTo(cell: number, nodes: Map<number, PathNode>): number[] {
  return cell === START ? [START] : [...pathTo(nodes.get(cell)?.parent ?? START, nodes), cell];
}

/** Three walls to start with. */
export function someWalls(): Set<number> {
  const wall = (x: number, top: number, length: number) =>
    Array.from({ length }, (_, y) => (top + y) * COLUMNS + x);
  return new Set([...wall(10, 4, 11), ...wall(19, 0, 12), ...wall(29, 7, 12)]);
}
