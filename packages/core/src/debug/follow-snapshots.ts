// A byte pool counts guards and the quarantine as live. So a snapshot must roll them back with it, and
// leave them out of its bytes.
import type { ObservedState, Observer } from "../books";
import type { Figures } from "./figures";
import type { Ledger, SavedLedger } from "./ledger";
import type { Room } from "./room";
import { siteOf } from "./site";

interface SavedWatch extends ObservedState {
  readonly entries: SavedLedger;
  readonly peaks: Figures["peaks"];
  readonly borrower: Room["borrower"];
}

export function followSnapshots(ledger: Ledger, figures: Figures, room: Room): Observer {
  function save(): SavedWatch {
    const entries = ledger.save();
    const sizeAt = (offset: number, span: number) =>
      entries.quarantine.has(offset) ? 0 : (entries.live.get(offset)?.fields.size ?? span);
    return { entries, peaks: figures.peaks, borrower: room.borrower, sizeAt };
  }

  function restore(saved: SavedWatch | undefined): void {
    ledger.forgetAll(siteOf(restore));
    if (saved) ledger.restore(saved.entries);
    figures.peaks = saved?.peaks;
    room.borrower = saved?.borrower;
  }

  return { save, restore };
}
