// The only generated code in these packages. Each use has a plain fallback that behaves alike.
//
// V8 keeps type feedback for each function in the source, not for each closure. Library code that
// meets the objects of more than four classes goes megamorphic: it stops inlining, and boxes the
// doubles that it passes on. A fresh copy of that code for each class stays monomorphic.
import type { Space } from "./space";
import { VIEWS, viewNameOf } from "./struct/field-views";
import type { Zero } from "./struct/fill";
import { type Field, isScalar, jsTypeOf, type ScalarField } from "./struct/layout";
import type { ObjectClass } from "./struct/object-class";

let compiled = 0;
let canCompile = true;

/** The value of the expression `source`. Undefined where the host forbids compiling. */
function compile<T>(source: string): T | undefined {
  if (!canCompile) return undefined;
  try {
    // The number defeats the compilation cache, whose hits share their feedback.
    return new Function(`"use strict";return ${source}//${compiled++}`)();
  } catch (error) {
    // Asking again would only repeat a content security report.
    if (error instanceof EvalError) canCompile = false;
    return undefined;
  }
}

/**
 * Calls a fresh copy of `factory`, or `factory` itself where the host forbids compiling or a build
 * tool has tied its source to outside helpers.
 *
 * The factory must use nothing but its arguments and the language's globals, and must have no
 * effect beyond its result. Only its own source is compiled: user data stays in the arguments.
 */
export function specialize<Args extends unknown[], Result>(
  factory: (...args: Args) => Result,
): (...args: Args) => Result {
  const copy = compile<typeof factory>(`${factory}`) ?? factory;
  return (...args) => {
    try {
      return copy(...args);
    } catch {
      return factory(...args);
    }
  };
}

/** What a generated struct class leaves to ordinary code. */
export interface StructHelpers {
  attach(object: object, space: Space): void;
  zero: Zero;
  store(object: object, fieldIndex: number, value: unknown): void;
  fillSlowly(object: object, offset: number, init: unknown): void;
}

/**
 * The class of a struct's objects. Field names are the only user text, and go in as JSON strings.
 *
 * A double is boxed unless its accessor is inlined, and only functions of up to 27 bytes of
 * bytecode are inlined however many a loop calls. So an accessor is one bare element access, an
 * object keeps its index ready for each element width, and its views are under a plain key, which
 * takes one byte less to read than a private one.
 */
export function compileStructClass(
  fields: Field[],
  byteLength: number,
  alignment: number,
  helpers: StructHelpers,
): ObjectClass | undefined {
  const scalars = fields.filter(isScalar);
  const widths = [...new Set([alignment, ...scalars.map(({ width }) => width)])];
  const views = `[${JSON.stringify(VIEWS)}]`;
  const offset = `(object.#in${alignment} * ${alignment})`;

  const accessors = scalars.map((field) => {
    const key = JSON.stringify(field.name);
    const cell = `this${views}.${viewNameOf(field.element)}[${indexSource("this", field)}]`;
    const [read, written] =
      field.element === "bool" ? [`${cell} !== 0`, "+!!value"] : [cell, "value"];
    return `get ${key}() { return ${read}; } set ${key}(value) { ${cell} = ${written}; }`;
  });

  // One statement for each field lets V8 optimise away the literal in `alloc({ x: 1.5 })`.
  const numbers = scalars.filter(({ element }) => jsTypeOf(element) === "number");
  const reads = numbers.map(({ name }, at) => `${JSON.stringify(name)}: v${at} = 0`);
  const wrong = numbers.map((_, at) => `typeof v${at} !== "number"`);
  const writes = numbers.map(
    (field, at) => `views.${field.element}[${indexSource("object", field)}] = v${at};`,
  );
  const others = fields.map((field, index) =>
    numbers.includes(field as ScalarField)
      ? ""
      : `if ((value = init[${JSON.stringify(field.name)}]) !== undefined) store(object, ${index}, value);`,
  );
  const isAllNumbers = numbers.reduce((sum, { width }) => sum + width, 0) === byteLength;

  const source = `function (attach, zero, store, fillSlowly) {
    let offsetOf, partsOf, fill;
    class Struct {
      ${widths.map((width) => `#in${width} = 0;`).join("")}
      ${scalars.length < fields.length ? "#parts;" : ""}
      constructor(space, offset) {
        attach(this, space);
        ${widths.map((width) => `this.#in${width} = offset >>> ${Math.log2(width)};`).join("")}
      }
      ${accessors.join("\n")}
      static {
        offsetOf = (object) => ${offset};
        ${scalars.length < fields.length ? "partsOf = (object) => (object.#parts ??= []);" : ""}
        fill = (object, init) => {
          if (init === undefined) return zero(object${views}, ${offset});
          if (typeof init === "object" && init !== null && init !== object) {
            let { ${reads.join(",")} } = init, views = object${views}, value;
            if (!(${wrong.join("||") || "false"})) {
              ${isAllNumbers ? "" : `zero(views, ${offset});`}
              ${writes.join("")}
              ${others.join("")}
              return;
            }
          }
          fillSlowly(object, ${offset}, init);
        };
      }
    }
    return { type: Struct, offsetOf, partsOf, fill };
  }`;
  const { attach, zero, store, fillSlowly } = helpers;
  return compile<(...helpers: unknown[]) => ObjectClass>(source)?.(attach, zero, store, fillSlowly);
}

function indexSource(object: string, { offset, width }: Field): string {
  return `${object}.#in${width}${offset === 0 ? "" : ` + ${offset / width}`}`;
}
