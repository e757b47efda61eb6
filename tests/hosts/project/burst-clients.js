// node burst-clients.js PORT FOLDER: makes the files for burst.js, asks for them, and checks every byte.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Files that a working client has asked for and not read: more than the system's own buffers hold. */
const BACKLOG = 10;
/** Of about a megabyte each. The first byte is the file's number. */
const FILES = Array.from({ length: 16 }, (_, number) =>
  randomBytes(2 ** 20 - 5001 * number).fill(number, 0, 1),
);
for (const file of FILES) writeFileSync(join(process.argv[3], String(file[0])), file);

let turn = 0;

class Client {
  socket = connect(Number(process.argv[2]), "127.0.0.1");
  /** The numbers of the files that are due, which may come in any order. */
  due = [];
  isIntact = true;

  ask(count) {
    const numbers = Array.from({ length: count }, () => turn++ % FILES.length);
    this.due.push(...numbers);
    this.socket.write(Uint8Array.from(numbers));
  }

  async read(length) {
    const pieces = [];
    for (let left = length; left > 0; ) {
      const piece = this.socket.read(Math.min(left, this.socket.readableLength || 1));
      if (piece === null) await once(this.socket, "readable");
      else left -= pieces[pieces.push(piece) - 1].length;
    }
    return Buffer.concat(pieces);
  }

  async receive(count = this.due.length) {
    for (let left = count; left > 0; left--) {
      const [number] = await this.read(1);
      const rest = await this.read(FILES[number].length - 1);
      this.isIntact &&= this.due.includes(number) && rest.equals(FILES[number].subarray(1));
      this.due.splice(this.due.indexOf(number), 1);
    }
  }
}

let clients = [];
let working = [];
let isWorking = false;

function open(count) {
  clients.push(new Client());
  clients.at(-1).ask(count);
  return clients.at(-1);
}

async function work(client) {
  while (isWorking) {
    client.ask(1);
    await setTimeout(20);
    await client.receive(1);
  }
}

const orders = {
  /** One more client that asks and does not read. */
  flood: () => void open(24),
  /** These come last, and so get the end of the pool. */
  async startWork() {
    isWorking = true;
    working = [1, 2, 3].map(() => work(open(BACKLOG)));
    await setTimeout(200);
  },
  async drainFlood() {
    for (const client of clients.slice(0, -working.length)) await client.receive();
  },
  async finish() {
    isWorking = false;
    await Promise.all(working);
    for (const client of clients) await client.receive();
    const isIntact = clients.every((client) => client.isIntact);
    for (const { socket } of clients) socket.end();
    clients = [];
    return { isIntact };
  },
};

process.on("message", async (order) => process.send((await orders[order]()) ?? {}));
