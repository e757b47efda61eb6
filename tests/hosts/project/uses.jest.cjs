const { uses } = require("./uses.js");

test.each(Object.keys(uses))("%s", (name) => uses[name]());

if (process.platform === "linux")
  test("memfd", () => expect(require("./memfd.js").lastByte).toBe(42));

test("struct objects are equal only if their fields are", () => {
  const { BlockAllocator, struct } = require("@pool/block");
  const points = new BlockAllocator(struct({ x: "f32" }));
  const [a, b, c] = [1, 1, 2].map((x) => points.alloc({ x }));
  expect(a).toEqual(b);
  expect(() => expect(a).toEqual(c)).toThrow(/"x": .*2/);
});
