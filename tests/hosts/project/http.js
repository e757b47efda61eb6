// node http.js RECIPE: answers clients of every habit with the recipe's `respond`. In place of a
// module's path, RECIPE may name one of the shortcuts below.
import { on } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { MemoryPool } from "@pool/baal";
import { connectTo, LARGE, report, settle, spoilOnFree } from "./loopback.js";

const SHORTCUTS = {
  callback(response, pool, offset, length) {
    response.end(pool.view(Buffer, offset, length), () => pool.free(offset));
  },
  close(response, pool, offset, length) {
    response.once("close", () => pool.free(offset)).end(pool.view(Buffer, offset, length));
  },
  atOnce(response, pool, offset, length) {
    response.end(pool.view(Buffer, offset, length));
    pool.free(offset);
  },
};
const respond = SHORTCUTS[process.argv[2]] ?? (await import(process.argv[2])).respond;

/** Past the ten listeners at which Node warns. */
const MANY = 20;
process.on("warning", (warning) => {
  throw warning;
});

const pool = new MemoryPool({ size: 1 << 16, expandable: true, movable: false });
spoilOnFree(pool);
const live = () => pool.stats().live;

function answer(response, length) {
  respond(response, pool, pool.alloc(length || 1, { fill8: "a".charCodeAt(0) }), length);
}

const scene = (play) => async () => {
  pool.clear();
  const server = createServer();
  const requests = on(server, "request");
  const connection = await connectTo(server);
  /** Sends a request, and returns the server's response to it, which is yet to be written. */
  async function ask({ method = "GET", isLast = false } = {}) {
    const habit = isLast ? "close" : "keep-alive";
    connection.client.write(`${method} / HTTP/1.1\r\nHost: test\r\nConnection: ${habit}\r\n\r\n`);
    return (await requests.next()).value[1];
  }
  async function pipeline(count) {
    const responses = [];
    while (responses.length < count)
      responses.push(await ask({ isLast: responses.length === count - 1 }));
    return responses;
  }
  const result = await play({ ...connection, ask, pipeline });
  connection.client.destroy();
  await connection.closed;
  await settle();
  return { ...result, leaked: live() };
};

/** The length of each body that the client gets, or "spoiled". */
async function bodiesOf(client) {
  const bodies = (await text(client)).split(/HTTP\/1\.1 200 OK.*?\r\n\r\n/s).slice(1);
  return { bodies: bodies.map((body) => (/[^a]/.test(body) ? "spoiled" : body.length)) };
}

const whole = (length, method) =>
  scene(async ({ client, ask }) => {
    answer(await ask({ method, isLast: true }), length);
    return bodiesOf(client);
  });

const before = (leave) =>
  scene(async (connection) => {
    const response = await connection.ask();
    await leave(connection, response);
    answer(response, 5);
  });

const during = (leave) =>
  scene(async (connection) => {
    const response = await connection.ask();
    answer(response, LARGE);
    await settle();
    const held = live();
    leave(connection, response);
    return { held };
  });

await report({
  short: whole(5),
  long: whole(LARGE),
  empty: whole(0),
  HEAD: whole(5, "HEAD"),
  "gone before": before(({ client, closed }) => client.destroy() && closed),
  "gone unnoticed before": before(({ client }) => client.resetAndDestroy()),
  "half closed before": before(
    ({ client, socket }) => new Promise((resolve) => client.end() && socket.once("end", resolve)),
  ),
  "destroyed before": before((_connection, response) => response.destroy()),
  "gone during": during(({ client }) => client.destroy()),
  "destroyed during": during((_connection, response) => response.destroy()),
  "gone after": scene(async ({ ask }) => {
    answer(await ask(), 5);
    await settle();
    return { held: live() };
  }),
  "keep-alive": scene(async ({ client, ask }) => {
    let held = 0;
    for (let length = 1; length <= MANY; length++) {
      answer(await ask({ isLast: length === MANY }), length);
      await settle();
      held += live();
    }
    return { held, ...(await bodiesOf(client)) };
  }),
  pipelined: scene(async ({ client, pipeline }) => {
    const [first, ...rest] = await pipeline(MANY);
    for (const response of rest) answer(response, 5);
    answer(first, LARGE);
    return bodiesOf(client);
  }),
  "pipelined, and gone before": scene(async ({ client, closed, pipeline }) => {
    const responses = await pipeline(MANY);
    client.destroy();
    await closed;
    for (const response of responses) answer(response, 5);
  }),
  "pipelined, and gone during": scene(async ({ pipeline }) => {
    const [first, ...rest] = await pipeline(MANY);
    answer(first, LARGE);
    for (const response of rest) answer(response, 5);
    await settle();
  }),
});
