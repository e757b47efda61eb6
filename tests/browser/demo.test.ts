import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { expectReleasedKeys } from "../../apps/demo/test/released-keys";
import { demo, open } from "./demo-page";

const folder = mkdtempSync(join(tmpdir(), "pool-page-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe("Compare", () => {
  test("measures every allocator without isolation, recommends one, and saves the results", async () => {
    const { page, press } = await open("compare");
    await page.getByRole("progressbar").waitFor();
    await page.getByText("For this trace, use MemoryPool").waitFor({ timeout: 90_000 });
    const names = [
      "new Uint8Array",
      "Baal",
      "MemoryPool",
      "new",
      "Baal",
      "BlockAllocator",
      "BlockAllocator, recent",
      "ChunkPool",
      "new",
      "BlockAllocator, dense",
      "BlockAllocator, dense structs",
      "ColumnPool",
    ];
    expect(await page.getByRole("rowheader").allTextContents()).toEqual(names);
    expect([
      await page.locator(".uplot").count(),
      await page.evaluate("crossOriginIsolated"),
    ]).toEqual([2, false]);
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save as JSON")]);
    const saved = JSON.parse(readFileSync(await download.path(), "utf8"));
    const { trace, tables, longLived, timelines, verdict } = saved;
    expectReleasedKeys(saved);
    expect(saved.browser).toContain("Chrome");
    for (const key of ["calls", "liveBytes", "capacityBytes", "fragmentation"]) {
      expect([timelines.whole[key].length, timelines.small[key].length]).toEqual([241, 241]);
    }
    expect(trace).toMatchObject({ name: "sqlite", calls: 89_347 });
    const rows = [...tables.flatMap((table) => table.rows), ...longLived.rows];
    expect(rows.map((row) => (row.nsPerCall ?? row.worstFrameMs) > 0)).toEqual(
      names.map(() => true),
    );
    expect(longLived.rows.map(({ pauses }) => pauses)).toEqual([null, null, null, null]);
    expect(await page.locator(".summary").textContent()).toBe(verdict.summary);

    const explained = await page.locator(".guide b").allTextContents();
    const pools = rows.filter((row) => !row.isBaseline).map(({ name }) => name.split(",")[0]);
    expect(explained).toEqual(expect.arrayContaining(pools));

    let sizes = 0;
    for (const card of await page.locator(".columns .sheet").all()) {
      const keys = await card.locator(".key").allTextContents();
      for (const row of await card.locator("tbody tr").all()) {
        const [name, , , memory] = await row.locator("th, td").allTextContents();
        const drawn = keys.find((key) => key.includes(name))?.split(": ")[1];
        expect(drawn ?? "unknown").toBe(memory);
        if (drawn) sizes++;
      }
    }
    expect(sizes).toBe(4);
  });

  test("on a phone, the verdict is on the first screen, and no snippet or table is clipped", async () => {
    const viewport = { width: 390, height: 844 };
    const { page } = await open("compare", { viewport, isMobile: true, hasTouch: true });
    await page.getByText("For this trace").waitFor({ timeout: 90_000 });
    const { y, height } = await page.getByLabel("Verdict").boundingBox();
    expect(y + height).toBeLessThan(viewport.height);
    for (const summary of await page.locator("summary").all()) await summary.tap();
    expect(await page.locator(".advice pre:visible").count()).toBe(5);
    for (const view of ["Compare", "Heap", "Pathfinding"]) {
      await page.getByRole("link", { name: view, exact: true }).tap();
      await page.locator("[aria-current]", { hasText: view }).waitFor();
      const clipped = await page
        .locator("pre, .card")
        .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).length);
      expect(clipped).toBe(0);
      expect(await page.locator("main").innerText()).not.toMatch(/arrow|drop one/i);
    }
  });

  test("can be cancelled, and then runs a made-up workload", async () => {
    const { page, press, status, eventually } = await open("compare");
    await press("Cancel");
    await eventually(status).toBe("Cancelled.");
    await eventually(() => page.workers().length).toBe(0);
    await page.getByLabel("Trace to replay").selectOption("made-up");
    for (const [label, value] of [
      ["Least bytes", "48"],
      ["Most bytes", "48"],
      ["Live count", "500"],
    ]) {
      await page.getByLabel(label).fill(value);
    }
    await page.keyboard.press("Enter");
    await page
      .getByText("new ChunkPool({ chunkSize: 48, chunkCount: 500 })")
      .waitFor({ timeout: 90_000 });
  });

  test("reads a gzip file of several members, with padding", async () => {
    const { page, press } = await open("compare");
    const members = ["a 0 100\na 1 9", "", "00\nf 0\n"].map((text) => gzipSync(text));
    const buffer = Buffer.concat([...members, Buffer.alloc(512)]);
    const name = "joined.rep.gz";
    await page.locator("[type=file]").setInputFiles({ name, mimeType: "application/gzip", buffer });
    await page.getByRole("heading", { name }).waitFor({ timeout: 90_000 });
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save as JSON")]);
    const { trace } = JSON.parse(readFileSync(await download.path(), "utf8"));
    expect(trace).toMatchObject({ name, calls: 3, peakBytes: 1000 });
  });

  test("refuses bad files in the terminal's words, and then takes a dropped one", async () => {
    const { page, status, eventually } = await open("compare");
    const packed = readFileSync(join(demo, "traces/sqlite.rep.gz"));
    const files = {
      "word.rep": "a 0 8\na 1 many\n",
      "empty.rep": "",
      "cut.rep.gz": packed.subarray(0, 100_000),
      "second-cut.rep.gz": Buffer.concat([gzipSync("# one\n"), packed.subarray(0, 1000)]),
      "damaged.rep.gz": Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]),
    };
    for (const [name, contents] of Object.entries(files)) {
      writeFileSync(join(folder, name), contents);
      const env = { ...process.env, INIT_CWD: folder };
      const { stderr } = spawnSync(process.execPath, [join(demo, "dist/cli.js"), name], {
        env,
        encoding: "utf8",
      });
      await page.locator("[type=file]").setInputFiles(join(folder, name));
      await eventually(status).toBe(stderr.trim());
    }

    const name = "<img src=x onerror=alert(1)>.rep.gz";
    await page.evaluate(
      ([name, bytes]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      [name, [...gzipSync("\ufeffA 0 100\r\nA 1 900\r\nF 0\r\n")]],
    );
    await page.getByRole("heading", { name }).waitFor({ timeout: 90_000 });
    expect(await page.locator("img").count()).toBe(0);
  });
});

describe("Heap", () => {
  test("allocates, selects, resizes, frees, refuses a double free, and compacts", async () => {
    const { page, press, status, figure, eventually } = await open("heap");
    const live = await figure("Allocations");
    await press("Allocate");
    await eventually(() => figure("Allocations")).toBe(live + 1);
    const map = page.getByLabel("Map of the heap");
    await map.click({ position: { x: 4, y: 4 } });
    await eventually(status).toMatch(/^pool\.sizeOf\(8\)/);
    await map.press("ArrowRight");
    await eventually(status).toMatch(/^pool\.sizeOf\(\d{3,}\)/);
    await page.getByLabel("Bytes").fill("64");
    await press("Realloc");
    await eventually(status).toMatch(/^pool\.realloc\((\d+), 64\) → \1$/);
    await press("Free");
    await press("Free it again");
    await eventually(status).toContain("NOT_ALLOCATED");
    await press("Compact");
    await eventually(() => figure("Fragmentation")).toBe(0);
    expect(await figure("Allocations")).toBe(live);
  });

  test("plays, pauses and scrubs a trace", async () => {
    const { page, press, figure, eventually } = await open("heap");
    await page.getByLabel("With a real program").check();
    await page.locator(".uplot").waitFor();
    const slider = page.getByRole("slider");
    await slider.fill("0");
    await eventually(() => figure("Allocations")).toBe(0);
    await press("Play");
    await eventually(() => figure("Allocations")).toBeGreaterThan(100);
    await press("Pause");
    await slider.fill("4");
    await eventually(() => figure("Allocations")).toBe(4);
  });
});

test("Pathfinding follows what is drawn, and runs out without allowResize", async () => {
  const { page, press, status, figure, eventually } = await open("pathfinding");
  expect(await figure("Blocks")).toBe(Math.ceil((await figure("Most nodes")) / 128));
  await page.getByLabel("allowResize").uncheck();
  await eventually(status).toMatch(/^OUT_OF_MEMORY.*all 128 chunks/);
  await page.getByLabel("allowResize").check();
  await press("Clear the walls");
  await eventually(status).toMatch(/^A path of 35 steps/);
  expect(await figure("Nodes now")).toBeLessThan(await figure("Most nodes"));

  const grid = page.getByLabel("Grid to draw walls on");
  const straight = await status();
  await grid.press("Space");
  await eventually(status).not.toBe(straight);
  const { width, height } = await grid.boundingBox();
  await grid.dragTo(grid, {
    sourcePosition: { x: width / 2, y: 2 },
    targetPosition: { x: width / 2, y: height - 2 },
  });
  await eventually(status).toMatch(/^There is no path/);
});

test("every link from the page into the manual works, as do the manual's own links and images", async () => {
  const { page } = await open("compare", { viewport: { width: 390, height: 844 } });
  await page.getByText("For this trace").waitFor({ timeout: 90_000 });
  const links = () =>
    page
      .locator("a")
      .evaluateAll((all) =>
        all.map(({ href }) => href).filter((href) => href.startsWith(`${location.origin}/manual/`)),
      );
  const toVisit = new Set(await links());
  await page.getByRole("link", { name: "Install", exact: true }).click();
  await page.getByRole("heading", { level: 1, name: /^Install/ }).waitFor();
  await page.getByRole("link", { name: "Demo", exact: true }).click();
  await page.getByRole("button", { name: "Cancel" }).click();

  let images = 0;
  for (const url of toVisit) {
    const { pathname, hash } = new URL(url);
    // The server answers any unknown path with the demo, so the status says nothing.
    expect(existsSync(join(demo, "dist/web", pathname)), url).toBe(true);
    if (!pathname.endsWith(".html")) continue;
    await page.goto(url);
    if (hash) expect(await page.locator(":target").count(), url).toBe(1);
    expect(await page.evaluate("document.documentElement.scrollWidth"), url).toBe(390);
    const widths = await page.locator("img").evaluateAll((all) => all.map((it) => it.naturalWidth));
    expect(widths, url).not.toContain(0);
    images += widths.length;
    for (const link of await links()) toVisit.add(link);
  }
  expect(toVisit.size).toBeGreaterThan(15);
  expect(images).toBeGreaterThan(0);
});

// With SCREENSHOTS set to a folder, these also leave a picture of each view there.
test.each([
  ["light", 1200],
  ["dark", 360],
])(
  "every view is reached by keyboard and fits the screen (%s, %i px)",
  async (colorScheme, width) => {
    const { page } = await open("compare", {
      colorScheme,
      viewport: { width, height: 900 },
    });
    await page.getByText("For this trace").waitFor({ timeout: 90_000 });
    for (const view of ["compare", "heap", "particles", "pathfinding", "gpu"]) {
      await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
      await page.locator(`[aria-current][href="#${view}"]`).waitFor();
      await page.locator(`[aria-current]`).focus();
      await page.getByText("The code behind it").waitFor();
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
      if (!process.env.SCREENSHOTS) continue;
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await page.screenshot({
        path: join(process.env.SCREENSHOTS, `${view}-${colorScheme}.png`),
        fullPage: true,
      });
    }
  },
);
