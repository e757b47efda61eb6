// Runs the manual's worklet in a real audio thread.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, inject, test } from "vitest";
import { BROWSERS } from "./browsers";
import { bundlePacked, useBrowser } from "./harness";
import { recipes } from "./recipes";

const [worklet, loading] = recipes("Audio threads", "sharing.md");
const open = useBrowser("Chromium");

const BLOCK = 128;
const DELAY = 8;
/** The page holds the lock from the first of these blocks to the second. */
const [LOCKED_FROM, LOCKED_TO] = [20, 520];
const BLOCKS = 540;

function bundleAsTheManualSays(source: string): string {
  const manual = readFileSync(new URL("../../docs/sharing.md", import.meta.url), "utf8");
  const [, command] = manual.match(/^npx esbuild (.*)$/m);
  const esbuild = fileURLToPath(new URL("../node_modules/.bin/esbuild", import.meta.url));
  const cwd = inject("packedProject");
  writeFileSync(join(cwd, "delay.js"), source);
  execFileSync(esbuild, command.split(" "), { cwd, stdio: "pipe" });
  return readFileSync(join(cwd, "delay.bundle.js"), "utf8");
}

/** Plays 1, 2, 3 and so on, and keeps the audio thread in step with the page. */
const RAMP = `
  registerProcessor("ramp", class extends AudioWorkletProcessor {
    constructor({ processorOptions }) {
      super();
      this.signals = processorOptions.signals;
    }
    process(_inputs, [[output]]) {
      const block = currentFrame / ${BLOCK};
      Atomics.store(this.signals, 0, block);
      if (block === ${LOCKED_FROM}) this.port.postMessage("lock now");
      while (block === ${LOCKED_FROM} && Atomics.load(this.signals, 1) === 0);
      while (block === ${LOCKED_TO} && Atomics.load(this.signals, 1) === 1);
      for (let i = 0; i < output.length; i++) output[i] = currentFrame + i + 1;
      return true;
    }
  });`;

const pageWith = (setup: string) => `
  ${setup}
  const signals = new Int32Array(new SharedArrayBuffer(8));
  let lockWas;
  function whileLocked() {
    Atomics.store(signals, 1, 1);
    const deadline = performance.now() + 20000;
    while (Atomics.load(signals, 0) < ${LOCKED_TO}) {
      if (performance.now() > deadline) throw new Error("the audio thread stalled");
    }
    try {
      needTheLock(pool.constructor.attach(pool.share(), { lockTimeoutMs: 0 }));
    } catch (error) {
      lockWas = error.code;
    }
  }

  export async function render() {
    const context = new OfflineAudioContext(2, ${BLOCKS * BLOCK}, 48000);
    ${loading}
    await context.audioWorklet.addModule("ramp.js");
    const ramp = new AudioWorkletNode(context, "ramp", { processorOptions: { signals } });
    ramp.port.onmessage = () => {
      try {
        holdTheLock();
      } finally {
        Atomics.store(signals, 1, 2);
      }
    };
    ramp.connect(delay).connect(context.destination);
    const played = await context.startRendering();
    const channels = [0, 1].map((channel) => [...played.getChannelData(channel)]);
    pool.check();
    return { channels, lockWas, live: pool.stats().live };
  }`;

test.each([
  {
    kind: "SharedMemoryPool",
    from: "@pool/baal",
    setup: `
      const pool = new SharedMemoryPool({ size: 1 << 16 });
      const needTheLock = (party) => party.stats();
      function holdTheLock() {
        const [moving, neighbour] = [pool.alloc(1024), pool.alloc(1024)];
        pool.free(pool.realloc(moving, 16384, { move: whileLocked }));
        pool.free(neighbour);
      }`,
  },
  {
    kind: "SharedChunkPool",
    from: "@pool/chunked",
    // The lock is held only while a block is added, so the page's listener waits in the next growth.
    setup: `
      const pool = new SharedChunkPool({ chunkSize: ${4 * BLOCK}, chunkCount: 32, log: whileLocked });
      function needTheLock(party) {
        const taken = [];
        try {
          while (taken.length < 100) taken.push(party.alloc());
        } finally {
          for (const offset of taken) party.free(offset);
        }
      }
      function holdTheLock() {
        const taken = Array.from({ length: 33 - ${2 * DELAY} }, () => pool.alloc());
        for (const offset of taken) pool.free(offset);
      }`,
  },
])(
  "a worklet loses no sample while the page holds a $kind's lock",
  async ({ kind, from, setup }) => {
    const source = worklet.replaceAll("SharedMemoryPool", kind).replace("@pool/baal", from);
    const { page } = await open({
      scripts: {
        "/page.js": await bundlePacked(pageWith(`import { ${kind} } from "${from}"; ${setup}`)),
        "/delay.bundle.js": bundleAsTheManualSays(source),
        "/ramp.js": RAMP,
      },
    });
    const ramp = Array.from({ length: BLOCKS * BLOCK }, (_, at) =>
      Math.max(0, at + 1 - DELAY * BLOCK),
    );
    expect(await page.evaluate(`import("/page.js").then(({ render }) => render())`)).toEqual({
      channels: [ramp, ramp],
      lockWas: "LOCK_TIMEOUT",
      live: 2 * DELAY,
    });
  },
);

const CLIP_BLOCKS = 12;
/** Long enough for the clip to end, and then its delayed copy. */
const LENGTH = (CLIP_BLOCKS + 2 * DELAY) * BLOCK;
const clipOf = (sign: number) =>
  Array.from({ length: CLIP_BLOCKS * BLOCK }, (_, at) => sign * (at + 1));
const delayed = (clip: number[]) =>
  Array.from({ length: LENGTH }, (_, at) => clip[at - DELAY * BLOCK] ?? 0);
const [RISING, FALLING] = [clipOf(1), clipOf(-1)];

const PLAYER = `
  import { SharedMemoryPool } from "@pool/baal";
  export async function play(clips) {
    const pool = new SharedMemoryPool({ size: 1 << 16 });
    const context = new OfflineAudioContext(2, ${LENGTH}, 48000);
    ${loading}
    delay.connect(context.destination);
    if (clips.length > 0) {
      const buffer = context.createBuffer(clips.length, clips[0].length, 48000);
      clips.forEach((clip, channel) => buffer.getChannelData(channel).set(clip));
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(delay);
      source.start();
    }
    let failure;
    delay.onprocessorerror = ({ message }) => (failure = message);
    const played = await context.startRendering();
    await new Promise((resolve) => setTimeout(resolve));
    return { channels: [0, 1].map((channel) => [...played.getChannelData(channel)]), failure };
  }`;

describe.each(BROWSERS)("in %s, the worklet", (browser) => {
  const openIn = browser === "Chromium" ? open : useBrowser(browser);

  test.each([
    ["delays each channel of stereo, to its end", [RISING, FALLING], [RISING, FALLING]],
    ["delays mono into both channels", [RISING], [RISING, RISING]],
    ["is silent with no input", [], [[], []]],
  ])("%s", async (_title, clips, heard) => {
    const { page } = await openIn({
      scripts: {
        "/page.js": await bundlePacked(PLAYER),
        "/delay.bundle.js": bundleAsTheManualSays(worklet),
      },
    });
    const play = `import("/page.js").then(({ play }) => play(${JSON.stringify(clips)}))`;
    expect(await page.evaluate(play)).toEqual({ channels: heard.map(delayed) });
  });
});
