import { describe, expect, test } from "vitest";
import { clockTick, summarise, verdictOf } from "../../apps/demo/web/particles/verdict";
import { open } from "./demo-page";

const LANES = [
  "new",
  "Pooled class",
  "Dense class",
  "Pooled struct",
  "Dense struct",
  "Column pool",
];
const STILL = { reducedMotion: "reduce" };

/** In the page: counts the frames that workers answer, and how many were asked at the same time. */
function watchWorkers() {
  const turns = { answers: 0, open: 0, mostOpen: 0 };
  globalThis.turns = turns;
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", () => {
        turns.open--;
        turns.answers++;
      });
    }
    postMessage(message) {
      turns.mostOpen = Math.max(turns.mostOpen, ++turns.open);
      super.postMessage(message);
    }
  };
}

async function openParticles(options = {}, script = undefined) {
  const view = await open("particles", options);
  const { page } = view;
  if (script) {
    await page.addInitScript(script);
    await page.reload();
  }
  return {
    ...view,
    verdict: () => page.locator(".race-verdict").textContent(),
    /** For each fountain, a hash of its opacities and the count of its painted pixels. */
    pictures: () =>
      page.getByLabel("A fountain of particles").evaluateAll((canvases) =>
        canvases.map((canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          const opacities = data.filter((_, at) => at % 4 === 3);
          return {
            hash: opacities.reduce((hash, value) => (Math.imul(hash, 31) + value) | 0, 0),
            painted: opacities.filter(Boolean).length,
          };
        }),
      ),
  };
}

describe("the view", () => {
  test("runs one simulation in six workers, which take turns", async () => {
    const { page, press, eventually, verdict, pictures } = await openParticles(STILL, watchWorkers);
    await eventually(verdict).toBe("Press Play to measure.");
    expect(page.workers()).toHaveLength(LANES.length);
    const still = await pictures();
    expect(still[0].painted).toBeGreaterThan(5000);
    expect(still).toEqual(LANES.map(() => still[0]));
    // With reduced motion, nothing has run but the warm-up.
    expect(await page.evaluate("turns.answers")).toBe(LANES.length);

    await press("Play");
    await eventually(verdict).toMatch(/the fastest pool/);
    const later = await pictures();
    expect(later[0].hash).not.toBe(still[0].hash);
    expect(later).toEqual(LANES.map(() => later[0]));
    expect(await page.evaluate("turns.mostOpen")).toBe(1);
  });

  test.each(["mouse", "keyboard"])(
    "rewinds the columns while the %s holds the button",
    async (device) => {
      const { page, press, eventually, verdict, pictures } = await openParticles(
        STILL,
        watchWorkers,
      );
      const button = page.getByRole("button", { name: "Hold to rewind the columns" });
      const hold = async () => {
        await (device === "mouse" ? button.hover() : button.focus());
        await (device === "mouse" ? page.mouse.down() : page.keyboard.down("Space"));
      };
      const release = async () => {
        await page.mouse.move(0, 0);
        await (device === "mouse" ? page.mouse.up() : page.keyboard.up("Space"));
      };
      /** Once no worker is asked any more. */
      const settled = async () => {
        const answers = () => page.evaluate("turns.answers");
        await eventually(
          async () => (await answers()) - (await page.waitForTimeout(200).then(answers)),
        ).toBe(0);
        return pictures();
      };
      await eventually(verdict).toBe("Press Play to measure.");
      await page.getByLabel("10,000", { exact: true }).check();
      await eventually(() => page.evaluate("turns.answers")).toBe(2 * LANES.length);
      const [first] = await settled();
      await press("Play");
      await eventually(verdict).toMatch(/the fastest pool/);
      await press("Pause");
      const later = await settled();
      expect(later.at(-1)).not.toEqual(first);

      await hold();
      await eventually(async () => (await pictures()).at(-1)).toEqual(first);
      await release();
      expect(await settled()).toEqual([...later.slice(0, -1), first]);
      await press("Play");
      await eventually(async () => (await pictures()).at(-1)).not.toEqual(first);
    },
  );

  test("words the verdict from the figures that it shows", async () => {
    const { page, eventually, verdict } = await openParticles();
    await eventually(verdict).toMatch(/the fastest pool/);
    // In one call, since the figures move on.
    const { text, lanes } = await page.evaluate(() => ({
      text: document.querySelector(".race-verdict").textContent,
      lanes: Array.from(document.querySelectorAll(".lane"), (lane) => {
        const [typical, worst] = Array.from(lane.querySelectorAll("dd"), (dd) => dd.textContent);
        return { name: lane.ariaLabel, typical, worst };
      }),
    }));
    expect(lanes.map(({ name }) => name)).toEqual(LANES);
    const [plain, ...pools] = lanes;
    const named = pools.find(({ name }) => text.startsWith(name));
    const typicals = pools.map(({ typical }) => Number.parseFloat(typical));
    expect(Number.parseFloat(named.typical)).toBe(Math.min(...typicals));
    expect(text).toContain(`typical frame (${named.typical} against ${plain.typical})`);
    expect(text).toContain(`worst (${named.worst} against ${plain.worst})`);
  });

  test("starts afresh for another count, by touch, and ends its workers when left", async () => {
    const phone = { ...STILL, hasTouch: true, viewport: { width: 390, height: 800 } };
    const { page, eventually, verdict, pictures } = await openParticles(phone);
    await eventually(verdict).toBe("Press Play to measure.");
    const [many] = await pictures();
    const first = page.workers();
    await page.getByLabel("10,000", { exact: true }).tap();
    await eventually(() => page.workers().filter((worker) => first.includes(worker))).toEqual([]);
    await page.getByRole("button", { name: "Play" }).tap();
    await eventually(verdict).toMatch(/the fastest pool/);
    expect((await pictures())[0].painted).toBeLessThan(0.75 * many.painted);
    expect(page.workers()).toHaveLength(LANES.length);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(390);

    // This leaves in the middle of a warm-up.
    await page.getByLabel("300,000").tap();
    await page.getByRole("link", { name: "Pathfinding" }).tap();
    await eventually(() => page.workers().length).toBe(0);
  });

  test("shows the same million particles in every lane", async () => {
    const { page, eventually, verdict, pictures } = await openParticles(STILL);
    await eventually(verdict).toBe("Press Play to measure.");
    const [fewer] = await pictures();
    await page.getByLabel("1,000,000").check();
    await eventually(verdict).toBe("Warming up…");
    await eventually(verdict).toBe("Press Play to measure.");
    const million = await pictures();
    expect(million).toEqual(LANES.map(() => million[0]));
    expect(million[0].painted).toBeGreaterThan(fewer.painted);
  });

  test("says so when a worker fails, and runs again for another count", async () => {
    const { page, eventually, verdict } = await openParticles({}, () => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        if (message?.system === "struct" && message.count === 100_000) message.count = -1;
        postMessage.call(this, message);
      };
    });
    await eventually(verdict).toMatch(/^A worker failed \(.*blockSize/);
    await eventually(() => page.workers().length).toBe(0);
    await page.getByLabel("10,000", { exact: true }).check();
    await eventually(verdict).toMatch(/the fastest pool/);
  });
});

describe("the figures", () => {
  test("a pause is the worst frame, and no part of the typical one", () => {
    expect(summarise([1, 1.25, 30, 0.75], 0.1)).toEqual({ typical: 1, worst: 30 });
  });

  test("frames that are shorter than the clock's tick do not count as 0", () => {
    expect(summarise([0, 0, 1, 0, 9], 1)).toEqual({ typical: 0.25, worst: 9 });
  });

  test("the tick is the clock's smallest step", () => {
    const readings = [0, 0, 5, 5, 5, 6, 6, 8];
    expect(clockTick(() => readings.shift())).toBe(1);
  });

  test.each([
    [1, 2, "beats `new` in a typical frame (1.00 ms against 2.00 ms) and in the worst (2.0"],
    [3, 20, "loses to `new` in a typical frame (3.00 ms against 2.00 ms) and in the worst (20.0"],
    [
      3,
      4,
      "loses to `new` in a typical frame (3.00 ms against 2.00 ms), but beats it in the worst (4.0",
    ],
    [
      1,
      20,
      "beats `new` in a typical frame (1.00 ms against 2.00 ms), but loses to it in the worst (20.0",
    ],
    [
      1.9,
      4,
      "ties with `new` in a typical frame (1.90 ms against 2.00 ms), and beats it in the worst (4.0",
    ],
    [
      2.1,
      9.5,
      "ties with `new` in a typical frame (2.10 ms against 2.00 ms) and in the worst (9.5",
    ],
  ])("a pool with frames of %d and %d ms %s", (typical, worst, words) => {
    const pools = [
      { name: "Steady", typical: 3.5, worst: 3.5 },
      { name: "Quick", typical, worst },
    ];
    expect(verdictOf({ typical: 2, worst: 10 }, pools, 0.1).replaceAll("\u00a0", " ")).toBe(
      `Quick, the fastest pool, ${words} ms against 10.0 ms).`,
    );
  });

  test("one tick of a coarse clock wins nothing", () => {
    const pools = [{ name: "Quick", typical: 0.02, worst: 1 }];
    expect(verdictOf({ typical: 0.08, worst: 2 }, pools, 1)).toMatch(
      /ties with.*\) and in the worst/,
    );
  });
});
