import { afterAll, expect, onTestFinished, test } from "vitest";
import { bundle } from "../support/bundle";
import { launchChromium, serveScripts } from "./chromium";

const scripts = {
  "/pool.js": bundle(`
    import * as baal from "@pool/baal";
    import * as block from "@pool/block";
    import * as chunked from "@pool/chunked";
    import * as party from "./sharing/churn.mjs";
    globalThis.lib = { ...baal, ...block, ...chunked, ...party };`),
  "/worker.js": `
    import "/pool.js";
    onmessage = ({ data: job }) => {
      const pool = lib[job.kind].attach(job.message);
      postMessage("ready");
      lib.meet(pool, job.gate >>> 2, 2);
      postMessage(lib.churn(pool, job));
    };`,
};

const browser = await launchChromium(["--enable-unsafe-swiftshader"]);
afterAll(() => browser.close());

async function openPage(isolated: boolean) {
  const server = await serveScripts(scripts, { isolated });
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(server.close));
  await page.goto(server.url);
  await page.addScriptTag({ url: "/pool.js", type: "module" });
  return page;
}

test("all three packages work in a page that is not isolated", async () => {
  const page = await openPage(false);
  const results = await page.evaluate(() => {
    const { Baal, BlockAllocator, pooled, struct, SharedMemoryPool } = globalThis.lib;
    const baal = new Baal({ blockLength: 8, groupCount: 4 });
    baal.realloc(baal.alloc(), 3);
    const Point = struct({ x: "f32" });
    class Node extends pooled(Point) {}
    const results = [
      baal.print(),
      new BlockAllocator(Point).alloc({ x: 1.5 }).x,
      Node.create({ x: 2.5 }).x,
    ];
    try {
      new SharedMemoryPool({ size: 8 });
    } catch (error) {
      results.push(error.code);
    }
    return results;
  });
  expect(results).toEqual([
    "[000] BUSY_CHUNK SIZE: 3\n[003] FREE_CHUNK SIZE: 1",
    1.5,
    2.5,
    "UNSUPPORTED",
  ]);
});

test("TextDecoder and WebGL accept the views of a pool that has grown", async () => {
  const page = await openPage(false);
  const results = await page.evaluate(() => {
    const pool = new globalThis.lib.MemoryPool({ size: 8, expandable: true });
    const bytes = pool.allocArray(Uint8Array, 12);
    new TextEncoder().encodeInto("hello, world", bytes);
    const gl = document.createElement("canvas").getContext("webgl2");
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, bytes, gl.STATIC_READ);
    const uploaded = new Uint8Array(12);
    gl.getBufferSubData(gl.ARRAY_BUFFER, 0, uploaded);
    return [bytes, uploaded].map((view) => new TextDecoder().decode(view));
  });
  expect(results).toEqual(["hello, world", "hello, world"]);
});

test.each([
  ["SharedMemoryPool", { size: 4096, expandable: true }],
  ["SharedChunkPool", { chunkSize: 64, chunkCount: 16 }],
])("the main thread and a worker contend for a %s", async (kind, options) => {
  const page = await openPage(true);
  const results = await page.evaluate(
    async ([kind, options]) => {
      const { lib } = globalThis;
      const pool = new lib[kind](options);
      const job = {
        kind,
        mailbox: lib.openMailbox(pool),
        gate: lib.openMailbox(pool),
        rounds: 200_000,
      };
      const worker = new Worker("/worker.js", { type: "module" });
      const reply = () =>
        new Promise((resolve, reject) =>
          Object.assign(worker, { onmessage: resolve, onerror: reject }),
        );
      worker.postMessage({ ...job, party: 2, message: pool.share() });
      await reply();
      lib.meet(pool, job.gate >>> 2, 2);
      const mine = lib.churn(pool, { ...job, party: 1 });
      const theirs = (await reply()).data;
      lib.closeMailbox(pool, job.mailbox);
      pool.check();
      return {
        isolated: crossOriginIsolated,
        swapped: mine.foreign + theirs.foreign > 0,
        live: pool.stats().live,
      };
    },
    [kind, options],
  );
  expect(results).toEqual({ isolated: true, swapped: true, live: 1 });
});
