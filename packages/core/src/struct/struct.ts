import { checkAlignment, checkInteger, checkKeys } from "../checks";
import { fail } from "../error";
import { stateOf } from "../memory/base-region";
import type { Region } from "../memory/region";
import type { RegionState } from "../memory/region-state";
import { stretchEnd } from "../memory/stretches";
import { assignerOf } from "./assign";
import { compileAccessors } from "./compiled-accessors";
import { checkLayoutName } from "./elements";
import { withArraysCopied } from "./fill";
import { isPart, type Layout, layOut, widthsOf } from "./layout";
import { partGetter } from "./parts";
import { type Accessors, plainAccessors } from "./plain-accessors";
import { definePrinting } from "./printing";
import { rowOf } from "./row";
import { RUNTIME, type StructRuntime } from "./runtime";
import { StandIns } from "./stand-ins";
import { stateMaker } from "./state";
import type {
  FieldsIn,
  LayoutName,
  StructFields,
  StructObject,
  StructOptions,
  StructType,
  WgslFields,
  WithoutAtomics,
} from "./types";

const OWNER = "struct";

/**
 * Describes data in a `layout`: "wgsl" and "std140" place the fields where a shader reads them.
 * @throws `INVALID_OPTION` as without options, and for a type that the layout lacks.
 */
export function struct<const F extends StructFields, L extends LayoutName = "c">(
  fields: F,
  options: StructOptions<L> | undefined,
): StructType<FieldsIn<F, L>>;
/** The layout "wgsl" also has `atomic<u32>` and `atomic<i32>`, which JavaScript reads as ordinary numbers. */
export function struct<const F extends WgslFields>(
  fields: F,
  options: StructOptions<"wgsl"> & { layout: "wgsl" },
): StructType<WithoutAtomics<F>>;
/**
 * Describes C-like data: fields in order, laid out as a C compiler would.
 *
 * Reading and writing a number makes no garbage, but for `u64` and `i64`. A vector, a matrix or an
 * array of numbers is a typed array over the memory: read it again after the region may have grown.
 * Accessors check nothing: like a typed array, they go dead if the buffer is transferred away.
 * @throws `INVALID_OPTION` for no fields, an unknown type, a nested struct of another layout, or a
 * name that an object cannot have.
 */
export function struct<const F extends StructFields>(fields: F): StructType<F>;
export function struct<const F extends StructFields>(
  fields: F,
  options: StructOptions | number = {},
): StructType<F> {
  // In `list.map(struct)` the second argument is an index.
  const settings = typeof options === "number" ? {} : options;
  checkKeys(OWNER, settings, ["layout", "alignment"]);
  const layoutName = settings.layout === undefined ? "c" : checkLayoutName(settings.layout);
  const { alignment: leastAlignment = 1 } = settings;
  const layout = layOut(fields, layoutName, checkAlignment(OWNER, leastAlignment, 1));
  const { fields: placed, byteLength, alignment } = layout;
  // `{ x: "f32" }` and `{ x: 0.5 }` have one shape, and V8 must box a number for a field that has
  // only held strings. Once it has also held a small integer, V8 can optimise the literal away.
  JSON.parse(`{${placed.map(({ name }) => `${JSON.stringify(name)}:0`)}}`);
  const standIns = new StandIns();
  const plain = plainAccessors(layout, standIns);
  const accessors = compileAccessors(layout, plain, standIns) ?? plain;
  const { offsetOf, fill, place, move } = accessors;
  const type = objectClass(layout, accessors);
  standIns.serve(type.prototype, Object.getOwnPropertyNames(accessors.fields));

  function at(region: Region<boolean>, offset: number): StructObject<F> {
    const state = stateOf(OWNER, region).sync();
    checkPlace(state, offset, layout);
    return new type(state, offset) as StructObject<F>;
  }

  const runtime: StructRuntime = {
    layout: layoutName,
    fields: placed,
    byteLength,
    alignment,
    type,
    offsetOf,
    fill,
    place,
    move,
    row: (pool, region) => rowOf(runtime, pool, region),
    withArraysCopied: (init) => withArraysCopied(placed, init),
  };
  const offsets = Object.fromEntries(placed.map(({ name, offset }) => [name, offset]));
  const result = {
    fields: Object.freeze({ ...fields }),
    offsets: Object.freeze(offsets) as StructType<F>["offsets"],
    byteLength,
    alignment,
    at,
    assign: assignerOf(runtime),
  };
  return Object.freeze(RUNTIME.attach(result, runtime));
}

function checkPlace(state: RegionState, offset: number, { byteLength, alignment }: Layout): void {
  const refuse = (message: string) => fail("INVALID_OPTION", OWNER, message);
  const end = checkInteger(OWNER, "offset", offset, 0) + byteLength;
  if (end > state.end) state.refresh();
  if (offset % alignment !== 0) {
    refuse(`offset ${offset} is unaligned; pass a multiple of ${alignment}`);
  }
  if (offset < state.start || end > state.end) {
    const problem = `${byteLength} bytes at offset ${offset} leave the region`;
    refuse(`${problem}; stay between ${state.start} and ${state.end}`);
  }
  if (end > stretchEnd(state, offset)) {
    refuse(`offset ${offset} is in a gap of the region; pass one of yours`);
  }
}

function objectClass(layout: Layout, accessors: Accessors): StructRuntime["type"] {
  const { fields } = layout;
  const parts = fields.filter(isPart);
  const makeState = stateMaker(widthsOf(layout), parts.length > 0);
  class Struct {
    constructor(state: RegionState, offset: number) {
      makeState(this, state, offset);
      showFields(this);
    }
  }
  for (const field of fields) {
    const { get = partGetter(field, parts.indexOf(field), accessors.offsetOf), set } =
      Object.getOwnPropertyDescriptor(accessors.fields, field.name) ?? {};
    Object.defineProperty(Struct.prototype, field.name, { get, set, configurable: true });
  }
  const showFields = definePrinting(
    Struct.prototype,
    fields.map(({ name }) => name),
  );
  return Struct;
}
