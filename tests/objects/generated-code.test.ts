// Generated code that does not compile is replaced by ordinary code, silently. So each variant must
// be seen to run: here, on the stack of a callback that it calls.
import { BlockAllocator, struct } from "@pool/block";
import { pooled } from "@pool/chunked";
import * as internal from "@pool/core/internal";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as generatedCode from "../../packages/core/src/generated-code";

const compiler = { failures: [], damage: "" };
const { compile } = generatedCode;

function observedCompile(source, evaluate) {
  const result = compile(source + compiler.damage, evaluate);
  if (result === undefined) compiler.failures.push(source);
  return result;
}

beforeEach(() => {
  Object.assign(compiler, { failures: [], damage: "" });
  for (const module of [internal, generatedCode])
    vi.spyOn(module, "compile").mockImplementation(observedCompile);
});

function framesOfStack() {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_error, frames) => frames;
  const frames = new Error().stack;
  Error.prepareStackTrace = prepareStackTrace;
  return frames;
}

/** The names of the generated functions that are running. */
function generatedCallers() {
  return framesOfStack()
    .filter((frame) => frame.isEval())
    .map((frame) => frame.getFunctionName());
}

/** The generated functions that were running whenever `call` used its argument. */
function seenBy(call) {
  const seen = [];
  call(() => seen.push(...generatedCallers()));
  return seen;
}

const subsets = (keys) => keys.reduce((all, key) => all.flatMap((it) => [it, [...it, key]]), [[]]);

/** Each hook calls what it is given, or what the object holds. */
function sourceWith(style, optional) {
  const hooks = { create: () => ({}), init: (_object, report) => report?.() };
  if (optional.includes("reset")) hooks.reset = (object) => object.report?.();
  if (optional.includes("copy")) hooks.copy = (_to, from) => from.report();
  if (style === "hooks") return hooks;
  class Type {}
  for (const key of ["init", ...optional]) {
    Type.prototype[key] = function (argument) {
      hooks[key](this, argument);
    };
  }
  return Type;
}

/** Whether `dealloc` did its work in generated code. */
function deallocIsGenerated(pool, object) {
  let { live } = pool.$slots;
  let counter: NodeJS.CallSite;
  Object.defineProperty(pool.$slots, "live", {
    get: () => live,
    set(count) {
      live = count;
      counter = framesOfStack().find((frame) => frame.getFileName() !== import.meta.filename);
    },
  });
  pool.dealloc(object);
  return counter.isEval() && counter.getFunctionName() === "dealloc";
}

describe.each(["lowest", "recent", "dense"])("in the order %s,", (order) => {
  const variants = ["a class", "hooks"].flatMap((style) =>
    subsets(["reset", "copy"]).map((optional) => [style, optional]),
  );

  test.each(variants)("the hot paths for %s with %j compile and run", (style, optional) => {
    const pool = new BlockAllocator(sourceWith(style, optional), { order });
    for (const call of ["alloc", "tryAlloc"]) expect(seenBy(pool[call])).toEqual([call]);
    for (const call of optional.includes("copy") ? ["insert", "tryInsert"] : [])
      expect(seenBy((report) => pool[call]({ report }))).toEqual([call]);
    expect(seenBy((report) => pool.forEach(report))).toContain("forEach");
    expect(deallocIsGenerated(pool, pool.alloc())).toBe(true);
    expect(compiler.failures).toEqual([]);
  });

  test.each(variants)("so do those for Firefox, for %s with %j", (style, optional) => {
    vi.stubGlobal("InternalError", Error);
    const pool = new BlockAllocator(sourceWith(style, optional), { order });
    vi.unstubAllGlobals();
    expect(seenBy(pool.alloc)).toEqual(["alloc"]);
    expect(deallocIsGenerated(pool, pool.alloc())).toBe(true);
    expect(compiler.failures).toEqual([]);
    pool.check();
  });

  test("the hot paths for structs compile and run", () => {
    const pool = new BlockAllocator(struct({ x: "f32" }), { order });
    for (const call of ["alloc", "tryAlloc", "insert", "tryInsert"]) {
      const seen = seenBy((report) => pool[call](Object.defineProperty({}, "x", { get: report })));
      expect(seen).toEqual(["fill", call]);
    }
    expect(seenBy((report) => pool.forEach(report))).toContain("forEach");
    expect(deallocIsGenerated(pool, pool.alloc())).toBe(true);
    expect(compiler.failures).toEqual([]);
  });
});

test("a copy with a default value is in the hot path from the second insert on", () => {
  class Type {
    init() {}
    copy(from = {}) {
      from.report?.();
    }
  }
  const pool = new BlockAllocator(Type);
  pool.insert({});
  const seen = seenBy((report) => pool.insert({ report: () => report() }));
  expect([seen, pool.$slots.kind.tryCopy]).toEqual([["insert"], undefined]);
});

describe.each(["c", "wgsl", "std140"])("the accessors in the layout %s", (layout) => {
  const narrow = layout === "c" ? { small: "u8", big: "u64", on: "bool" } : { count: "u32" };
  const groups = {
    numbers: { x: "f32" },
    narrow,
    arrays: { at: "vec3f", path: ["vec2f", 2], turn: "mat3x3f", long: ["f32", 64] },
    parts: { inner: struct({ y: "f32" }, { layout }) },
  };

  test.each(
    subsets(Object.keys(groups))
      .slice(1)
      .map((it) => [it]),
  )("compile and run for %j", (names) => {
    const fields = Object.assign({}, ...names.map((name) => groups[name]));
    const pool = new BlockAllocator(struct(fields, { layout }), { order: "dense" });
    const [first, second] = [pool.alloc(), pool.alloc()];
    const spying = (object, report) =>
      new Proxy(object, { get: (_object, key) => report() && object[key] });
    for (const name of Object.keys(fields)) {
      const isPart = name === "inner" || (name === "long" && layout === "std140");
      const read = (report) => Reflect.get(first, name, spying(first, report));
      if (!isPart) expect(seenBy(read)).toContain(`get ${name}`);
    }
    const { move, init } = pool.$slots.kind;
    expect(seenBy((report) => move(spying(second, report), first))).toContain("move");
    expect(seenBy((report) => init(spying(second, report), {}))).toContain("fill");
    expect(compiler.failures).toEqual([]);
  });
});

test("a pooled class's calls compile and run", () => {
  class Node extends pooled(struct({ x: "f32" })) {}
  Node.initPool();
  for (const call of ["create", "tryCreate"]) {
    const seen = seenBy((report) => Node[call](Object.defineProperty({}, "x", { get: report })));
    expect(seen).toEqual(["fill", "make", call]);
  }
  expect(compiler.failures).toEqual([]);
});

test("a syntax error shows in these tests, while the pool goes on working", () => {
  compiler.damage = "}";
  const pool = new BlockAllocator(sourceWith("hooks", []));
  expect([seenBy(pool.alloc), pool.stats().live, compiler.failures.length]).toEqual([[], 1, 1]);
});
