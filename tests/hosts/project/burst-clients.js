// node burst-clients.js PORT: the clients of burst.js. Each sends random bytes, and checks their echo.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout } from "node:timers/promises";

const MB = 2 ** 20;
/** A prime number of bytes, so that a piece out of place never looks right. */
const PERIOD = 1_048_573;
const NOISE = Buffer.concat(Array(3).fill(randomBytes(PERIOD)));
let clients = [];

class Client {
  socket = connect(Number(process.argv[2]), "127.0.0.1");
  sent = 0;
  received = 0;
  isIntact = true;
  phase = (clients.push(this) * 7919) % PERIOD;

  bytesAt(position, length) {
    const start = (this.phase + position) % PERIOD;
    return NOISE.subarray(start, start + length);
  }

  async send(megabytes) {
    for (let left = megabytes; left > 0; left--, this.sent += MB) {
      if (!this.socket.write(this.bytesAt(this.sent, MB))) await once(this.socket, "drain");
    }
  }

  async receiveUpTo(position) {
    while (this.received < position) {
      const data = this.socket.read();
      if (data === null) await once(this.socket, "readable");
      else this.isIntact &&= data.equals(this.bytesAt(this.received, data.length));
      this.received += data?.length ?? 0;
    }
  }

  /** Stays so far behind with its reading that the server always holds some of its bytes. */
  async work() {
    while (isWorking) {
      await this.send(1);
      await this.receiveUpTo(this.sent - BACKLOG * MB);
      await setTimeout(20);
    }
  }
}

const BACKLOG = 8;
let flooding = [];
let working = [];
let isWorking = false;

const orders = {
  /** One more client that sends and does not read. */
  async flood() {
    flooding.push(new Client());
    await flooding.at(-1).send(20);
  },
  /** These come last, and so get the top of the pool. */
  async startWork() {
    isWorking = true;
    const workers = [new Client(), new Client(), new Client()];
    for (const worker of workers) await worker.send(BACKLOG);
    working = workers.map((worker) => worker.work());
  },
  async drainFlood() {
    for (const client of flooding) await client.receiveUpTo(client.sent);
  },
  async finish() {
    isWorking = false;
    await Promise.all(working);
    for (const client of clients) await client.receiveUpTo(client.sent);
    const isIntact = clients.every(({ isIntact, sent, received }) => isIntact && sent === received);
    for (const { socket } of clients) socket.destroy();
    [clients, flooding] = [[], []];
    return { isIntact };
  },
};

process.on("message", async (order) => process.send((await orders[order]()) ?? {}));
