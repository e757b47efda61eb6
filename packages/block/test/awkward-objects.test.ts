// Objects that are not plain. tests/model has the random programs over them.
import { BlockAllocator, struct } from "@pool/block";
import { describe, expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";

const ORDERS = ["lowest", "recent", "dense"];

describe("insert without a copy", () => {
  class Session {
    _token = "";
    init() {}
    get token() {
      return this._token;
    }
    set token(token) {
      this._token = token;
    }
  }

  test("leaves nothing to the next owner through a setter", () => {
    const pool = new BlockAllocator(Session);
    const first = pool.insert({ token: "secret" });
    expect(first.token).toBe("secret");
    pool.dealloc(first);
    expect([pool.alloc().token, first.token]).toEqual(["", ""]);
  });

  test("has dispose find the object's own part behind a setter, once", () => {
    const disposed = [];
    const dispose = ({ token }) => disposed.push(token);
    const pool = new BlockAllocator({ create: () => new Session(), dispose }, { blockSize: 1 });
    pool.dealloc(pool.insert({ token: "borrowed" }));
    pool.discard(pool.insert({ token: "borrowed" }));
    pool.destroy();
    expect(disposed).toEqual(["", ""]);
  });

  test("frees an object whose setter refuses its first value", () => {
    class Strict extends Session {
      set token(token) {
        this._token = token || explode();
      }
      get token() {
        return this._token;
      }
    }
    const pool = new BlockAllocator(Strict);
    pool.dealloc(pool.insert({ token: "secret" }));
    expect([pool.stats().live, pool.alloc().token]).toEqual([0, ""]);
  });

  test("uses the object of a plain class again", () => {
    class Plain {
      colour = "#fff";
      init(from) {
        Object.assign(this, from);
      }
    }
    const pool = new BlockAllocator(class extends Plain {});
    const first = pool.insert({ colour: "red" });
    pool.dealloc(first);
    expect(pool.insert({})).toBe(first);
  });

  test("leaves nothing behind a proxy", () => {
    const create = (kept = new Map()) =>
      new Proxy({}, { get: (_, key) => kept.get(key), set: (_, key, it) => !!kept.set(key, it) });
    const pool = new BlockAllocator({ create: () => create() });
    pool.dealloc(pool.insert({ token: "secret" }));
    expect(pool.alloc().token).toBeUndefined();
  });

  test("copies a freed object into itself", () => {
    const pool = new BlockAllocator({ create: () => ({ x: 0 }) });
    const object = Object.assign(pool.alloc(), { x: 1 });
    pool.dealloc(object);
    expect(pool.insert(object).x).toBe(1);
  });

  test("gives tryInsert null if dispose takes the last slot", () => {
    const dispose = vi.fn().mockImplementationOnce(() => pool.alloc());
    const create = () => ({ tags: [] });
    const pool = new BlockAllocator({ create, dispose }, { blockSize: 1, maxBlocks: 1 });
    pool.dealloc(pool.alloc());
    expect([pool.tryInsert({}), pool.stats().live]).toEqual([null, 1]);
  });
});

describe("a class's copy", () => {
  class Vault {
    #value = 0;
    init() {}
    get value() {
      return this.#value;
    }
    copy(from = new Vault()) {
      this.#value = from.value;
    }
  }
  class Wrapped extends Vault {
    copy(...args) {
      return super.copy(...args);
    }
  }
  class Bound extends Vault {
    copy = super.copy.bind(this);
  }

  test.each([Vault, Wrapped, Bound])("is called though its length is 0, in %o", (Type) => {
    const pool = new BlockAllocator(Type);
    const first = pool.insert({ value: 1 });
    expect(first.value).toBe(1);
    pool.dealloc(first);
    expect([pool.insert({ value: 2 }), first.value]).toEqual([first, 2]);
  });

  test("is not called if it names no parameter", () => {
    class Selection {
      text = "";
      init() {}
      copy() {
        explode();
      }
    }
    expect(new BlockAllocator(Selection).insert({ text: "a" }).text).toBe("a");
  });

  class Base {
    x = 0;
    init() {}
  }
  // biome-ignore format: a table
  const others = {
    "copies out": class extends Base { copy(out = new Base()) { out.x = this.x; return out; } },
    "clones to a base": class extends Base { copy(changes = {}) { return Object.assign(new Base(), changes); } },
    "clones to a plain object": class extends Base { copy(...rest) { return { ...this, rest }; } },
    "takes a flag": class extends Base { copy(isDeep = false) { explode(isDeep); } },
    "has a field named arguments": class extends Base { copy() { explode(this.arguments, { arguments: 1 }); } },
  };

  test.each(Object.entries(others))("is passed over if it %s", (_what, Type) => {
    const pool = new BlockAllocator(Type);
    const source = Object.assign(pool.alloc(), { x: 9 });
    const copies = [pool.insert(source), pool.insert(source)];
    expect([source, ...copies].map(({ x }) => x)).toEqual([9, 9, 9]);
    expect(pool.stats().live).toBe(3);
  });
});

describe("a frozen struct object", () => {
  const Point = struct({ x: "f32" });
  const bodyType = () => struct({ x: "f32", rgb: ["u8", 4], at: Point });

  test("follows its bytes in a dense pool", () => {
    const pool = new BlockAllocator(struct({ x: "f32" }), { order: "dense" });
    const [a, b] = [1, 2].map((x) => pool.alloc({ x }));
    Object.freeze(b);
    pool.dealloc(a);
    pool.alloc({ x: 3 });
    b.x += 10;
    expect([pool.slotOf(b), ...pool.view(Float32Array).subarray(0, pool.end)]).toEqual([0, 12, 3]);
    pool.check();
  });

  test("follows them behind a proxy, with a frozen nested object", () => {
    const pool = new BlockAllocator(bodyType(), { order: "dense" });
    const [a, b] = [1, 2].map((x) => pool.alloc({ x, rgb: [x], at: { x } }));
    const [proxy, nested] = [b, b.at].map((object) => new Proxy(Object.freeze(object), {}));
    pool.dealloc(a);
    pool.alloc();
    expect([proxy.x, proxy.rgb[0], nested.x]).toEqual([2, 2, 2]);
  });

  test("has its nested objects, though none was read before", () => {
    const pool = new BlockAllocator(bodyType());
    const body = Object.freeze(pool.alloc());
    body.at.x = 5;
    expect(body.at.x).toBe(5);
  });

  test("check finds an object that does not lie in its slot", () => {
    const pool = new BlockAllocator(struct({ x: "f32" }));
    pool.alloc()["#views/4"]++;
    expect(refusal("CORRUPT", () => pool.check())).toContain("slot 0");
  });
});

describe.each(ORDERS)("partners that free each other, in the order %s,", (order) => {
  function partners(free = (pool, partner) => pool.dealloc(partner)) {
    const reset = vi.fn(({ partner }) => pool.owns(partner) && free(pool, partner));
    const dispose = vi.fn();
    const pool = new BlockAllocator({ create: () => ({}), reset, dispose }, { order });
    const [a, b] = [pool.alloc(), pool.alloc()];
    [a.partner, b.partner] = [b, a];
    return { pool, a, b, reset, dispose };
  }

  test.each(["dealloc", "clear"])("are both freed by %s, and each reset runs once", (call) => {
    const { pool, a, reset } = partners();
    pool[call](a);
    expect([pool.stats().live, reset.mock.calls.length]).toEqual([0, 2]);
    refusal("NOT_ALLOCATED", () => pool.dealloc(a));
    pool.check();
  });

  test("both stay live if the second reset throws", () => {
    const { pool, a, b } = partners((pool, partner) =>
      partner === a ? explode() : pool.dealloc(partner),
    );
    expect(() => pool.dealloc(a)).toThrow(boom);
    expect([...pool]).toEqual([a, b]);
  });

  test("one that the other discards is never handed out again", () => {
    const { pool, a, dispose } = partners((pool, partner) =>
      partner === a ? pool.discard(partner) : pool.dealloc(partner),
    );
    pool.dealloc(a);
    expect([pool.stats().live, dispose.mock.calls.length]).toEqual([0, 1]);
    expect([pool.alloc(), pool.alloc()].includes(a)).toBe(false);
    pool.check();
  });
});

test.each([
  ["mat4x4f", "c", 9, 16],
  ["mat4x4f", "wgsl", 12, 16],
  ["mat3x3f", "c", 4, 9],
  ["mat2x2f", "wgsl", 3, 4],
])("a %s in the layout %s refuses %i numbers, and takes %i", (type, layout, wrong, right) => {
  const pool = new BlockAllocator(struct({ m: type, list: [type, 2] }, { layout }));
  const numbers = (length) => Array.from({ length }, (_, at) => at + 1);
  for (const init of [{ m: numbers(wrong) }, { list: [numbers(wrong)] }])
    expect(refusal("INVALID_OPTION", () => pool.alloc(init))).toContain(`pass ${right}`);
  expect([...pool.alloc({ m: numbers(right) }).m]).toEqual(numbers(right));
});
