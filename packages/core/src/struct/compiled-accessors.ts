// A struct's accessors and its fill, as generated code. Field names are the only user text, and go
// in as JSON strings.
//
// A double is boxed unless its accessor is inlined, and only functions of up to 27 bytes of bytecode
// are inlined however many a loop calls. So an accessor is one bare element access.
import { compile } from "../generated-code";
import { viewNameOf } from "./field-views";
import { storeField, zeroFor } from "./fill";
import {
  isPart,
  isScalar,
  isTypedArray,
  isVectorList,
  type Layout,
  type ScalarField,
  type TypedArrayField,
  widthsOf,
} from "./layout";
import { arrayMaker, partsPlacer } from "./parts";
import type { Accessors } from "./plain-accessors";
import type { Field } from "./runtime";
import type { StandIns } from "./stand-ins";
import { indexKey } from "./state";
import { jsTypeOf } from "./type-tables";

const quote = JSON.stringify;
/** Up to this many words, a loop beats the call to `copyWithin`. */
const SHORT_COPY = 32;

/** Faster twins of `plain`. Undefined where compiling is off. */
export function compileAccessors(
  layout: Layout,
  plain: Accessors,
  standIns: StandIns,
): Accessors | undefined {
  const make = compile<(...helpers: unknown[]) => Accessors>(accessorsSource(layout));
  return make?.(
    layout.fields,
    plain,
    standIns,
    zeroFor(layout),
    storeField,
    arrayMaker(layout),
    partsPlacer(layout),
  );
}

function accessorsSource(layout: Layout): string {
  const { fields } = layout;
  return `(fields, plain, standIns, zero, storeField, makeArray, placeParts) => {
    const { place, fill: fillSlowly } = plain;

    function offsetOf(object) {
      return standIns.isInUse ? plain.offsetOf(object) : ${offsetIn(layout, "object")};
    }

    ${filling(layout)}
    ${moving(layout)}

    const accessors = {
      ${lines(fields.filter(isScalar), scalarAccessors)}
      ${lines(fields.filter(isTypedArray), (field) => arrayGetter(layout, field))}
    };
    return { fields: accessors, offsetOf, fill, place, move };
  }`;
}

function scalarAccessors(field: ScalarField): string {
  const view = viewNameOf(field.element, field.width);
  const cell = `this["#views"].${view}[${cellIn("this", field)}]`;
  const isFlag = field.element === "bool";
  return `
    get ${quote(field.name)}() {
      return ${isFlag ? `${cell} !== 0` : cell};
    },
    set ${quote(field.name)}(value) {
      ${cell} = ${isFlag ? "+!!value" : "value"};
    },`;
}

/** As `arrayMaker` in parts.ts, for an array that was made before. */
function arrayGetter(layout: Layout, field: TypedArrayField): string {
  const first = isVectorList(field) ? "array?.[0]" : "array?";
  return `
    get ${quote(field.name)}() {
      const views = this["#views"];
      const offset = ${offsetIn(layout, "this")};
      // Reading a view throws if the memory is gone, and drops the arrays if it has moved.
      views.u8;
      const array = views.arrays[${field.arrayId}]?.[(offset / ${layout.byteLength}) >>> 0];
      return ${first}.byteOffset === offset + ${field.offset}
        ? array
        : makeArray(views, fields[${layout.fields.indexOf(field)}], offset);
    },`;
}

/**
 * As `plainFill` in fill.ts. One statement for each number lets V8 optimise away the literal in
 * `alloc({ x: 1.5 })`, but only if it inlines all of `fill`. So the rest has functions of its own.
 */
function filling(layout: Layout): string {
  const { fields, byteLength } = layout;
  const numbers = fields.filter(isNumber);
  const others = fields.filter((field) => !isNumber(field));
  const offset = offsetIn(layout, "object");
  const variable = (field: Field) => `value${fields.indexOf(field)}`;

  const readNumber = (field: Field) => `${quote(field.name)}: ${variable(field)} = 0,`;
  const readOther = (field: Field) => `${quote(field.name)}: ${variable(field)},`;
  const holdsNumber = (field: Field) => `typeof ${variable(field)} === "number"`;
  const isGiven = (field: Field) => `${variable(field)} !== undefined`;
  const storeNumber = (field: ScalarField) =>
    `views.${field.element}[${cellIn("object", field)}] = ${variable(field)};`;
  const storeOther = (field: Field) => `
    if (${isGiven(field)}) {
      storeField(fields[${fields.indexOf(field)}], object, ${offset}, ${variable(field)});
    }`;
  const numbersCoverAll = numbers.reduce((sum, { width }) => sum + width, 0) === byteLength;

  return `
    function clear(object) {
      zero(object["#views"], offsetOf(object));
    }

    function storeOthers(object, ${others.map(variable)}) {
      ${lines(others, storeOther)}
    }

    function fill(object, init) {
      if (init === undefined) return clear(object);
      if (typeof init === "object" && init !== null && init !== object && !standIns.isInUse) {
        const { ${lines(numbers, readNumber)} ${lines(others, readOther)} } = init;
        const views = object["#views"];
        if (${numbers.map(holdsNumber).join(" && ") || "true"}) {
          ${numbersCoverAll ? "" : `zero(views, ${offset});`}
          ${lines(numbers, storeNumber)}
          if (${others.map(isGiven).join(" || ") || "false"}) {
            storeOthers(object, ${others.map(variable)});
          }
          return;
        }
      }
      fillSlowly(object, init);
    }`;
}

/** As `move` in plain-accessors.ts. */
function moving(layout: Layout): string {
  const exchangeIndexes = (width: number) => `
    index = ${indexIn("object", width)};
    ${indexIn("object", width)} = ${indexIn("freed", width)};
    ${indexIn("freed", width)} = index;`;
  const placeParts = `
    placeParts(object, ${offsetIn(layout, "object")});
    placeParts(freed, ${offsetIn(layout, "freed")});`;
  return `
    function move(object, freed) {
      try {
        // Before anything changes: these throw for a frozen object.
        ${indexIn("object", layout.unit)} += 0;
        ${indexIn("freed", layout.unit)} += 0;
      } catch {
        return plain.move(object, freed);
      }
      ${copyingBytes(layout)}
      let index;
      ${lines(widthsOf(layout), exchangeIndexes)}
      ${layout.fields.some(isPart) ? placeParts : ""}
    }`;
}

/** Copies the bytes of `object` over those of `freed`. */
function copyingBytes(layout: Layout): string {
  const { unit, byteLength } = layout;
  const words = byteLength / 4;
  if (unit < 4 || words > SHORT_COPY) {
    return `
      const from = ${offsetIn(layout, "object")};
      object["#views"].u8.copyWithin(${offsetIn(layout, "freed")}, from, from + ${byteLength});`;
  }
  return `
    const { i32 } = object["#views"];
    const from = ${indexIn("object", unit)} * ${unit / 4};
    const to = ${indexIn("freed", unit)} * ${unit / 4};
    for (let word = 0; word < ${words}; word++) i32[to + word] = i32[from + word];`;
}

function isNumber(field: Field): field is ScalarField {
  return isScalar(field) && jsTypeOf(field.element) === "number";
}

function lines<T>(items: T[], lineOf: (item: T) => string): string {
  return items.map(lineOf).join("\n");
}

/** Where the struct starts, in elements of this width. */
function indexIn(object: string, width: number): string {
  return `${object}[${quote(indexKey(width))}]`;
}

/** Where the struct starts, in bytes. */
function offsetIn({ unit }: Layout, object: string): string {
  return `(${indexIn(object, unit)} * ${unit})`;
}

/** Where the field lies in the view of its type. */
function cellIn(object: string, { offset, width }: ScalarField): string {
  const start = indexIn(object, width);
  return offset === 0 ? start : `${start} + ${offset / width}`;
}
