// Each function that `temporaries` returns has a shelf of objects, of which the first `used` are out.
// A shelf's first take under a mark leaves a note of that count. So a release costs a step for each shelf
// that was used since the mark, however many objects they gave, and however many others there are.
import { keepRaw, type PoolMemory, show, type TemporaryListener } from "@pool/core/internal";
import type { Marks } from "./marks";

const NO_DEPTH = -1;

class Shelf {
  readonly objects: object[] = [];
  used = 0;
  /** How many marks were open at its newest note. */
  depth = NO_DEPTH;

  constructor(readonly create: () => unknown) {}
}

/** A shelf as it was. */
interface Note {
  shelf: Shelf;
  used: number;
  depth: number;
}

export class Temporaries {
  /** How many of `notes` are in force. The rest wait to be used again. */
  noteCount = 0;
  private readonly notes: Note[] = [];
  private listener: TemporaryListener | undefined = undefined;

  constructor(
    private readonly memory: PoolMemory,
    private readonly marks: Marks,
  ) {
    keepRaw(this);
  }

  /** How many objects are out. */
  get count(): number {
    const isFirst = (note: Note, at: number) => at < this.noteCount && note.used === 0;
    return this.notes.filter(isFirst).reduce((sum, { shelf }) => sum + shelf.used, 0);
  }

  newTaker(create: () => unknown): () => unknown {
    const { memory, marks } = this;
    const shelf = new Shelf(create);
    const { objects } = shelf;
    const take = (): unknown =>
      shelf.depth === marks.depth && shelf.used < objects.length && memory.readyView.length !== 0
        ? objects[shelf.used++]
        : this.takeWithNote(shelf, take);
    return take;
  }

  releaseTo(noteCount: number): void {
    while (this.noteCount > noteCount) {
      const { shelf, used, depth } = this.notes[--this.noteCount];
      shelf.used = used;
      shelf.depth = depth;
    }
  }

  /** From now on no shelf has a depth, so that every take comes by the listener. */
  listen(listener: TemporaryListener): void {
    this.listener = listener;
    for (const note of this.notes) note.depth = note.shelf.depth = NO_DEPTH;
  }

  forget(): void {
    this.notes.length = this.noteCount = 0;
  }

  private takeWithNote(shelf: Shelf, take: () => unknown): unknown {
    const { memory, marks, listener } = this;
    memory.enter();
    if (shelf.used === shelf.objects.length) shelf.objects.push(this.make(shelf));
    let object = shelf.objects[shelf.used];
    if (listener) object = listener(object, this.make.bind(this, shelf), take);
    if (shelf.depth !== marks.depth) this.addNote(shelf);
    if (!listener) shelf.depth = marks.depth;
    shelf.used++;
    return object;
  }

  /** As a callback, since what `create` took from the arena would be freed long before its object. */
  private make({ create }: Shelf): object {
    let object: unknown;
    this.memory.runCallback(() => {
      object = create();
    });
    if (Object(object) !== object) {
      this.memory.fail("INVALID_OPTION", `create returned ${show(object)}; return a new object`);
    }
    return object as object;
  }

  private addNote(shelf: Shelf): void {
    const { notes } = this;
    if (this.noteCount === notes.length) notes.push({ shelf, used: 0, depth: NO_DEPTH });
    const note = notes[this.noteCount++];
    note.shelf = shelf;
    note.used = shelf.used;
    note.depth = shelf.depth;
  }
}
