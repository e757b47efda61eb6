// node send-file.js RECIPE: calls the recipe's `sendFile` where it cannot succeed.
import { truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { connectTo, LARGE, report, settle } from "./loopback.js";

const { sendFile, pool } = await import(process.argv[2]);

/** It has no blocks on the disk. */
function fileOf(bytes) {
  writeFileSync("dist/file", "");
  truncateSync("dist/file", bytes);
  return "dist/file";
}

const scene = (pathOf, meanwhile) => async () => {
  const { client, socket } = await connectTo(createServer());
  const outcome = sendFile(socket, pathOf()).catch(({ code }) => ({ error: code }));
  await settle();
  meanwhile?.(client);
  const result = { ...(await outcome), leaked: pool.stats().live };
  client.destroy();
  return result;
};

await report({
  missing: scene(() => "dist/no-such-file"),
  folder: scene(() => "dist"),
  "too long": scene(() => fileOf(2 ** 30 + 8)),
  "client gone": scene(
    () => fileOf(LARGE),
    (client) => client.resetAndDestroy(),
  ),
  empty: scene(() => fileOf(0)),
});
