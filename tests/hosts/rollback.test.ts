import { join } from "node:path";
import { expect, test } from "vitest";
import { moduleIn } from "./manual";
import { project, resultOn } from "./project";

test("a peer on Node and one on Bun agree, through the manual's rollback loop and after a load", () => {
  const recipe = moduleIn("snapshots.md", "A rollback loop");
  const { peers, withNoRollback } = resultOn(
    "node",
    "peers.js",
    recipe,
    join(project, "node_modules/.bin/bun"),
  );
  const [{ checksums, afterLoad }] = peers;
  expect(new Set(checksums.filter(Number.isInteger)).size).toBe(12);
  const agreed = { checksum: withNoRollback, deepest: 8, checksums, afterLoad };
  expect(peers).toMatchObject([
    { engine: "Node", ...agreed },
    { engine: "Bun", ...agreed },
  ]);
  expect(Math.min(...peers.map(({ rollbacks }) => rollbacks))).toBeGreaterThan(100);
  expect(agreed.afterLoad).not.toBe(withNoRollback);
});
