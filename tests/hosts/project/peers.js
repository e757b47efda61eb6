// node peers.js RECIPE BUN: plays game.js against a peer on Bun, with the manual's rollback loop.
// Prints what each ended with. The two send each other lines of JSON.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Snapshot } from "@pool/core/snapshot";
import { newGame } from "./game.js";

const FRAMES = 600;
const [recipe, bun] = process.argv.slice(2);
const { startMatch } = await import(recipe);
const side = bun ? 0 : 1;
const child = bun && spawn(bun, ["peers.js", recipe], { stdio: ["pipe", "pipe", "inherit"] });
const [input, output] = child ? [child.stdout, child.stdin] : [process.stdin, process.stdout];
const lines = createInterface({ input })[Symbol.asyncIterator]();
const send = (message) => output.write(`${JSON.stringify(message)}\n`);
const receive = async () => JSON.parse((await lines.next()).value);

const hash = (...numbers) =>
  numbers.reduce((sum, each) => Math.imul(sum ^ (sum >>> 15) ^ each, 0x2c1b3c6d), 7) >>> 8;
/** A player holds a key for a few frames. */
const inputOf = (player, frame) => hash(player, Math.floor(frame / (2 + player)), 1) % 12;
const checksumOf = ({ pools }) => new Snapshot(pools).checksum();

/** The other's inputs are from one to eight frames late. */
async function playMatch(game) {
  let [steps, rollbacks, deepest, received] = [0, 0, 0, 0];
  const checksums = [];
  const {
    advance,
    receive: take,
    checksumBefore,
  } = startMatch(game.pools, (mine, theirs) => {
    steps++;
    game.step(...(side === 0 ? [mine, theirs] : [theirs, mine]));
  });
  async function catchUp(frames) {
    for (; received < frames; received++) {
      const before = steps;
      take(await receive());
      rollbacks += steps > before;
      deepest = Math.max(deepest, steps - before);
    }
  }
  for (let frame = 0; frame < FRAMES; frame++) {
    if (!advance(inputOf(side, frame))) throw new Error("the match stalled");
    send(inputOf(side, frame));
    await catchUp(frame + 1 - (hash(side, frame >> 4, 2) % 8));
    if (frame % 50 === 7) checksums.push(checksumBefore(frame - 7));
  }
  await catchUp(FRAMES);
  return { rollbacks, deepest, checksums, checksum: checksumOf(game) };
}

function playAlone(game, from, to) {
  for (let frame = from; frame < to; frame++) game.step(inputOf(0, frame), inputOf(1, frame));
  return checksumOf(game);
}

/** Bun joins anew, with other seeds, from Node's bytes. */
async function playOnFromBytes(old) {
  const game = side === 0 ? old : newGame(99);
  const snapshot = new Snapshot(game.pools);
  const text = side === 0 ? Buffer.from(snapshot.toBytes()).toString("base64") : await receive();
  if (side === 0) send(text);
  snapshot.load(Buffer.from(text, "base64"));
  snapshot.restore();
  return playAlone(game, FRAMES, FRAMES + 200);
}

const game = newGame(1);
const engine = process.versions.bun ? "Bun" : "Node";
const result = { engine, ...(await playMatch(game)), afterLoad: await playOnFromBytes(game) };
for (const pool of game.pools) pool.check();
if (child) {
  const peers = [result, await receive()];
  child.stdin.end();
  console.log(JSON.stringify({ peers, withNoRollback: playAlone(newGame(1), 0, FRAMES) }));
} else {
  send(result);
}
