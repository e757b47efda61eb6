import { useEffect, useMemo, useState } from "preact/hooks";
import type { KeeperName } from "../../src/replay";
import { useFrames } from "../ui/frames";
import { Race } from "./race";

/** Runs a race while the component is shown, and renders it again after each round. */
export function useRace(
  systems: KeeperName[],
  count: number,
  isRunning: boolean,
  isRewinding: boolean,
): { race: Race; failure?: string } {
  const [, redraw] = useState(0);
  const run = useMemo(
    () => ({
      race: new Race(systems, count),
      isBusy: true,
      failure: undefined as string | undefined,
    }),
    [systems, count],
  );
  const changed = () => redraw((renders) => renders + 1);
  const perform = async (work: () => Promise<void>) => {
    run.isBusy = true;
    try {
      await work();
      run.isBusy = false;
    } catch (error) {
      run.failure = (error as Error).message;
      run.race.end();
    }
    changed();
  };

  useEffect(() => {
    perform(() => run.race.start(changed));
    return () => run.race.end();
  }, [run]);
  useFrames((isRunning || isRewinding) && !run.failure, () => {
    if (!run.isBusy) perform(() => (isRewinding ? run.race.rewind() : run.race.runRound()));
  });
  return run;
}
