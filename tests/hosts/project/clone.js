// node clone.js RECIPE POOL: sends 5 bytes of a pool in several ways, and prints what else arrived.
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";

const { post } = await import(process.argv[2]);
const SECRET = "another client's bytes";

const POOLS = {
  MemoryPool: () => new MemoryPool({ size: 1 << 16, expandable: true, movable: false }),
  ChunkPool: () => new ChunkPool({ chunkSize: 64, chunkCount: 4, movable: false }),
};

function posted(send) {
  const { port1, port2 } = new MessageChannel();
  send(port1);
  return receiveMessageOnPort(port2).message;
}

const WAYS = {
  postMessage: (view) => posted((port) => port.postMessage(view)),
  structuredClone: (view) => structuredClone(view),
  "Buffer's slice": (view) => structuredClone(view.slice()),
  "Buffer.from": (view) => Buffer.from(view),
  recipe: (view, pool) => posted((port) => post(port, pool, view.byteOffset, view.length)),
};

function arrivalOf(way, pool) {
  pool.view(Buffer, pool.alloc(64)).write(SECRET);
  const view = pool.view(Buffer, pool.alloc(64), 5);
  view.write("hello");
  const { buffer, byteOffset, length } = way(view, pool);
  const all = Buffer.from(buffer);
  return {
    text: all.toString("utf8", byteOffset, byteOffset + length),
    bytes: all.length,
    hasSecret: all.includes(SECRET),
  };
}

const open = POOLS[process.argv[3]];
const arrivals = Object.entries(WAYS).map(([name, way]) => [name, arrivalOf(way, open())]);
console.log(JSON.stringify(Object.fromEntries(arrivals)));
