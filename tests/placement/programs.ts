// Seeded programs with the habits that the engines' rules of thumb are there for.
import { crc32 } from "node:zlib";
import { numbersFrom } from "../support/random";

/** Makes calls on the parties of one pool in turn, and notes where everything goes. */
export class Program {
  readonly held: number[] = [];
  readonly next = numbersFrom(1);
  private readonly results: number[] = [];
  private refusals = 0;
  private reach = 0;
  private turn = 0;

  constructor(private readonly subject) {}

  private get pool() {
    const { parties } = this.subject;
    return parties[(this.turn++ >> 3) % parties.length];
  }

  private note(item: number | null, bytes: number): number | null {
    const offset = item && (this.subject.offsetOf?.(item) ?? item);
    this.results.push(offset ?? -1);
    if (item === null) this.refusals++;
    else this.reach = Math.max(this.reach, offset + bytes);
    return item;
  }

  alloc(bytes: number, alignment?: number): void {
    const item = this.note(this.subject.alloc(this.pool, bytes, alignment), bytes);
    if (item !== null) this.held.push(item);
  }

  /** The last one takes its place in `held`. */
  free(at = this.next() % this.held.length): void {
    this.pool.free(this.held[at]);
    this.held[at] = this.held.at(-1);
    this.held.pop();
  }

  freeAllBut(count: number): void {
    while (this.held.length > count) this.free();
  }

  realloc(bytes: number): void {
    const at = this.next() % this.held.length;
    if (!this.subject.realloc || this.held.length === 0) return;
    this.held[at] =
      this.note(this.subject.realloc(this.pool, this.held[at], bytes), bytes) ?? this.held[at];
  }

  /** `turns` calls, which rise to about `live` allocations and stay there. */
  churn(turns: number, live: number, request: () => [bytes: number, alignment?: number]): void {
    for (let turn = 0; turn < turns; turn++) {
      if (this.next() % (2 * live) < this.held.length) this.free();
      else this.alloc(...request());
    }
  }

  compact(most: number): void {
    const onMove = (from, to) =>
      this.results.push(from, to) && this.held.splice(this.held.indexOf(from), 1, to);
    this.results.push(this.subject.compact?.(this.pool, onMove, most) ?? 0);
  }

  trim(): void {
    this.results.push(this.pool.trim?.() ?? 0);
  }

  /** Lets the rest of the world act, as by adding a page to the memory. */
  disturb(): void {
    this.subject.disturb?.();
  }

  summary(): string {
    const [pool] = this.subject.parties;
    pool.check();
    const { capacityBytes, size = capacityBytes } = pool.stats();
    const places = crc32(Float64Array.from(this.results)).toString(16).padStart(8, "0");
    const figures = {
      reach: this.reach,
      size,
      memory: pool.region?.byteLength ?? 0,
      refusals: this.refusals,
    };
    return `${Object.entries(figures)
      .map(([name, value]) => `${name} ${`${value}`.padStart(8)}`)
      .join("   ")}   places ${places}`;
  }
}

const among = (next, sizes) => () => [sizes[next() % sizes.length]];
/** Each power of two up to 2^bits is as likely as the next. */
const spread = (next, bits) => () => [1 + (next() % (2 << (next() % bits)))];

export const PROGRAMS: Record<string, (program: Program) => void> = {
  "one size"(program) {
    program.churn(5000, 300, () => [8]);
  },
  "a few sizes, and then others"(program) {
    program.churn(9000, 600, among(program.next, [8, 24, 512]));
    program.churn(9000, 1500, among(program.next, [24, 200, 520]));
    program.freeAllBut(20);
    program.churn(600, 100, among(program.next, [4096, 9000]));
  },
  "a few sizes, up to the limit"(program) {
    program.churn(7000, 200, among(program.next, [256, 504]));
    program.churn(7000, 3000, among(program.next, [256, 504, 504, 2000]));
    program.freeAllBut(300);
    program.churn(2000, 200, among(program.next, [256, 504]));
  },
  "any size"(program) {
    for (const live of [200, 20, 500]) {
      program.churn(1500, live, spread(program.next, 15));
      program.disturb();
    }
  },
  "frames that free nearly all"(program) {
    for (let frame = 1; frame <= 8; frame++) {
      for (let left = 600; left > 0; left--) program.alloc(8 * frame + 40 * (program.next() % 30));
      program.freeAllBut(5 * frame);
    }
  },
  "arrays that grow and shrink"(program) {
    const small = among(program.next, [16, 64, 136]);
    program.churn(7000, 300, small);
    for (let turn = 0; turn < 1500; turn++) {
      program.realloc((turn % 4 ? small : spread(program.next, 14))()[0]);
      program.churn(1, 300, small);
      if (turn % 500 === 0) program.disturb();
    }
  },
  "alignments, and compaction in slices"(program) {
    const size = spread(program.next, 12);
    const request = () => [size()[0], program.next() % 3 ? undefined : 16 << (program.next() % 8)];
    for (let round = 0; round < 30; round++) {
      program.churn(120, 10 + 15 * round, request);
      if (round % 2) program.compact(4000);
      if (round % 8 === 0) program.disturb();
    }
  },
  "bursts, and trims"(program) {
    const request = spread(program.next, 11);
    for (const kept of [30, 300]) {
      program.churn(2500, 2000, request);
      program.freeAllBut(kept);
      for (let tick = 0; tick < 8; tick++) {
        program.trim();
        program.churn(kept + 50, tick === 4 ? 3 * kept : kept, request);
        if (tick % 3 === 1) program.alloc(9000, tick > 1 ? 64 : undefined);
      }
    }
  },
};
