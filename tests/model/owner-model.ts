import assert from "node:assert/strict";
import { expectSame } from "./compare";
import { Model } from "./model";

/** Drives a BlockAllocator of awkward objects, and looks for one owner's data in the hands of the next. */
export class OwnerModel extends Model {
  held = [];
  /** What `insert` was given, which no later owner may see. */
  inserted = new Set();
  tokens = 0;
  readonly shape;

  /** @param subject `shape` is one of shapes.ts. */
  constructor(subject) {
    super(subject);
    this.shape = subject.shape;
  }

  static readonly operations = [
    ...["insert", "insert", "insertNothing", "alloc", "alloc", "free", "free", "free", "free"],
    ...["write", "close", "inspect", "trim"],
  ];

  insert() {
    const token = this.nextToken();
    this.inserted.add(token);
    const object = this.hold(this.use().tryInsert(this.shape.valueWith(token)));
    if (object) expectSame(this.shape.tokensIn(object), [token]);
  }

  insertNothing() {
    const object = this.hold(this.use().tryInsert(this.shape.emptyValue?.() ?? {}));
    if (object) expectSame(this.shape.tokensIn(object), []);
  }

  /** The object is as its last owner left it, less what `insert` brought. */
  alloc() {
    const object = this.hold(this.use().tryAlloc());
    if (!object || this.shape.copiesItself) return;
    const leaked = this.shape.tokensIn(object).filter((token) => this.inserted.has(token));
    expectSame(leaked, []);
  }

  free(a: number, b: number) {
    const [entry] = this.held.splice(a % (this.held.length || 1), 1);
    const pool = entry ? this.use() : this.pool;
    pool[b % 16 === 0 ? "discard" : "dealloc"](entry?.object);
    this.verify();
  }

  write(a: number) {
    const entry = this.held[a % this.held.length];
    if (!entry || !this.shape.canWrite(entry.object)) return;
    this.shape.write(entry.object, this.nextToken());
    entry.tokens = this.shape.tokensIn(entry.object);
  }

  close(a: number, b: number) {
    const entry = this.held[a % this.held.length];
    const close = [Object.freeze, Object.freeze, Object.seal, Object.preventExtensions][b % 4];
    const parts = (entry && this.shape.closable?.(entry.object)) ?? [entry?.object];
    close(parts[(b >> 2) % parts.length]);
  }

  inspect() {
    this.pool.check();
    assert.equal(this.pool.stats().live, this.held.length);
  }

  trim() {
    this.use().trim();
    this.verify();
  }

  finish() {
    this.verify();
    this.use().clear();
    this.held = [];
    for (let count = 0; count < this.subject.maxObjects; count++) this.alloc();
    this.inspect();
  }

  verify() {
    for (const { object, tokens } of this.held) {
      expectSame(this.shape.tokensIn(object), tokens);
      this.shape.verifyPlace?.(this.pool, object);
    }
  }

  hold(object) {
    assert.equal(object === null, this.held.length === this.subject.maxObjects);
    if (object === null) return null;
    assert.ok(!this.held.some((entry) => entry.object === object), "a live object was handed out");
    this.held.push({ object, tokens: this.shape.tokensIn(object) });
    this.served++;
    return object;
  }

  /** Exact in an `f32`. */
  nextToken() {
    return ++this.tokens;
  }
}
