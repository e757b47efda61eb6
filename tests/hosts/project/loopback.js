// What the programs that write from a pool to a connection have in common.
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";

/** More than the system buffers for a client that does not read. */
export const LARGE = 24 << 20;

/** Has `free` spoil the bytes, as a next owner would. A second `free` throws, and ends the process. */
export function spoilOnFree(pool) {
  const free = pool.free.bind(pool);
  pool.free = (offset) => {
    pool.bytes(offset).fill("#".charCodeAt(0));
    free(offset);
  };
}

/** Starts the server on loopback. Returns both ends of a connection, whose client is not reading. */
export async function connectTo(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const client = connect(server.address().port, "127.0.0.1");
  const [socket] = await once(server, "connection");
  server.unref();
  // A reset is one of the things to try.
  for (const end of [client, socket]) end.on("error", () => {});
  const closed = new Promise((resolve) => socket.once("close", resolve));
  return { client, socket, closed };
}

/** Lets every callback run that is due. */
export const settle = () => setTimeout(20);

/** Runs each scene in turn, and prints what came of them. */
export async function report(scenes) {
  const results = {};
  for (const [name, scene] of Object.entries(scenes)) results[name] = await scene();
  console.log(JSON.stringify(results));
}
