import { Region } from "@pool/core";
import { watch } from "@pool/core/debug";
import { createMemfdRegion, openMemfdRegion } from "@pool/core/memfd";
import { withHostLimit } from "../host";
import { KINDS } from "./kinds";
import { PAGE } from "./scenes";

/** A step that did not happen, and so must not in a replay with more room. */
const SKIPPED = Symbol("skipped");

/**
 * Plays a scene up to its first refusal. Returns the error, and the scene cut off at that call.
 * `scene.beforeLast` lists what to do just before the last step.
 */
export function play(scene) {
  const kind = KINDS[scene.kindName];
  const files = [];
  const { region, memory } = memoryFor(scene, kind.isShared === true, files);
  const steps = [];
  try {
    withHostLimit(scene.hostLimit, () => {
      const pool = open(scene, kind, region, files);
      const session = sessionOf(kind, pool, memory);
      for (const step of scene.steps) {
        steps.push(step);
        if (step === scene.steps.at(-1))
          for (const action of scene.beforeLast ?? []) action(session, step);
        if (session[step.call](step) === SKIPPED) steps.pop();
      }
    });
    return undefined;
  } catch (error) {
    if (error.name !== "PoolError") throw error;
    return { error, scene: { ...scene, steps } };
  } finally {
    for (const file of files) file.close();
  }
}

function memoryFor({ backing, regionBytes, regionLimit }, shared: boolean, files) {
  const lengths = { byteLength: regionBytes, maxByteLength: Math.max(regionBytes, regionLimit) };
  if (backing === "Region") return { region: new Region({ ...lengths, shared }) };
  if (backing === "memfd") {
    files.push(createMemfdRegion(lengths));
    return { region: files[0] };
  }
  if (backing === "buffer") {
    const buffer = new (shared ? SharedArrayBuffer : ArrayBuffer)(regionBytes + 64);
    return { region: Region.wrap(buffer, { byteOffset: 64 }) };
  }
  if (!backing.endsWith("wasm")) return {};
  const initial = Math.ceil(regionBytes / PAGE);
  const maximum = Math.min(Math.ceil(lengths.maxByteLength / PAGE) + 2, 65536);
  const memory = new WebAssembly.Memory({ initial, maximum, shared });
  const byteOffset = Math.floor((initial * PAGE - regionBytes) / 8) * 8;
  return { memory, region: Region.wrap(memory, { byteOffset, growable: backing === "wasm" }) };
}

function open(scene, kind, region, files) {
  const given = Object.entries({ name: "subject", ...scene.options, region });
  let pool = kind.make(Object.fromEntries(given.filter(([, value]) => value !== undefined)));
  if (scene.isAttached) {
    if (files.length > 0) files.push(openMemfdRegion(region.fd));
    pool = kind.attach(files[1] ?? pool.share());
  }
  return scene.isWatched ? watch(pool) : pool;
}

function sessionOf(kind, pool, memory) {
  const live = [];
  const release = (item) => (kind.free ? kind.free(pool, item) : pool.free(item));
  return {
    pool,
    alloc: (step) => live.push(kind.alloc(pool, step)),
    free({ which }) {
      if (live.length > 0) release(live.splice(which % live.length, 1)[0]);
    },
    realloc({ which, size }) {
      const at = which % live.length;
      if (live.length > 0) live[at] = kind.realloc(pool, live[at], size);
    },
    addForeignPage() {
      try {
        return memory.grow(1);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        return SKIPPED;
      }
    },
    /** Frees all but what `step` is about to resize. */
    freeOthers(step) {
      const kept = step.call === "realloc" ? live.splice(step.which % live.length, 1) : [];
      live.splice(0, live.length, ...kept).forEach(release);
    },
    compact: () => kind.compact(pool, live),
  };
}
