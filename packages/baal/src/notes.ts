import type { RunNotes } from "./run-pool";
import { StepTable } from "./step-table";

/** Follows one allocation through its moves, on behalf of the views that were made of it. */
export interface Ticket {
  start: number;
}

/** What a MemoryPool remembers about some of its runs. Made when the first run needs it. */
export class Notes implements RunNotes {
  readonly steps = new StepTable();
  readonly tickets = new Map<number, Ticket>();

  ticketFor(start: number): Ticket {
    const ticket = this.tickets.get(start) ?? { start };
    this.tickets.set(start, ticket);
    return ticket;
  }

  forget(start: number): void {
    this.steps.delete(start);
    if (this.tickets.size > 0) this.tickets.delete(start);
  }

  move(from: number, to: number): void {
    const step = this.steps.get(from);
    const ticket = this.tickets.get(from);
    this.forget(from);
    if (step > 1) this.steps.add(to, step);
    if (ticket) {
      ticket.start = to;
      this.tickets.set(to, ticket);
    }
  }
}
