import { describe, expect, test } from "vitest";
import { cells, painted, recipes, useWebGl, useWebGpu } from "./recipes";

const [instancing, sorting] = recipes("three.js", "columns.md");

/** Each makes `renderer`, and `readTarget` and `gpuBuffers` for it. */
const WEBGL = `
  const renderer = new THREE.WebGLRenderer();
  const gl = renderer.getContext();
  const buffers = [];
  const createBuffer = gl.createBuffer.bind(gl);
  gl.createBuffer = () => buffers[buffers.push(createBuffer()) - 1];
  const gpuBuffers = () => buffers.filter((buffer) => gl.isBuffer(buffer)).length;
  const target = new THREE.WebGLRenderTarget(SIDE, SIDE);
  const readTarget = () => readPixels(gl);`;

const WEBGPU = `
  import { WebGPURenderer } from "three/webgpu";
  const buffers = new Set();
  const { createBuffer } = GPUDevice.prototype;
  GPUDevice.prototype.createBuffer = function (options) {
    const buffer = createBuffer.call(this, options);
    if (options.usage & GPUBufferUsage.VERTEX) buffers.add(buffer);
    buffer.destroy = () => [buffers.delete(buffer), GPUBuffer.prototype.destroy.call(buffer)];
    return buffer;
  };
  const gpuBuffers = () => buffers.size;
  const renderer = await new WebGPURenderer().init();
  const { device, isWebGPUBackend } = renderer.backend;
  if (!isWebGPUBackend) throw new Error("three.js fell back on WebGL");
  device.pushErrorScope("validation");
  const target = new THREE.RenderTarget(SIDE, SIDE);
  async function readTarget() {
    const bytes = await renderer.readRenderTargetPixelsAsync(target, 0, 0, SIDE, SIDE);
    const error = await device.popErrorScope();
    device.pushErrorScope("validation");
    if (error) throw new Error(error.message);
    // 0.185 pads each row.
    const rowBytes = bytes.length > 4 * SIDE * SIDE ? 256 : 4 * SIDE;
    const picture = {};
    for (let cell = 0; cell < SIDE * SIDE; cell++) {
      const at = rowBytes * Math.floor(cell / SIDE) + 4 * (cell % SIDE);
      const colour = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
      if (colour !== 0) picture[cell] = colour;
    }
    return picture;
  }`;

const sceneWith = (rendering: string, materialOptions = {}) => `
  import * as THREE from "three";
  ${rendering}
  renderer.setRenderTarget(target);
  renderer.info.autoReset = false;
  const scene = new THREE.Scene();
  const camera = new THREE.OrthographicCamera(-SIDE / 2, SIDE / 2, SIDE / 2, -SIDE / 2, 1, 100);
  camera.position.z = 50;
  const geometry = new THREE.PlaneGeometry(1, 1);
  const material = new THREE.MeshBasicMaterial(${JSON.stringify(materialOptions)});

  ${instancing}
  ${sorting}

  const centreOf = (cell) => [(cell % SIDE) + 0.5 - SIDE / 2, SIDE / 2 - Math.floor(cell / SIDE) - 0.5];
  const matrixAt = (cell, z = 0) => new THREE.Matrix4().makeTranslation(...centreOf(cell), z);
  const colourOf = (hex) => new THREE.Color().setHex(hex, THREE.LinearSRGBColorSpace);
  const byCell = new Map();
  const actions = {
    spawn: (picture) => Object.entries(picture).forEach(([cell, hex]) =>
      byCell.set(Number(cell), spawn(matrixAt(cell), colourOf(hex)))),
    stack: (cell, layers) => layers.map(([z, hex]) => spawn(matrixAt(cell, z), colourOf(hex))),
    kill: (cells) => cells.forEach((cell) => kill(byCell.get(cell))),
    move: (from, to) => from.forEach((cell, n) => move(byCell.get(cell), matrixAt(to[n]))),
    paint: (cell, hex) => paint(byCell.get(cell), colourOf(hex)),
    handles: (cells) => cells.map((cell) => byCell.get(cell)),
    pick: (cells) => cells.map((cell) => {
      const raycaster = new THREE.Raycaster();
      camera.updateMatrixWorld();
      raycaster.setFromCamera(new THREE.Vector2(...centreOf(cell)).divideScalar(SIDE / 2), camera);
      return pick(raycaster) ?? "none";
    }),
    lookFromBehind: () => void [camera.position.set(0, 0, -50), camera.lookAt(0, 0, 0)],
    turnGroupOver: () => void group.rotateY(Math.PI),
    shiftGroup: () => void group.position.x++,
    sortByDepth,
    capacity: () => instances.capacity,
    gpuBuffers,
    async draw() {
      // WebGPURenderer updates some things only once in an animation frame.
      await new Promise(requestAnimationFrame);
      renderer.info.reset();
      renderer.render(scene, camera);
      // The count shows a dead instance that hides behind a live one.
      const drawn = renderer.info.render.triangles / 2;
      return { picture: await readTarget(), drawn };
    },
  };`;

/** A colour of its own for each cell. */
const coloured = (where: number[]) =>
  Object.fromEntries(where.map((cell) => [cell, 0x400000 + 0x40 * cell]));
const exactly = (picture) => ({ picture, drawn: Object.keys(picture).length });

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];
const DOUBLE_SIDE = 2;

describe.each([
  ["WebGLRenderer", useWebGl, WEBGL],
  ["WebGPURenderer", useWebGpu, WEBGPU],
])("the manual's InstancedMesh on %s", (_renderer, useApi, rendering) => {
  const openWith = useApi();

  describe.each(["three", "three-0.185"])("of %s", (three) => {
    const open = (materialOptions?) =>
      openWith(sceneWith(rendering, materialOptions).replaceAll('from "three', `from "${three}`));

    test("draws exactly the live instances, each in its colour, as it grows", async () => {
      const run = await open();
      expect(await run("draw")).toEqual(exactly({}));

      const first = cells(0, 100);
      await run("spawn", coloured(first));
      expect(await run("draw")).toEqual(exactly(coloured(first)));

      const dead = first.filter((_, n) => n % 5 < 3);
      const survivors = first.filter((cell) => !dead.includes(cell));
      await run("paint", survivors.at(-1), GREEN);
      await run("kill", dead);
      const picture = { ...coloured(survivors), ...painted(survivors.slice(-1), GREEN) };
      expect(await run("draw")).toEqual(exactly(picture));

      const gpuBuffers = await run("gpuBuffers");
      const burst = cells(100, 800);
      for (const part of [burst.slice(0, 400), burst.slice(400)]) {
        const capacity = await run("capacity");
        await run("spawn", coloured(part));
        expect(await run("capacity")).toBeGreaterThan(capacity);
        expect(await run("draw")).toEqual(exactly(Object.assign(picture, coloured(part))));
      }
      const leaksColours = three === "three-0.185" && rendering === WEBGPU;
      expect(await run("gpuBuffers")).toBe(gpuBuffers + (leaksColours ? 2 : 0));

      // The handles from before the deaths and the growth still name their own instances.
      const to = cells(900, survivors.length);
      await run("kill", burst);
      await run("move", survivors, to);
      const moved = Object.fromEntries(to.map((cell, n) => [cell, picture[survivors[n]]]));
      expect(await run("draw")).toEqual(exactly(moved));

      await run("kill", survivors);
      expect(await run("draw")).toEqual(exactly({}));
    });

    test("goes on once the matrices are too many for a uniform buffer", async () => {
      const run = await open();
      await run("spawn", painted([1], RED));
      await run("draw");
      await run("stack", 2, Array(1500).fill([0, GREEN]));
      await run("draw");
      await run("move", [1], [3]);
      await run("paint", 1, BLUE);
      expect(await run("draw")).toEqual({ picture: { 2: GREEN, 3: BLUE }, drawn: 1501 });
    });

    test("picks each instance after a spawn, a kill, a move and growth", async () => {
      const run = await open();
      await run("spawn", painted([0]));
      await run("draw");
      expect(await run("pick", [0, 1023])).toEqual([...(await run("handles", [0])), "none"]);
      await run("spawn", painted([1023, 500]));
      expect(await run("pick", [1023])).toEqual(await run("handles", [1023]));
      await run("kill", [0]);
      await run("move", [500], [31]);
      const expected = await run("handles", [500, 1023]);
      expect(await run("pick", [0, 500, 31, 1023])).toEqual(["none", "none", ...expected]);
      await run("shiftGroup");
      await run("move", [500], [30]);
      expect(await run("pick", [31])).toEqual(await run("handles", [500]));
      const many = Array.from({ length: 260 }, (_, n) => 502 + 2 * n);
      await run("spawn", painted(many));
      expect(await run("pick", [31, ...many.map((cell) => cell + 1)])).toEqual(
        await run("handles", [500, ...many]),
      );
    });

    test("blends transparent instances from back to front, from either side", async () => {
      const options = { transparent: true, opacity: 0.5, side: DOUBLE_SIDE, forceSinglePass: true };
      const run = await open(options);
      const channelsAt = async (cell) => {
        const colour = (await run("draw")).picture[cell];
        return [16, 8, 0].map((shift) => Math.round(((colour >> shift) & 0xff) / 32));
      };
      const [nearest] = await run("stack", 0, [
        [3, RED],
        [1, BLUE],
        [2, GREEN],
      ]);
      expect(await channelsAt(0), "unsorted, the nearest hides the others").toEqual([4, 0, 0]);
      await run("sortByDepth");
      expect(await channelsAt(0)).toEqual([4, 2, 1]);
      expect(await run("pick", [0])).toEqual([nearest]);
      await run("lookFromBehind");
      await run("sortByDepth");
      expect(await channelsAt(31)).toEqual([1, 2, 4]);
      await run("turnGroupOver");
      await run("sortByDepth");
      expect(await channelsAt(0)).toEqual([4, 2, 1]);
    });
  });
});
