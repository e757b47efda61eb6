// An object's index is the low half of its handle. It is the slot that the object was made for, until
// `trim` takes objects of any index out of a dense pool. That leaves holes, which new objects fill:
//
//   objects   | object | hole | hole | object | ... reach | object | ...
//
// An index keeps its count of uses while it has no object, so that its old handles stay refused.
import { withLength } from "@pool/core/internal";
import { indexOf, newVacancy, setIndex, setUses, usesOf } from "./stamps";

export class Indexes {
  /** The objects by their index, and so as they lie in memory. Only a dense pool needs a second array. */
  readonly objects: object[];
  /** From this index on, an object has its own slot until that is first taken. */
  reach = 0;
  uses: Int32Array = new Int32Array(0);
  private hole: object | undefined = undefined;
  /** No hole lies before this index. */
  private next = 0;

  constructor(
    entries: object[],
    private readonly isDense: boolean,
  ) {
    this.objects = isDense ? [] : entries;
  }

  /** Gives the object of `slot` an index. */
  assign(object: object, slot: number): void {
    const { objects, uses } = this;
    let index = slot;
    if (this.isDense) {
      while (this.next < objects.length && objects[this.next] !== this.hole) this.next++;
      index = this.next++;
      objects[index] = object;
    }
    setIndex(object, index);
    setUses(object, index < uses.length ? uses[index] : 0);
  }

  /** The first `count` slots were used, though the peak will no longer say so. */
  noteUsed(count: number): void {
    this.reach = Math.max(this.reach, count);
  }

  /** Makes room to remember every index that has an object. False if the host refuses. */
  reserve(): boolean {
    const uses = withLength(this.uses, this.objects.length);
    this.uses = uses ?? this.uses;
    return uses !== undefined;
  }

  /** Takes back the indexes of free objects. */
  revoke(free: object[]): void {
    const { objects, uses } = this;
    for (const object of free) uses[indexOf(object)] = usesOf(object);
    if (!this.isDense) return;
    this.hole ??= newVacancy();
    for (const object of free) {
      objects[indexOf(object)] = this.hole;
      this.next = Math.min(this.next, indexOf(object));
    }
    let { length } = objects;
    while (length > 0 && objects[length - 1] === this.hole) length--;
    objects.length = this.reach = length;
    this.next = Math.min(this.next, length);
  }

  /** Forgets all objects and counts. A dense pool is left with `count` holes. */
  vacate(count: number): void {
    this.uses = new Int32Array(0);
    if (!this.isDense) return;
    this.hole ??= newVacancy();
    this.objects.length = this.next = 0;
    while (this.objects.length < count) this.objects.push(this.hole);
    this.reach = count;
  }
}
