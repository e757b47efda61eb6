// node burst.js RECIPE: serves two bursts with the recipe's `sendFile`, and prints what the memory did.
// Each byte from a client asks for the file of that number.
// The clients have a process of their own, so that the resident memory is the server's alone.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const MB = 2 ** 20;
const { sendFile, pool } = await import(process.argv[2]);
const folder = mkdtempSync(join(tmpdir(), "burst-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const server = createServer((socket) =>
  socket.on("data", (numbers) => {
    for (const number of numbers) sendFile(socket, join(folder, String(number)));
  }),
);
await once(server.listen(0, "127.0.0.1"), "listening");
const clients = fork("burst-clients.js", [String(server.address().port), folder]);
async function tell(order) {
  clients.send(order);
  return (await once(clients, "message"))[0];
}

const residentMb = () => (process.memoryUsage.rss() - start) / MB;
const start = process.memoryUsage.rss();
const bursts = [];
for (const _ of [1, 2]) {
  while (pool.stats().usedBytes < 500 * MB) await tell("flood").then(() => setTimeout(30));
  const peakMb = residentMb();
  await tell("startWork");
  await tell("drainFlood");
  const isBusy = () => pool.stats().live > 0;
  for (let left = 1500; left > 0 && !(isBusy() && residentMb() <= 50); left--) await setTimeout(10);
  const [afterMb, wasBusy] = [residentMb(), isBusy()];
  // Bytes stay in flight through two more trims.
  await setTimeout(2000);
  bursts.push({ peakMb, afterMb, wasBusy, ...(await tell("finish")) });
  pool.check();
}
clients.disconnect();
server.close();
console.log(JSON.stringify(bursts));
