import { Region, struct } from "@pool/core";
import { objects, region, wasm } from "../makers";

const Point = struct({ x: "f32" });
const Body = struct({ mass: "f32", hits: ["u32", 2], place: "vec2f", path: ["vec2f", 2] });
const filling = (bad, good) => (heed) => objects({}, Body).alloc(heed ? good : bad);
const declaring = (bad, good) => (heed) => struct(heed ? good : bad);

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", 'struct: layout is "glsl"; pass "c"', (heed) => struct({ x: "f32" }, { layout: heed ? "c" : "glsl" })],
  ["INVALID_OPTION", 'struct: fields is 1; pass an object, such as { x: "f32" }', declaring(1, { x: "f32" })],
  ["INVALID_OPTION", 'struct: the type of "x" is "float"; pass …f32', declaring({ x: "float" }, { x: "f32" })],
  ["INVALID_OPTION", "struct: there are no fields; give it at least one", declaring({}, { x: "f32" })],
  ["INVALID_OPTION", "struct: … bytes are more than 1 GiB; shorten its arrays", declaring({ x: ["f32", 2 ** 29] }, { x: ["f32", 2] })],
  ["INVALID_OPTION", 'struct: every struct object has "toJSON"; rename that field', declaring({ toJSON: "f32" }, { json: "f32" })],
  ["INVALID_OPTION", 'struct: JavaScript reorders keys like "0"; rename that field', declaring({ 0: "f32" }, { x0: "f32" })],
  ["INVALID_OPTION", 'struct: "at" has the layout "c"…; give both the same layout', (heed) => struct({ at: Point }, { layout: heed ? "c" : "wgsl" })],
  ["INVALID_OPTION", "struct: offset 2 is unaligned; pass a multiple of 4", (heed) => Point.at(region(), heed ? 4 : 2)],
  ["INVALID_OPTION", "struct: 4 bytes at offset 8192 leave the region; stay between 0 and 8192", (heed) => Point.at(region(), heed ? 8188 : 8192)],
  ["INVALID_OPTION", "struct: offset 65536 is in a gap of the region; pass one of yours", (heed) => {
    const memory = wasm();
    const gapped = Region.wrap(memory);
    memory.grow(1);
    gapped.grow(65537);
    Point.at(gapped, heed ? 131072 : 65536);
  }],

  ["INVALID_OPTION", "objects: the region starts at 2; start it at a multiple of 4", (heed) => objects({ region: Region.wrap(new ArrayBuffer(64), { byteOffset: heed ? 4 : 2 }) }, Point)],
  ["INVALID_OPTION", "objects: the region has 3 bytes; give it 4 or more", (heed) => objects({ region: region({ byteLength: heed ? 4 : 3 }) }, Point)],
  ["INVALID_OPTION", "objects: the value of a struct is 1; pass an object with its fields", filling(1, { mass: 1 })],
  ["INVALID_OPTION", 'objects: the field "mass" is "1"; pass a number', filling({ mass: "1" }, { mass: 1 })],
  ["INVALID_OPTION", 'objects: the field "hits" is 1; pass an array', filling({ hits: 1 }, { hits: [1] })],
  ["INVALID_OPTION", 'objects: "hits" has 2 elements, not 3; pass fewer', filling({ hits: [1, 2, 3] }, { hits: [1, 2] })],
  ["INVALID_OPTION", 'objects: the field "place" is 1; pass an array', filling({ place: 1 }, { place: [1, 2] })],
  ["INVALID_OPTION", 'objects: "place" has 2 components, not 3; pass ', filling({ place: [1, 2, 3] }, { place: [1, 2] })],
  ["INVALID_OPTION", 'objects: a component of "place" is "1"; pass a number', filling({ place: ["1", 2] }, { place: [1, 2] })],
  ["INVALID_OPTION", 'objects: "path" is an array of vectors…; pass an array for each', filling({ path: [1, 2] }, { path: [[1, 2]] })],
];
