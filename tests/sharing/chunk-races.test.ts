// A SharedChunkPool gives null only if it was full at some moment of the call.
import { SharedChunkPool } from "@pool/chunked";
import { expect, test } from "vitest";
import { numbersFrom } from "../support/random";
import { unless } from "./scenes";
import { forEachStep, stepped, stopAt, stopAtEach, withStepper } from "./stepper";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

test("a search finds the one free chunk, though others keep handing it round", () =>
  withStepper(() => {
    for (let seed = 0; seed < 300; seed++) {
      const next = numbersFrom(seed);
      const pool = new SharedChunkPool({ chunkSize: 8, chunkCount: 2, maxBlocks: 1 });
      const attach = () => SharedChunkPool.attach(pool.share());
      const parties = [pool, ...times(2, attach)];
      const searcher = stepped(attach);
      let [held, keeper] = [pool.alloc(), 0];
      pool.free(pool.alloc());
      // One frees its chunk before the other takes the free one, so there is always a free one.
      const handOver = () => {
        const taker = parties[keeper];
        keeper = (keeper + 1 + (next() % 2)) % 3;
        parties[keeper].free(held);
        held = taker.alloc();
      };
      const intrusions = times(100, () => next() % 2 && handOver);
      stopAtEach(intrusions, () => expect(searcher.tryAlloc(), `seed ${seed}`).not.toBeNull());
    }
  }));

test.each([2, 3])(
  "of two that find it full, both get a chunk of one new block (maxBlocks: %i)",
  (maxBlocks) =>
    forEachStep((step) => {
      const pool = new SharedChunkPool({
        chunkSize: 8,
        chunkCount: 2,
        maxBlocks,
        lockTimeoutMs: 0,
      });
      const party = stepped(() => SharedChunkPool.attach(pool.share()));
      times(2, () => pool.alloc());
      const steps = stopAt(
        step,
        () => expect(party.tryAlloc()).not.toBeNull(),
        () => unless("LOCK_TIMEOUT", () => pool.alloc()),
      );
      expect(pool.stats().blocks).toBe(2);
      return step < steps;
    }, 1),
);
