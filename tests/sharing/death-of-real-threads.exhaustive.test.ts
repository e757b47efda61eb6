// Real threads and processes are killed in mid-call. `death-at-each-write.test.ts` picks the moments.
import { setTimeout as sleep } from "node:timers/promises";
import { SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { createMemfdRegion } from "@pool/core/memfd";
import { describe, expect, test } from "vitest";
import { openMailbox } from "./churn.mjs";
import { Ledger } from "./ledger";
import { expectSound, freeStrays, User } from "./scenes";
import { startParty } from "./start";

const regions = {
  "a worker": () => undefined,
  ...(process.platform === "linux" && {
    "a process": () => createMemfdRegion({ byteLength: 65536, maxByteLength: 2 ** 24 }),
  }),
};
const pools = {
  SharedMemoryPool: (region) =>
    new SharedMemoryPool({
      ...(region ? { region } : { size: 4096 }),
      expandable: true,
      lockTimeoutMs: 50,
    }),
  SharedChunkPool: (region) =>
    new SharedChunkPool({
      chunkSize: 64,
      alignment: 64,
      chunkCount: 16,
      region,
      lockTimeoutMs: 50,
    }),
};

describe.each(Object.entries(pools))("%s", (_name, make) => {
  test.each(Object.entries(regions))(
    "is whole after %s is killed, time and again",
    async (_name, newRegion) => {
      const pool = make(newRegion());
      const ledger = new Ledger(pool.region);
      const scene = { ledger, other: new User(pool, ledger, 64) };
      for (const delay of [0, 1, 2, 3, 5]) {
        const kept = Array.from({ length: 10 }, () => scene.other.alloc());
        const gate = openMailbox(pool);
        const { kill } = startParty(pool, { task: "toil", gate, parties: 1 });
        try {
          await expect
            .poll(() => Atomics.load(pool.region.i32, gate / 4 + 1), {
              timeout: 30_000,
              interval: 5,
            })
            .toBe(1);
          await sleep(delay);
        } finally {
          await kill();
        }
        scene.other.free(kept[3]);
        pool.recover();
        // The gate, the party's hundred, and one that it was moving.
        freeStrays(scene, 102);
        ledger.verify(pool);
      }
      expectSound(scene, []);
    },
  );
});
