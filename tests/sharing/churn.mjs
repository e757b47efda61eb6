// What each party of a shared pool does, in a thread, a process or a browser.

export const MAILBOX_BYTES = 64;
const MAILBOX_SLOTS = MAILBOX_BYTES / 4;

/** A block holds its party, its length in words, and then words that follow from its offset. */
function stamp(pool, offset, party, words) {
  const { i32 } = pool.region;
  const at = offset >>> 2;
  i32[at] = party;
  i32[at + 1] = words;
  for (let word = 2; word < words; word++) i32[at + word] = offset + party * word;
}

/** Verifies and frees a block, and returns the party that allocated it. */
export function retire(pool, offset) {
  const { i32 } = pool.region;
  const at = offset >>> 2;
  const party = i32[at];
  const words = i32[at + 1];
  if (!(words >= 3 && words * 4 <= pool.sizeOf(offset))) throw new Error(`${offset} has no stamp`);
  for (let word = 2; word < words; word++) {
    if (i32[at + word] !== ((offset + party * word) | 0))
      throw new Error(`${offset} was overwritten`);
  }
  i32[at + 1] = 0;
  pool.free(offset);
  return party;
}

/** Allocates `rounds` blocks. Some it keeps for a while, which makes the pool grow; the rest it swaps. */
export function churn(pool, { party, mailbox, rounds }) {
  const kept = [];
  let foreign = 0;
  let seed = party;
  for (let round = 0; round < rounds; round++) {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    const words = pool.chunkSize
      ? pool.chunkSize / 4
      : 3 + ((seed >>> 8) % (round % 64 ? 20 : 400));
    const offset = pool.alloc(words * 4);
    stamp(pool, offset, party, words);
    if (round % 32 === 0 && kept.length < 5000) {
      kept.push(offset);
      continue;
    }
    const slot = (mailbox >>> 2) + ((seed >>> 20) % MAILBOX_SLOTS);
    const received = Atomics.exchange(pool.region.i32, slot, offset);
    if (received !== 0 && retire(pool, received) !== party) foreign++;
  }
  for (const offset of kept) retire(pool, offset);
  return { foreign };
}

export function openMailbox(pool) {
  const mailbox = pool.alloc(MAILBOX_BYTES);
  pool.bytes(mailbox).fill(0);
  return mailbox;
}

export function closeMailbox(pool, mailbox) {
  for (const offset of pool.view(Int32Array, mailbox)) if (offset !== 0) retire(pool, offset);
  pool.free(mailbox);
}

/** Waits until `count` parties have come to the gate at this word. */
export function meet(pool, word, count) {
  Atomics.add(pool.region.i32, word, 1);
  while (Atomics.load(pool.region.i32, word) < count);
}
