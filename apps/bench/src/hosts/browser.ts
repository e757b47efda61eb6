import { readFileSync } from "node:fs";
import { type BrowserName, launchBrowser } from "@pool/tests/browsers";
import { serve } from "@pool/tests/server";
import type { Host } from "../runner";
import type * as pageModule from "./page";
import { packOrder } from "./wire";

/** Runs each contestant in a browser context, and so a process, of its own. */
export async function browserHost(name: BrowserName = "Chromium"): Promise<Host> {
  const script = readFileSync(new URL("page.js", import.meta.url), "utf8");
  // The browser comes first: if it is missing, an open server would keep the command from ending.
  const browser = await launchBrowser(name);
  const server = await serve({ scripts: { "/page.js": script } });
  return {
    id: name === "Firefox" ? "firefox" : "chromium",
    name: `${name} ${(await browser.version()).split("/")[1]}`,
    hasNodeApi: false,
    async start(_entrant, order) {
      const context = await browser.createBrowserContext();
      const page = await context.newPage();
      await page.goto(server.url);
      const session = await page
        .evaluateHandle(
          async (packedOrder, url) => {
            const { open }: typeof pageModule = await import(url);
            return open(packedOrder);
          },
          packOrder(order),
          "/page.js",
        )
        .catch(async (error) => {
          await context.close();
          throw error;
        });
      return {
        round: (ms) => session.evaluate((round, ms) => round(ms), ms),
        close: () => context.close(),
      };
    },
    close: () => browser.close().finally(server.close),
  };
}
