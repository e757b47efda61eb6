import type { Host, HostId } from "../runner";
import { findBun, findNewestNode, findNode20 } from "./binaries";
import { bunHost, nodeHost } from "./process";

/** What the command line says about binaries. */
export interface Binaries {
  readonly node?: string;
  readonly bun?: string;
  readonly flags: string[];
}

export const HOST_TITLES: Record<HostId, string> = {
  node20: "Node 20",
  node: "Newest Node",
  chromium: "Chromium",
  bun: "Bun",
  firefox: "Firefox",
};

/** A given Node takes the place that its version has. One that does not run takes the newest's. */
function placeOf(node: string): HostId {
  try {
    return nodeHost(node, []).id;
  } catch {
    return "node";
  }
}

export async function openHost(id: HostId, { node, bun, flags }: Binaries): Promise<Host> {
  if (id === "bun") return bunHost(bun ?? findBun());
  if (id === "chromium" || id === "firefox")
    return (await import("./browser")).browserHost(id === "firefox" ? "Firefox" : "Chromium");
  if (node && placeOf(node) === id) return nodeHost(node, flags);
  return nodeHost(id === "node20" ? findNode20() : findNewestNode(), flags);
}
