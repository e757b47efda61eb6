// node socket.js RECIPE: calls the recipe's `send` on sockets in every state.
import { createServer, Socket } from "node:net";
import { text } from "node:stream/consumers";
import { connectTo, LARGE, report, settle, spoilOnFree } from "./loopback.js";

const { send, pool } = await import(process.argv[2]);
spoilOnFree(pool);
const live = () => pool.stats().live;

const scene = (play) => async () => {
  pool.clear();
  const connection = await connectTo(createServer());
  const result = await play(connection);
  connection.client.destroy();
  await connection.closed;
  await settle();
  return { ...result, leaked: live() };
};

async function deliver({ client, socket }, texts) {
  for (const each of texts) send(socket, each);
  socket.end();
  return { isIntact: (await text(client)) === texts.join("") };
}

async function interrupt(socket, end) {
  for (const each of ["a".repeat(LARGE), "queued"]) send(socket, each);
  await settle();
  const held = live();
  end();
  return { held };
}

await report({
  delivered: scene((connection) => deliver(connection, ["é€😀", "a".repeat(LARGE), "queued"])),
  "empty text": scene((connection) => deliver(connection, ["", "a", ""])),
  "destroyed before": scene(({ socket }) => send(socket.destroy(), "a")),
  "ended before": scene(({ socket }) => send(socket.end(), "a")),
  "closed before": scene(async ({ client, socket, closed }) => {
    client.destroy();
    await closed;
    send(socket, "a");
  }),
  "never connected": scene(() =>
    send(
      new Socket().on("error", () => {}),
      "a",
    ),
  ),
  "destroyed while corked": scene(({ socket }) => {
    socket.cork();
    send(socket, "a");
    socket.destroy();
  }),
  "destroyed during": scene(({ socket }) => interrupt(socket, () => socket.destroy())),
  "reset during": scene(({ client, socket }) => interrupt(socket, () => client.resetAndDestroy())),
});
