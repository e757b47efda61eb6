// node burst.js RECIPE: runs the recipe's server through two bursts, and prints what its memory did.
// The clients have a process of their own, so that the resident memory is the server's alone.
import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";

const MB = 2 ** 20;
const { server, pool } = await import(process.argv[2]);
await once(server.listen(0, "127.0.0.1"), "listening");
const clients = fork("burst-clients.js", [String(server.address().port)]);
async function tell(order) {
  clients.send(order);
  return (await once(clients, "message"))[0];
}

const residentMb = () => (process.memoryUsage.rss() - start) / MB;
const start = process.memoryUsage.rss();
const bursts = [];
for (const _ of [1, 2]) {
  while (pool.stats().usedBytes < 500 * MB) await tell("flood");
  const peakMb = residentMb();
  await tell("startWork");
  await tell("drainFlood");
  let wasEverEmpty = false;
  for (let left = 300; left > 0 && residentMb() > 50; left--) {
    wasEverEmpty ||= pool.stats().live === 0;
    await setTimeout(100);
  }
  const afterMb = residentMb();
  const { live } = pool.stats();
  bursts.push({ peakMb, afterMb, wasBusy: live > 0 && !wasEverEmpty, ...(await tell("finish")) });
  pool.check();
}
clients.disconnect();
server.close();
console.log(JSON.stringify(bursts));
