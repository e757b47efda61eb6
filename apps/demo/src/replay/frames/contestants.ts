import type { Entrant } from "../results";
import { KEEPERS, type KeeperName } from "./keepers";
import { LIVE_OBJECTS, type Scene } from "./scene";

export interface SceneContestant extends Entrant {
  create(): Scene;
}

const keeping = (name: KeeperName) => () => KEEPERS[name](LIVE_OBJECTS);

/** The verdict compares the first two, which keep objects of the same class. */
export const SCENE_CONTESTANTS: readonly SceneContestant[] = [
  { id: "new-object", name: "new", isBaseline: true, create: keeping("new") },
  { id: "dense-objects", name: "BlockAllocator, dense", create: keeping("denseClass") },
  { id: "dense-structs", name: "BlockAllocator, dense structs", create: keeping("denseStruct") },
  { id: "columns", name: "ColumnPool", create: keeping("columns") },
];
