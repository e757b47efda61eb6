// Finds each place in the source that words a PoolError.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const PACKAGES = fileURLToPath(new URL("../../packages", import.meta.url));

export interface Place {
  file: string;
  /** The lines of the callee, from 1: one of them is in the stack of an error that it raises. */
  lines: number[];
  text: string;
}

/** A place is `new PoolError`, or a call that is given text and never returns, as `fail` is. */
export function findPlaces(): Place[] {
  const files = readdirSync(PACKAGES).flatMap((name) =>
    readdirSync(join(PACKAGES, name, "src"), { recursive: true })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => join(PACKAGES, name, "src", path)),
  );
  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.esnext.d.ts"],
    types: [],
    paths: {
      "@pool/core": [join(PACKAGES, "core/src/index.ts")],
      "@pool/core/*": [join(PACKAGES, "core/src/*/index.ts")],
    },
  });
  const checker = program.getTypeChecker();
  const isText = (node) =>
    checker.isTypeAssignableTo(checker.getTypeAtLocation(node), checker.getStringType()) &&
    !(checker.getTypeAtLocation(node).flags & (ts.TypeFlags.Any | ts.TypeFlags.Never));
  const neverReturns = (callee) =>
    checker
      .getTypeAtLocation(callee)
      .getNonNullableType()
      .getCallSignatures()
      .some((signature) => signature.getReturnType().flags & ts.TypeFlags.Never);
  const isPlace = (node) =>
    ts.isNewExpression(node)
      ? node.expression.getText() === "PoolError"
      : ts.isCallExpression(node) && neverReturns(node.expression) && node.arguments.some(isText);

  const places: Place[] = [];
  const visit = (node) => {
    if (isPlace(node)) places.push(placeOf(node));
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return places;
}

function placeOf(call): Place {
  const source = call.getSourceFile();
  const lineAt = (position) => source.getLineAndCharacterOfPosition(position).line + 1;
  return {
    file: source.fileName.slice(PACKAGES.length + 1),
    lines: [lineAt(call.getStart()), lineAt(call.expression.getEnd())],
    text: call.getText().replace(/\s+/g, " "),
  };
}

export function unreached(places: Place[], stacks: string[]): string[] {
  const all = stacks.join("\n").replaceAll("\\", "/");
  return places
    .filter(({ file, lines }) => !lines.some((line) => all.includes(`/packages/${file}:${line}:`)))
    .map(({ file, lines, text }) => `packages/${file}:${lines[0]} ${text}`);
}
