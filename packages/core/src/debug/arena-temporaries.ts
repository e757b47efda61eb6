// Each of an arena's objects gets a twin, and the two take turns. So a temporary that the program keeps
// into the next frame is not in use there, and a write to it shows.
import { show } from "../error";
import type { ArenaInspector } from "../inspector";
import { changedField, type Fields, fieldsOf } from "./fields";
import { type History, type Site, siteOf, tell } from "./site";

interface Temporary extends History {
  readonly object: object;
  /** How many marks were open when it was taken. */
  depth: number;
  /** As they were at its release. Undefined while it is out. */
  fields: Fields | undefined;
}

export class ArenaTemporaries {
  /** By the arena's own object. The one that was taken last comes first. */
  private readonly twins = new Map<object, Temporary[]>();
  /** Oldest first. */
  private readonly live: Temporary[] = [];

  constructor(private readonly inspector: ArenaInspector) {
    inspector.onTemporary((object, make, entry) => this.take(object, make, siteOf(entry)));
  }

  noteRelease(depth: number, site: Site): void {
    const { live } = this;
    while (live.length > 0 && live[live.length - 1].depth > depth) {
      const temporary = live.pop() as Temporary;
      temporary.freed = site;
      temporary.fields = fieldsOf(temporary.object, false);
    }
  }

  checkAll(): void {
    this.report(this.all().map(faultIn).find(Boolean));
  }

  /** Overlooks every stray write so far. */
  mendAll(): void {
    this.all().forEach(mend);
  }

  forget(): void {
    this.twins.clear();
    this.live.length = 0;
  }

  private all(): Temporary[] {
    return [...this.twins.values()].flat();
  }

  private take(own: object, make: () => object, site: Site): object {
    const pair = this.twins.get(own) ?? [];
    const fault = pair.map(faultIn).find(Boolean);
    if (fault) pair.forEach(mend);
    this.report(fault);
    const object = pair.length === 0 ? own : (pair[1]?.object ?? make());
    const { depth } = this.inspector.marks;
    const temporary = { object, depth, allocated: site, fields: undefined };
    this.twins.set(own, [temporary, ...pair.slice(0, 1)]);
    this.live.push(temporary);
    return object;
  }

  private report(fault: string | undefined): void {
    if (fault) this.inspector.memory.fail("CORRUPT", fault);
  }
}

function faultIn(temporary: Temporary): string | undefined {
  const { object, fields } = temporary;
  const path = fields && changedField(fields, fieldsOf(object, false));
  if (path === undefined) return undefined;
  return `write after release to ${show(path)} of a temporary; copy what must outlive the release${tell(temporary)}`;
}

function mend(temporary: Temporary): void {
  temporary.fields &&= fieldsOf(temporary.object, false);
}
