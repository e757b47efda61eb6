// What may stand between a model and its pool.
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";

export const asIs = (pool) => pool;

export const observed = (pool) => record(watch(pool), { maxCalls: 1000 });

/** Uses a shared pool through two attachments in turn, so that no state can hide in either. */
export function inTurns(pool) {
  const parties = [pool, pool.constructor.attach(pool.share())];
  let turn = 0;
  return new Proxy(pool, {
    get(_pool, key) {
      const party = parties[(turn++ % 3) & 1];
      const member = party[key];
      return typeof member === "function" ? member.bind(party) : member;
    },
  });
}
