import { describe, expect, test } from "vitest";
import { BROWSERS } from "./browsers";
import { bundlePacked, useBrowser } from "./harness";

const scripts = {
  "/main.js": await bundlePacked(`
    import * as baal from "@pool/baal";
    import * as block from "@pool/block";
    import * as chunked from "@pool/chunked";
    import * as debug from "@pool/core/debug";
    import * as trace from "@pool/core/trace";
    import * as party from "./sharing/churn.mjs";
    globalThis.lib = { ...baal, ...block, ...chunked, ...debug, ...trace, ...party };`),
  "/worker.js": `
    import "/main.js";
    onmessage = ({ data: job }) => {
      const pool = lib[job.kind].attach(job.message);
      postMessage("ready");
      lib.meet(pool, job.gate >>> 2, 2);
      postMessage(lib.churn(pool, job));
    };`,
};

describe.each(BROWSERS)("in %s", (browser) => {
  const open = useBrowser(browser, ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]);
  const openPage = async (isolated: boolean) => (await open({ scripts, isolated })).page;

  test("TextDecoder refuses the views of a trimmable pool, and takes a slice of one", async () => {
    const page = await openPage(false);
    const results = await page.evaluate(() => {
      const pool = new globalThis.lib.MemoryPool({ size: 8, expandable: true, trimmable: true });
      const view = pool.bytes(pool.alloc(2, { fill8: 97 }), 2);
      pool.free(pool.alloc(1 << 20));
      const decode = (bytes) => {
        try {
          return new TextDecoder().decode(bytes);
        } catch (error) {
          return error.name;
        }
      };
      return [pool.trim(), decode(view), decode(view.slice())];
    });
    expect(results).toEqual([1 << 20, "TypeError", "aa"]);
  });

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

  test("TextEncoder and TextDecoder accept the views of a pool that has grown", async () => {
    const page = await openPage(false);
    const text = await page.evaluate(() => {
      const pool = new globalThis.lib.MemoryPool({ size: 8, expandable: true });
      const bytes = pool.allocArray(Uint8Array, 12);
      new TextEncoder().encodeInto("hello, world", bytes);
      return new TextDecoder().decode(bytes);
    });
    expect(text).toBe("hello, world");
  });

  // Firefox brings no software renderer, and so has no WebGL on a machine without a GPU.
  if (browser === "Chromium") {
    test("WebGL accepts the views of a pool that has grown", async () => {
      const page = await openPage(false);
      const uploaded = await page.evaluate(() => {
        const pool = new globalThis.lib.MemoryPool({ size: 8, expandable: true });
        const bytes = pool.allocArray(Uint8Array, 12).fill(7);
        const gl = document.createElement("canvas").getContext("webgl2");
        gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
        gl.bufferData(gl.ARRAY_BUFFER, bytes, gl.STATIC_READ);
        const uploaded = new Uint8Array(12);
        gl.getBufferSubData(gl.ARRAY_BUFFER, 0, uploaded);
        return [...uploaded];
      });
      expect(uploaded).toEqual(Array(12).fill(7));
    });
  }

  test.each([
    ["SharedMemoryPool", { size: 4096, expandable: true }],
    ["SharedChunkPool", { chunkSize: 64, chunkCount: 16 }],
  ])("the main thread and a worker contend for a %s", async (kind, options) => {
    const page = await openPage(true);
    const results = await page.evaluate(
      async (kind, options) => {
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
      kind,
      options,
    );
    expect(results).toEqual({ isolated: true, swapped: true, live: 1 });
  });

  test("a SharedMemoryPool learns a WebAssembly.Memory's maximum, and has it in one stretch", async () => {
    const page = await openPage(true);
    const largest = await page.evaluate(() => {
      const { Region, SharedMemoryPool } = globalThis.lib;
      const memory = new WebAssembly.Memory({ initial: 1, maximum: 100, shared: true });
      const pool = new SharedMemoryPool({ region: Region.wrap(memory), expandable: true });
      while (pool.tryAlloc(50_000) !== null);
      pool.clear();
      return pool.stats().largestFreeBytes;
    });
    expect(largest).toBeGreaterThan(88 * 65536);
  });

  test.each(["shared", "growable shared", "resizable", "WebAssembly"])(
    "parseTrace reads a view of a %s buffer",
    async (kind) => {
      const page = await openPage(true);
      const text = "# naïve\na 7 100\nr 7 250\nf 7\n";
      const files = [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le")];
      const results = await page.evaluate(
        (kind, files) => {
          const buffer = {
            shared: () => new SharedArrayBuffer(256),
            "growable shared": () => new SharedArrayBuffer(256, { maxByteLength: 512 }),
            resizable: () => new ArrayBuffer(256, { maxByteLength: 512 }),
            WebAssembly: () =>
              new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true }).buffer,
          }[kind]();
          return files.map((bytes) => {
            const view = new Uint8Array(buffer, 3, bytes.length);
            view.set(bytes);
            const { kinds, peakBytes } = globalThis.lib.parseTrace(view);
            return { calls: kinds.length, peakBytes };
          });
        },
        kind,
        files.map((file) => [...file]),
      );
      expect(results).toEqual(files.map(() => ({ calls: 3, peakBytes: 250 })));
    },
  );

  test.each(["with", "without"])(
    "a leak's stack starts at the caller, %s Error.captureStackTrace",
    async (mode) => {
      const main = `
    import "/pool.js";
    const { BlockAllocator, ChunkPool, MemoryPool, watch } = lib;
    ${mode === "without" ? "delete Error.captureStackTrace;" : ""}
    const pools = [
      new MemoryPool({ size: 256 }),
      new ChunkPool({ chunkSize: 8, chunkCount: 4 }),
      new BlockAllocator({ create: () => ({}) }),
    ].map((pool) => watch(pool));
    function load(pool) { pool.alloc(8); }
    // Only V8 puts a line that starts with "Error" above the frames.
    function ErrorPage(pool) { pool.alloc(8); }
    function outer(pool) { load(pool); ErrorPage(pool); }
    pools.forEach(outer);
    globalThis.stacks = pools.flatMap((pool) => pool.leaks().map(({ stack }) => stack));`;
      const { page } = await open({
        scripts: { "/pool.js": scripts["/main.js"], "/main.js": main },
      });
      const stacks = await page.evaluate(() => globalThis.stacks);
      const callers = stacks.map((stack) =>
        stack
          .split("\n", 2)
          .map((frame) => /^\s*(?:at )?(\w*)/.exec(frame)[1])
          .join(" < "),
      );
      expect(callers.toSorted(), stacks.join("\n\n")).toEqual([
        ...Array(3).fill("ErrorPage < outer"),
        ...Array(3).fill("load < outer"),
      ]);
    },
  );
});
