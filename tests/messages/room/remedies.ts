// What a user does on reading each phrase. A remedy takes a scene, and returns the scene changed.
import { KINDS } from "./kinds";

/** A message says which way to turn an option, not how far. These are tried in turn. */
export const EFFORTS = [
  { factor: 2, bytes: 0 },
  { factor: 4, bytes: 2 ** 20 },
  { factor: 4, bytes: 2 ** 24 },
  { factor: 1, bytes: 2 ** 30 },
  { factor: 1, bytes: 3.6 * 2 ** 30 },
  { factor: 1, bytes: 2 ** 32 - 2 ** 21 },
];

function raised(value: number, { factor, bytes }, unitBytes = 1): number {
  return Math.max(Math.min(value * factor, 2 ** 32), Math.floor(bytes / unitBytes), 1);
}

const itemBytes = ({ kindName, options }) => KINDS[kindName].itemBytes(options);
const blockBytes = (scene) => itemBytes(scene) * (scene.options.chunkCount ?? 1);

const set = (key, value) => (scene, effort) => ({
  ...scene,
  options: { ...scene.options, [key]: value(scene, effort) },
});

const raise = (key, unitBytes = (_scene) => 1) =>
  set(key, (scene, effort) => {
    const { [key]: value = key === "maxSize" ? (scene.options.size ?? 2 ** 20) : 4 } =
      scene.options;
    return raised(value, effort, unitBytes(scene));
  });

const first = (action) => (scene) => ({
  ...scene,
  beforeLast: [...(scene.beforeLast ?? []), action],
});

const ask = (change) => (scene) => ({
  ...scene,
  steps: [...scene.steps.slice(0, -1), { ...scene.steps.at(-1), ...change }],
});

/** A remedy that names what the scene does not have changes nothing, and so fails. */
const resize = (key, backings) => (scene, effort) =>
  backings.includes(scene.backing) ? { ...scene, [key]: raised(scene[key], effort) } : scene;

const REGIONS = ["Region", "memfd", "buffer", "wasm", "fixed wasm"];
const largerRegion = resize("regionBytes", REGIONS);

function withoutLimits(scene, effort) {
  const { size, chunkSize, groupCount } = scene.options;
  let changes = { expandable: true, maxSize: raised(size ?? 2 ** 20, effort), reserve: undefined };
  if (chunkSize) changes = { maxBlocks: raised(4, effort, blockBytes(scene)) };
  if (scene.kindName === "Baal")
    changes = { groupCount: groupCount && raised(groupCount, effort, itemBytes(scene) + 8) };
  return largerRegion({ ...scene, options: { ...scene.options, ...changes } }, effort);
}

const freeOthers = first((session, step) => session.freeOthers(step));

/** These leave the pool's limits as they are. */
export const WITHIN_LIMITS = {
  free: freeOthers,
  "free some": freeOthers,
  compact: first((session) => session.compact()),
};

export const REMEDIES = {
  ...WITHIN_LIMITS,
  "ask for less": ask({ size: 1 }),
  "drop the alignment": ask({ alignment: undefined }),
  "use another pool": (scene, effort) => {
    const request = { ...scene.steps.at(-1), call: "alloc" };
    const isHeap = !KINDS[scene.kindName].hasOneSize;
    return { ...(isHeap ? withoutLimits(scene, effort) : scene), steps: [request] };
  },
  "free memory elsewhere": (scene) => ({ ...scene, hostLimit: Infinity }),
  resize: (scene, effort) =>
    first(({ pool }) =>
      pool.resize(Math.min(raised(pool.size, effort), scene.options.maxSize ?? 2 ** 32 - 1)),
    )(scene),
  "set expandable": set("expandable", () => true),
  "set allowResize": set("allowResize", () => true),
  "raise size": raise("size"),
  "raise maxSize": raise("maxSize"),
  "raise groupCount": raise("groupCount", (scene) => itemBytes(scene) + 8),
  "raise chunkCount": raise("chunkCount", itemBytes),
  "raise maxBlocks": raise("maxBlocks", blockBytes),
  "lower size": set("size", () => 8),
  "lower maxSize": set("maxSize", ({ options }) => options.size),
  "lower reserve": set("reserve", () => 0),
  "lower groupCount": set("groupCount", () => 1),
  "lower blockLength": set("blockLength", () => 1),
  "lower groupSize": set("groupSize", () => 1),
  "lower chunkCount": set("chunkCount", () => 1),
  "lower chunkSize": set("chunkSize", () => 8),
  "lower maxBlocks": set("maxBlocks", () => 1),
  "give it a larger region": largerRegion,
  "raise the region's maxByteLength": resize("regionLimit", ["Region", "memfd"]),
  "raise the memory's maximum": resize("regionLimit", ["wasm"]),
  "have its creator allow more": (scene, effort) =>
    scene.isAttached ? withoutLimits(scene, effort) : scene,
};

/** The last clause of a message: choices joined by "or", each of steps joined by "and". */
export function choicesIn(message: string): string[][] {
  const advice = message
    .replace(/; the guards of watch .*/, "")
    .split("; ")
    .at(-1);
  return advice.split(/,? or |, /).map((choice) => choice.split(" and "));
}
