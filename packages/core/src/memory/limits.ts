// Every refusal for lack of room reads alike, and names only remedies that would work:
//
//   pool: the request; each limit in its way; one remedy, or another, or what lifts all those limits
import { MAX_BYTES } from "../checks";
import { fail } from "../error";
import type { PoolMemory } from "./pool-memory";

/** What stands in a request's way, and what lifts it. */
export type Limit = readonly [cause: string, remedy: string];

export const HOST_LIMIT: Limit = ["the host refused memory", "free memory elsewhere"];
export const ADDRESS_LIMIT: Limit = ["a pool ends at 4 GiB", "use another pool"];

/** The limit of a caller's region, if that keeps it from reaching `end`. */
export function regionLimit({ state, isOwn }: PoolMemory, end: number): Limit | undefined {
  const { kind, limit } = state.refresh();
  if (isOwn || end <= limit) return undefined;
  return (kind === "plain" || kind === "file") && limit < MAX_BYTES
    ? [`the region's maxByteLength is ${limit}`, "raise the region's maxByteLength"]
    : [`the region has ${state.end - state.start} bytes`, "give it a larger region"];
}

/** What is to blame when no limit of the pool is. */
export function hiddenLimit({ state: { backing }, isOwn }: PoolMemory): Limit {
  if (backing?.kind !== "wasm") return HOST_LIMIT;
  // Only a party that attached has a region of its own in a WebAssembly.Memory.
  return isOwn && backing.limit < MAX_BYTES
    ? ["this party attached to a region with growable: false", "attach to what share() returned"]
    : ["the WebAssembly.Memory cannot grow", "raise the memory's maximum"];
}

/** @param remedies Those that do without lifting `limits`. Any one of them is enough. */
export function failForRoom(
  owner: string,
  problem: string,
  limits: Limit[],
  remedies: (string | false)[],
): never {
  const all = (part: number) => limits.map((limit) => limit[part]).join(" and ");
  const advice = [...remedies, all(1)].filter(Boolean).join(", or ");
  return fail("OUT_OF_MEMORY", owner, `${problem}; ${all(0)}; ${advice}`);
}
