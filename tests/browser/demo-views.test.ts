// Goes from every view of the demo to every other. `open` fails a test on any error in the page.
import { describe, expect, test } from "vitest";
import { open } from "./demo-page";

/** Each view, with what shows that it is there. */
const VIEWS = {
  compare: "form.controls",
  heap: "canvas.heap",
  particles: ".particles",
  pathfinding: "canvas.drawable",
  gpu: ".gpu",
};
const NAMES = Object.keys(VIEWS);

/** A round trip that takes each ordered pair of views once. It needs a prime number of them. */
const TOUR = NAMES.slice(1).flatMap((_, step) =>
  NAMES.map((_, at) => NAMES[(at * (step + 1)) % NAMES.length]),
);

const WORKING = {
  compare: ({ page }) => page.getByRole("progressbar").waitFor(),
  async heap({ page, press }) {
    await page.getByText("With a real program").click();
    await press("Play");
    await page.getByRole("button", { name: "Pause" }).waitFor();
  },
  particles: ({ page }) => page.getByRole("button", { name: "Pause" }).waitFor(),
  pathfinding: ({ page }) => page.locator(VIEWS.pathfinding).press("Space"),
  gpu: ({ page }) => page.getByLabel("Compaction").check(),
};

const RESTING = {
  compare: ({ press }) => press("Cancel"),
  heap: ({ page }) => page.getByRole("button", { name: "Allocate" }).waitFor(),
  particles: ({ page }) => page.getByRole("button", { name: "Play" }).waitFor(),
  pathfinding: ({ page }) => page.getByRole("status").waitFor(),
  gpu: ({ page }) => page.getByLabel("Map of the buffer").waitFor(),
};

/** In the page: follows the links, and stays for `frames` in each view. Returns those it missed. */
async function rush({ names, views, frames }) {
  const missed = [];
  for (const name of names) {
    const arrived = new Promise((resolve) =>
      addEventListener("hashchange", resolve, { once: true }),
    );
    document.querySelector(`nav a[href="#${name}"]`).click();
    await arrived;
    if (!document.querySelector(views[name])) missed.push(name);
    for (let frame = 0; frame < frames; frame++) await new Promise(requestAnimationFrame);
  }
  return missed;
}

const passFrames = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
  });

test("the tour takes every view to every other", async () => {
  const { page } = await open("heap");
  const links = page.getByRole("navigation", { name: "Views" }).getByRole("link");
  const names = await links.evaluateAll((all) => all.map(({ hash }) => hash.slice(1)));
  const pairs = names.flatMap((from) =>
    names.flatMap((to) => (from === to ? [] : `${from} ${to}`)),
  );
  const taken = TOUR.map((from, at) => `${from} ${TOUR[(at + 1) % TOUR.length]}`);
  expect(taken.toSorted()).toEqual(pairs.toSorted());
});

describe.each([
  ["running", WORKING, {}],
  ["at rest", RESTING, { reducedMotion: "reduce" }],
])("views that are %s", (_state, prepare, options) => {
  const [first, ...others] = TOUR;
  const names = [...others, first];

  test("can be entered and left slowly", { timeout: 300_000 }, async () => {
    const view = await open(first, options);
    const { page } = view;
    await prepare[first](view);
    for (const name of names) {
      await passFrames(page);
      await page.locator(`nav a[href="#${name}"]`).click();
      await page.locator(VIEWS[name]).waitFor();
      await prepare[name](view);
      expect(await page.getByRole("alert").allTextContents()).toEqual([]);
    }
    await passFrames(page);
  });

  test.each([0, 1, 2])("can be entered and left after %i frames", async (frames) => {
    const { page } = await open(first, options);
    expect(await page.evaluate(rush, { names, views: VIEWS, frames })).toEqual([]);
    await passFrames(page);
  });
});

test("a link works from the moment that it shows", async () => {
  const { page, eventually } = await open("heap");
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      const link = document.querySelector('nav a[href="#pathfinding"]');
      if (!link) return;
      observer.disconnect();
      link.click();
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await page.reload();
  await eventually(() => page.locator(VIEWS.pathfinding).count()).toBe(1);
});
