import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

/** Starts the browser that CHROMIUM_PATH names, or else the first Chromium on PATH. */
export function launchChromium(args: string[] = []): Promise<Browser> {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("no Chromium found; put it on PATH, or set CHROMIUM_PATH");
  return chromium.launch({ executablePath, args: ["--disable-quic", ...args] });
}

/** Serves an empty page and these scripts on loopback. */
export async function serveScripts(
  scripts: Record<string, string>,
  { isolated }: { isolated: boolean },
) {
  const server = createServer(({ url = "/" }, response) => {
    if (isolated) {
      response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
      response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    }
    response.setHeader("Content-Type", url in scripts ? "text/javascript" : "text/html");
    response.end(scripts[url] ?? "<!doctype html><title>pool</title>");
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close(),
  };
}
