import { Region } from "@pool/core";
import { transferAway, withHostRefusing } from "../../support/host";
import { withHostLimit, withReplaced } from "../host";
import { afterDestroy, chunks, given, heap, region, wasm } from "../makers";

const viewing = (use) => given(heap(), (pool) => use(pool, pool.alloc(16)));
const growable = { maxByteLength: 1 << 20 };
const inSmallHost = (options) => withHostLimit(1 << 16, () => region(options));

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "Region: options is 8; pass an object", (heed) => new Region(heed ? { byteLength: 8 } : 8)],
  ["INVALID_OPTION", 'Region: unknown option "size"; use byteLength', (heed) => new Region(heed ? { byteLength: 8 } : { size: 8 })],
  ["INVALID_OPTION", "MemoryPool: name is 1; pass a string", (heed) => heap({ name: heed ? "1" : 1 })],
  ["INVALID_OPTION", "heap: size is 0; pass a whole number from 1 ", (heed) => heap({ size: heed ? 1 : 0 })],
  ["INVALID_OPTION", "heap: alignment is 3; pass a power of two from 1 ", (heed) => heap({ alignment: heed ? 1 : 3 })],
  ["INVALID_OPTION", "heap: alignment is 0; pass a power of two from 1 ", (heed) => heap({ alignment: heed ? 1 : 0 })],
  ["INVALID_OPTION", "heap: expandable is 1; pass true or false", (heed) => heap({ expandable: heed || 1 })],
  ["INVALID_OPTION", "heap: listener is 1; pass a function", (heed) => heap().region.onResize(heed ? () => {} : 1)],
  ["INVALID_SIZE", "heap: cannot allocate 0 bytes; pass a whole number from 1", (heed) => heap().alloc(heed ? 1 : 0)],
  ["INVALID_SIZE", "heap: cannot allocate -1 bytes; pass a whole number from 1", (heed) => heap().region.grow(heed ? 1 : -1)],
  ["INVALID_OPTION", "heap: type is a function; pass a typed array class", (heed) => heap().allocArray(heed ? Int8Array : Array, 1)],
  ["INVALID_SIZE", "heap: cannot view 17 elements; pass a whole number up to the 16 ", (heed) => viewing((pool, offset) => pool.bytes(offset, heed ? 16 : 17))],
  ["INVALID_OPTION", "chunks: offset 4 is unaligned; set alignment to 8", (heed) => given(chunks({ alignment: heed ? 8 : 4 }), (pool) => pool.view(Float64Array, pool.alloc()))],
  ["NOT_ALLOCATED", "heap: 3 is not allocated; pass a live offset", (heed) => viewing((pool, offset) => pool.free(heed ? offset : 3))],
  ["DESTROYED", "heap: the pool was destroyed; make a new one", afterDestroy(heap, (pool) => pool.alloc(8))],
  ["DESTROYED", "heap: the memory was released; make a new one", afterDestroy(heap, (pool) => pool.region.u8)],
  ["REENTRANT", "heap: a callback may only read the pool; change it afterwards", (heed) => {
    const pool = heap({ expandable: true });
    pool.onResize(() => heed || pool.clear());
    pool.alloc(8192);
    pool.clear();
  }],
  ["DETACHED", "heap: the buffer was transferred or shrunk; send a copy instead", (heed) => {
    const pool = heap();
    transferAway(heed ? pool.region.buffer.slice() : pool.region.buffer);
    pool.alloc(8);
  }],

  ["INVALID_OPTION", "heap: region is an object; pass a Region", (heed) => given(new ArrayBuffer(64), (buffer) => heap({ region: heed ? Region.wrap(buffer) : buffer }))],
  ["INVALID_OPTION", "chunks: the region is in use by heap; give each pool its own", (heed) => given(heap({ region: region() }), (first) => chunks({ region: heed ? region() : first.region }))],
  ["INVALID_OPTION", "heap: movable is false…; give the Region a reserve of its maxByteLength", (heed) => heap({ movable: false, region: region({ ...growable, reserve: heed ? 1 << 20 : 0 }) })],
  ["INVALID_OPTION", "heap: movable is false…; make the WebAssembly.Memory shared", (heed) => heap({ movable: false, region: Region.wrap(wasm({ shared: heed })) })],
  ["INVALID_OPTION", "Region: source is 8; pass a buffer", (heed) => Region.wrap(heed ? new ArrayBuffer(8) : 8)],
  ["INVALID_OPTION", "Region: growable is true; pass false", (heed) => Region.wrap(new ArrayBuffer(8), { growable: !heed })],
  ["DETACHED", "Region: the buffer was transferred away; wrap one that is still here", (heed) => {
    const gone = new ArrayBuffer(8);
    const here = structuredClone(gone, { transfer: [gone] });
    Region.wrap(heed ? here : gone);
  }],
  ["INVALID_OPTION", "heap: view is an object; pass a view of this region", (heed) => viewing((pool, offset) => pool.region.rebind(heed ? pool.bytes(offset) : new Uint8Array(8)))],
  ["DETACHED", "heap: growth erased this view's range; make views with pool.view", (heed) => {
    const pool = heap({ region: Region.wrap(wasm()), expandable: true });
    const offset = pool.alloc(8);
    const view = heed ? pool.view(Uint8Array, offset) : pool.region.u8.subarray(offset);
    pool.alloc(1 << 16);
    pool.region.rebind(view);
  }],
  ["UNSUPPORTED", "Region: there is no SharedArrayBuffer; make the page cross-origin isolated", (heed) => withReplaced(globalThis, heed ? {} : { SharedArrayBuffer: undefined }, () => region({ shared: true }))],
  ["UNSUPPORTED", "Region: it is from another version…; import both from one package", (heed) => heap({ region: heed ? region() : { [Symbol.for("@pool/core.space")]: {} } })],

  ["OUT_OF_MEMORY", "Region: the host refused 1048576 bytes; lower byteLength", (heed) => inSmallHost({ byteLength: heed ? 8 : 1 << 20 })],
  ["OUT_OF_MEMORY", "Region: the host refused 1048576 bytes; lower reserve", (heed) => inSmallHost({ ...growable, reserve: heed ? 8 : 1 << 20 })],
  ["OUT_OF_MEMORY", "Region: the host refused 1048576 bytes; lower maxByteLength", (heed) => inSmallHost({ shared: true, maxByteLength: heed ? 8192 : 1 << 20 })],
  ["OUT_OF_MEMORY", "Region: the host refused 8192 bytes; lower…, or free memory elsewhere", (heed) => (heed ? region() : withHostRefusing(region))],
];
