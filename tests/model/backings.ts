// Each kind of memory that a caller can give a pool, as a part of a model's subject.
import assert from "node:assert/strict";
import { Region } from "@pool/core";
import { isFilledWith } from "./compare";

const PAGE = 65536;
const DIRT = 0xff;

/** A region in the middle of a dirty buffer. Someone else lengthens the buffer, if it can be. */
function inBuffer(type, canLengthen: boolean) {
  return (byteLength: number, seed: number) => {
    const byteOffset = seed % 37;
    const end = byteOffset + byteLength;
    const maxByteLength = end + 500;
    const buffer = new type(end + 5, canLengthen ? { maxByteLength } : undefined);
    const bytes = new Uint8Array(buffer).fill(DIRT);
    return {
      region: Region.wrap(buffer, { byteOffset, byteLength }),
      verifyOurs: (from, to) => assert.ok(from >= byteOffset && to <= end, "outside the region"),
      disturb() {
        if (!canLengthen) return;
        const length = Math.min(buffer.byteLength + 13, maxByteLength);
        (buffer.resize ?? buffer.grow).call(buffer, length);
        bytes.fill(DIRT, length - Math.min(13, length - end));
      },
      verifySurroundings() {
        assert.ok(isFilledWith(bytes, DIRT, 0, byteOffset));
        assert.ok(isFilledWith(bytes, DIRT, end, bytes.length));
      },
    };
  };
}

/** A region of a WebAssembly.Memory, to which someone else adds a page now and then. */
export function inWasm({ shared, growable, maximum = 256 }) {
  return (byteLength: number, seed: number) => {
    const initial = Math.ceil((byteLength + 999) / PAGE);
    const memory = new WebAssembly.Memory({ initial, maximum, shared });
    // Half of the regions reach the end of the memory, and half have foreign bytes after them.
    const end = initial * PAGE - (seed & 32 ? 1 + (seed % 998) : 0);
    const byteOffset = end - byteLength;
    const foreign = [];
    const claim = (from, to) => {
      new Uint8Array(memory.buffer).fill(DIRT, from, to);
      if (from < to) foreign.push([from, to]);
    };
    claim(0, byteOffset);
    claim(end, initial * PAGE);
    const hasForeign = (from, to) => foreign.some(([start, stop]) => start < to && from < stop);
    const pagesLeft = () => maximum - memory.buffer.byteLength / PAGE;
    return {
      region: Region.wrap(memory, { byteOffset, byteLength, growable }),
      hasForeign,
      memoryBytes: () => memory.buffer.byteLength,
      bytesLeft: () => pagesLeft() * PAGE,
      verifyOurs: (from, to) => assert.ok(!hasForeign(from, to), "in someone else's bytes"),
      disturb() {
        if (foreign.length >= 6 || pagesLeft() === 0) return;
        const start = memory.grow(1) * PAGE;
        claim(start, start + PAGE);
      },
      verifySurroundings() {
        const bytes = new Uint8Array(memory.buffer);
        for (const [from, to] of foreign) assert.ok(isFilledWith(bytes, DIRT, from, to));
      },
    };
  };
}

export const sharedBackings = {
  "a SharedArrayBuffer": inBuffer(SharedArrayBuffer, false),
  "a growable SharedArrayBuffer": inBuffer(SharedArrayBuffer, true),
  "a range of a shared WebAssembly.Memory": inWasm({ shared: true, growable: false }),
};

/** Those in which the region stays as long as it is. */
export const backings = {
  "an ArrayBuffer": inBuffer(ArrayBuffer, false),
  "a resizable ArrayBuffer": inBuffer(ArrayBuffer, true),
  "a range of a WebAssembly.Memory": inWasm({ shared: false, growable: false }),
  ...sharedBackings,
};

/** Where a heap lies in a memory that it grows, and where it could at the least. */
export function stretchesIn(memory, pool, maxSize: number) {
  let known = [];
  const bytesIn = (ranges) => ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  function stretches() {
    // Listing the runs takes long, so it is done only after an expansion.
    if (bytesIn(known) === pool.size) return known;
    const found = [];
    for (const { offset, size } of pool.chunks()) {
      if (found.at(-1)?.[1] === offset) found.at(-1)[1] += size;
      else found.push([offset, offset + size]);
    }
    assert.equal(bytesIn(found), pool.size);
    assert.ok(pool.size <= maxSize);
    found.forEach(([start, end], at) => {
      memory.verifyOurs(start, end);
      if (at > 0) assert.ok(memory.hasForeign(found[at - 1][1], start), "a gap with no cause");
    });
    const isKept = ([start, end]) => found.some(([from, to]) => from === start && to >= end);
    assert.ok(known.every(isKept), "the pool lost a range");
    known = found;
    return found;
  }
  function grownStretches() {
    const top = memory.memoryBytes();
    const left = memory.bytesLeft();
    // The map takes less than a sixteenth of the memory that it covers.
    const more = Math.max(0, Math.min(maxSize - pool.size, left - (top + left) / 16));
    const [start, end] = stretches().at(-1);
    return memory.hasForeign(end, top)
      ? [...known, [top, top + more]]
      : [...known.slice(0, -1), [start, end + more]];
  }
  return { stretches, grownStretches };
}
