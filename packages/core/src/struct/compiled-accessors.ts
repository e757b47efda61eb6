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
  jsTypeOf,
  type Layout,
  type ScalarField,
  widthsOf,
} from "./layout";
import { arrayMaker, partsPlacer } from "./parts";
import type { Accessors } from "./plain-accessors";
import type { StandIns } from "./stand-ins";
import { indexKey } from "./state";

const quote = JSON.stringify;
/** Up to this many words, a loop beats the call to `copyWithin`. */
const SHORT_COPY = 32;

/** Faster twins of `plain`. Undefined where compiling is off. */
export function compileAccessors(
  layout: Layout,
  plain: Accessors,
  standIns: StandIns,
): Accessors | undefined {
  const { fields, byteLength, unit } = layout;
  const offset = (object: string) => `(${object}[${quote(indexKey(unit))}] * ${unit})`;

  const scalars = fields.filter(isScalar).map((field) => {
    const key = quote(field.name);
    const cell = `this["#views"].${viewNameOf(field.element, field.width)}[${index("this", field)}]`;
    const [read, written] =
      field.element === "bool" ? [`${cell} !== 0`, "+!!value"] : [cell, "value"];
    return `get ${key}() { return ${read}; }, set ${key}(value) { ${cell} = ${written}; },`;
  });

  const arrays = fields.filter(isTypedArray).map(
    (field) => `get ${quote(field.name)}() {
      const views = this["#views"], offset = ${offset("this")};
      views.u8;
      const array = views.arrays[${field.number}]?.[(offset / ${byteLength}) >>> 0];
      return array?.${isVectorList(field) ? "[0]." : ""}byteOffset === offset + ${field.offset}
        ? array
        : makeArray(views, fields[${fields.indexOf(field)}], offset);
    },`,
  );

  // One statement for each field lets V8 optimise away the literal in `alloc({ x: 1.5 })`.
  const numbers = fields.filter(isScalar).filter(({ element }) => jsTypeOf(element) === "number");
  const reads = numbers.map(({ name }, at) => `${quote(name)}: v${at} = 0`);
  const wrong = numbers.map((_, at) => `typeof v${at} !== "number"`);
  const writes = numbers.map(
    (field, at) => `views.${field.element}[${index("object", field)}] = v${at};`,
  );
  // The other fields go to a function of their own: V8 inlines only so much, and `fill` must be part of it.
  const others = fields.filter((field) => !numbers.includes(field as ScalarField));
  const values = others.map((_, at) => `o${at}`);
  const otherReads = others.map(({ name }, at) => `${quote(name)}: o${at}`);
  const stores = others.map(
    (field, at) =>
      `if (o${at} !== undefined) store(fields[${fields.indexOf(field)}], object, ${offset("object")}, o${at});`,
  );
  const hasOthers = values.map((value) => `${value} !== undefined`).join("||") || "false";
  const isAllNumbers = numbers.reduce((sum, { width }) => sum + width, 0) === byteLength;

  const wordKey = quote(indexKey(unit));
  const words = byteLength / 4;
  const copy =
    unit >= 4 && words <= SHORT_COPY
      ? `const { i32 } = object["#views"], to = freed[${wordKey}] * ${unit / 4}, from = object[${wordKey}] * ${unit / 4};
        for (let word = 0; word < ${words}; word++) i32[to + word] = i32[from + word];`
      : `object["#views"].u8.copyWithin(${offset("freed")}, ${offset("object")}, ${offset("object")} + ${byteLength});`;
  const exchanges = widthsOf(layout).map((width) => {
    const key = quote(indexKey(width));
    return `index = object[${key}]; object[${key}] = freed[${key}]; freed[${key}] = index;`;
  });
  const placeParts = `placeParts(object, ${offset("object")}); placeParts(freed, ${offset("freed")});`;

  const source = `(fields, zero, store, makeArray, plain, placeParts, standIns) => {
  const { fill: fillSlowly } = plain;
  const offsetOf = (object) => (standIns.isInUse ? plain.offsetOf(object) : ${offset("object")});
  const clear = (object) => zero(object["#views"], offsetOf(object));
  function storeOthers(object, ${values}) { ${stores.join("")} }
  return {
    place: plain.place,
    move(object, freed) {
      try {
        // Before anything changes: these throw for a frozen object.
        object[${wordKey}] += 0;
        freed[${wordKey}] += 0;
      } catch {
        return plain.move(object, freed);
      }
      let index;
      ${copy}
      ${exchanges.join("")}
      ${fields.some(isPart) ? placeParts : ""}
    },
    fields: { ${scalars.join("")} ${arrays.join("")} },
    offsetOf,
    fill(object, init) {
      if (init === undefined) return clear(object);
      if (typeof init === "object" && init !== null && init !== object && !standIns.isInUse) {
        const { ${[...reads, ...otherReads]} } = init, views = object["#views"];
        if (!(${wrong.join("||") || "false"})) {
          ${isAllNumbers ? "" : `zero(views, ${offset("object")});`}
          ${writes.join("")}
          if (${hasOthers}) storeOthers(object, ${values});
          return;
        }
      }
      fillSlowly(object, init);
    },
  };
  }`;
  const make = compile<(...helpers: unknown[]) => Accessors>(source);
  return make?.(
    fields,
    zeroFor(layout),
    storeField,
    arrayMaker(layout),
    plain,
    partsPlacer(layout),
    standIns,
  );
}

function index(object: string, { offset, width }: ScalarField): string {
  return `${object}[${quote(indexKey(width))}]${offset === 0 ? "" : ` + ${offset / width}`}`;
}
