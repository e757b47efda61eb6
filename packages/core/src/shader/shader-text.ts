import { badOption } from "../checks";
import { fail, show } from "../error";
import { runtimeOf, type StructRuntime } from "../struct/runtime";
import type { StructLayout } from "../struct/types";
import { GLSL } from "./glsl";
import type { Language, Member } from "./language";
import { WGSL } from "./wgsl";

const OWNER = "shaderText";

/**
 * The declarations of these structs under these names: WGSL for the layout "wgsl", and GLSL ES 3.00
 * for "std140". A nested struct comes before its user.
 * @throws `INVALID_OPTION` for the layout "c" or mixed layouts, a nested struct that is not among
 * them, or a name that the language forbids.
 */
export function shaderText(structs: { readonly [name: string]: StructLayout }): string {
  const byName = "structs by name, such as { Light }";
  if (typeof structs !== "object" || structs === null) {
    badOption(OWNER, "the argument", structs, byName);
  }
  if (Array.isArray(structs) || runtimeOf(structs)) {
    refuse(`a struct has no name of its own; pass ${byName}`);
  }
  const named = Object.entries(structs).map(([name, type]): [string, StructRuntime] => [
    name,
    runtimeOf(type) ?? badOption(OWNER, show(name), type, "a struct"),
  ]);
  if (named.length === 0) return "";
  const declarations = new Declarations(named, languageOf(named));
  for (const [name, runtime] of named) declarations.add(name, runtime);
  return declarations.texts.join("\n");
}

function languageOf(named: [string, StructRuntime][]): Language {
  const [[first, { layout }]] = named;
  for (const [name, other] of named) {
    const has = `${show(name)} has the layout "${other.layout}"`;
    if (other.layout === "c") {
      fail("INVALID_OPTION", OWNER, `${has}, which no shader reads; give it "wgsl" or "std140"`);
    }
    if (other.layout !== layout) {
      fail("INVALID_OPTION", OWNER, `${has}, and ${show(first)} has "${layout}"; pass them apart`);
    }
  }
  return layout === "wgsl" ? WGSL : GLSL;
}

class Declarations {
  readonly texts: string[] = [];
  /** The levels of each struct that is declared so far. */
  private readonly depths = new Map<string, number>();

  constructor(
    private readonly named: [string, StructRuntime][],
    private readonly language: Language,
  ) {}

  /** Declares a struct after those that it nests, unless that has happened. Returns its levels. */
  add(name: string, runtime: StructRuntime): number {
    const { language, depths } = this;
    const known = depths.get(name);
    if (known) return known;
    if (!language.allows(name) || !language.allowsForStruct(name)) {
      refuse(`${language.name} forbids the name ${show(name)} for a struct; rename that struct`);
    }
    let depth = 1;
    const members = runtime.fields.map(({ name: field, element, typeName, length }): Member => {
      const where = `the field ${show(field)} of ${show(name)}`;
      if (!language.allows(field)) {
        refuse(`${where} has a name that ${language.name} forbids; rename that field`);
      }
      if (typeof element === "string") {
        return { name: field, type: typeName, isStruct: false, length };
      }
      const [type] =
        this.named.find(([, each]) => each === element) ??
        refuse(`${where} is a struct that has no name here; pass that struct too`);
      depth = Math.max(depth, this.add(type, element) + 1);
      if (depth > language.deepest) {
        refuse(`${where} makes more than ${language.deepest} levels of structs; flatten one`);
      }
      return { name: field, type, isStruct: true, length };
    });
    depths.set(name, depth);
    this.texts.push(language.declare(name, members, runtime));
    return depth;
  }
}

function refuse(message: string): never {
  return fail("INVALID_OPTION", OWNER, message);
}
