import fs from "node:fs";
import { Module, syncBuiltinESMExports } from "node:module";
import { SharedMemoryPool } from "@pool/baal";
import { createMemfdRegion, openMemfdRegion } from "@pool/core/memfd";
import { isExhaustive } from "../../support/effort";
import { explode } from "../../support/errors";
import { withReplaced } from "../host";
import { sharedHeap } from "../makers";

const create = (options?) =>
  createMemfdRegion({ name: "file", byteLength: 8192, maxByteLength: 1 << 16, ...options });

function withFile(use) {
  const file = create();
  try {
    use(file);
  } finally {
    file.close();
  }
}

const makeAndClose = (options?) => create(options).close();
const noKoffi = { createRequire: () => () => undefined };

/** Deno throws for a path that it has no permission to read. */
function asDeno(mayRead: boolean, call) {
  const inDeno = () => {
    syncBuiltinESMExports();
    withReplaced(process.versions, { deno: "2" }, call);
  };
  try {
    withReplaced(fs, mayRead ? {} : { statSync: explode }, inDeno);
  } finally {
    syncBuiltinESMExports();
  }
}

// The first row needs koffi not to have been loaded yet, and so the process that an exhaustive run gives each file.
// biome-ignore format: one row to a line
export const rows = process.platform !== "linux" ? [] : [
  ...(isExhaustive ? [["UNSUPPORTED", "file: memfd needs the package koffi…; npm install koffi", (heed) => withReplaced(Module, heed ? {} : noKoffi, makeAndClose)]] : []),
  ["UNSUPPORTED", "file: memfd needs 64-bit Linux, not darwin…; use threads and shared: true", (heed) => withReplaced(process, { platform: "darwin" }, heed ? sharedHeap : makeAndClose)],
  ["UNSUPPORTED", "file: memfd on Deno must read /proc/self/fd; run it with --allow-all", (heed) => asDeno(heed, makeAndClose)],
  ["INVALID_OPTION", "memfd: name is…; pass one with no NUL character", (heed) => makeAndClose({ name: heed ? "ab" : "a\0b" })],
  ["INVALID_OPTION", `${"n".repeat(250)}: memfd_create failed with EINVAL…; pass a name of up to 249 bytes`, (heed) => makeAndClose({ name: "n".repeat(heed ? 249 : 250) })],
  ["INVALID_OPTION", "memfd 2147483647: fcntl failed with EBADF…; pass the descriptor of a memory file", (heed) => withFile(({ fd }) => openMemfdRegion(heed ? fd : 2 ** 31 - 1).close())],
  ["UNSUPPORTED", "heap: a mapped file does not fit in a message; pass region.fd, and attach to openMemfdRegion(fd)", (heed) => withFile((region) => {
    const pool = sharedHeap({ region });
    SharedMemoryPool.attach(heed ? openMemfdRegion(region.fd) : pool.share()).region.close();
  })],
  ["INVALID_OPTION", "file: the region maps 8192 bytes, but the pool may grow to 65536; open it with that maxByteLength", (heed) => withFile((region) => {
    sharedHeap({ region });
    SharedMemoryPool.attach(openMemfdRegion(region.fd, { maxByteLength: heed ? 65536 : 8192 })).region.close();
  })],
  // Node 20 has no such method, and so the buffer would have none to guard.
  ["UNSUPPORTED", "memfd: a mapped buffer cannot be transferred; slice it", (heed) => withReplaced(ArrayBuffer.prototype, { transfer() {} }, () => withFile(({ buffer }) => (heed ? buffer.slice() : buffer).transfer()))],
];
