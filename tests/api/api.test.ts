// The public API, as the built declarations give it. After an addition: npm test -- api.test --update
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const ENTRIES = [
  "baal/index",
  "block/index",
  "chunked/index",
  "core/index",
  "core/debug",
  "core/memfd",
  "core/snapshot",
  "core/trace",
];
const fileOf = (entry) =>
  fileURLToPath(new URL(`../../packages/${entry.replace("/", "/dist/")}.d.ts`, import.meta.url));
const program = ts.createProgram(ENTRIES.map(fileOf), {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
const isPublic = (node) =>
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

/** A class with all its public members, inherited ones too, since its bases are not exported. */
function describeClass(symbol): string {
  const [declaration] = symbol.declarations;
  const members = [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)]
    .flatMap((type) => type.getProperties())
    .flatMap((member) => member.declarations ?? [])
    .filter((node) => isPublic(node) && node.getSourceFile().fileName.includes("/dist/"));
  const lines = [
    ...declaration.members.filter(ts.isConstructorDeclaration).map(print),
    ...members.map(print).toSorted(),
  ];
  const parameters = declaration.typeParameters
    ? `<${declaration.typeParameters.map(print).join(", ")}>`
    : "";
  return `class ${symbol.name}${parameters} {\n${lines.join("\n").replace(/^/gm, "    ")}\n}`;
}

function describeExport(entry, exported): string {
  const symbol =
    exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const isOwn = symbol.declarations[0]
    .getSourceFile()
    .fileName.includes(`/${entry.split("/")[0]}/dist/`);
  if (!isOwn) return `export { ${exported.name} } from "@pool/core";`;
  return symbol.flags & ts.SymbolFlags.Class
    ? describeClass(symbol)
    : symbol.declarations.map(print).join("\n");
}

test.each(ENTRIES)("the API of %s is the one on record", async (entry) => {
  const exports = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))),
  );
  const sorted = exports.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const text = `${sorted.map((exported) => describeExport(entry, exported)).join("\n\n")}\n`;
  await expect(text).toMatchFileSnapshot(`${entry.replace("/index", "").replace("/", "-")}.txt`);
});
