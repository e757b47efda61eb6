import { readFileSync } from "node:fs";
import { launchChromium, serveScripts } from "@pool/tests/chromium";
import type { Host } from "../runner";
import type * as pageModule from "./page";

/** Runs each contestant in a browser context, and so a process, of its own. */
export async function browserHost(): Promise<Host> {
  const script = readFileSync(new URL("page.js", import.meta.url), "utf8");
  const server = await serveScripts({ "/page.js": script }, { isolated: true });
  const browser = await launchChromium();
  return {
    name: `Chromium ${browser.version()}`,
    isNode: false,
    async start(_entrant, { trace, ...order }) {
      const page = await browser.newPage();
      await page.goto(server.url);
      // Text crosses to the page far faster than long arrays do.
      const json = JSON.stringify(trace ?? null, (_key, value) =>
        ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value,
      );
      const session = await page.evaluateHandle(
        async ({ order, json, url }) => {
          const { open }: typeof pageModule = await import(url);
          const trace = JSON.parse(json, (key, value) =>
            Array.isArray(value) ? (key === "kinds" ? Uint8Array : Uint32Array).from(value) : value,
          );
          return open({ ...order, trace });
        },
        { order, json, url: "/page.js" },
      );
      return {
        round: (ms) => session.evaluate((round, ms) => round(ms), ms),
        close: () => page.close(),
      };
    },
    close: () => browser.close().finally(server.close),
  };
}
