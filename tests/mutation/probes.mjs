// Rewrites source so that it sets `$met[id]` whenever that mutant could have made a difference.
// A test that leaves the flag clear cannot kill the mutant, and so is never run against it.
import { parseSync, traverse } from "@babel/core";
import MagicString from "magic-string";

const EFFECTS = /^((Optional)?Call|New|Assignment|Update|Await|Yield|TaggedTemplate)Expression$/;
const BOUNDS = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };

// A replacement is parsed out of its context, so what only that would allow must pass.
const parserOpts = { plugins: ["typescript"], errorRecovery: true };
const parse = (text) => parseSync(text, { configFile: false, babelrc: false, parserOpts });

export function withProbes(text, mutants) {
  const byRange = new Map();
  for (const mutant of mutants) {
    const range = `${mutant.start}-${mutant.end}`;
    byRange.set(range, [...(byRange.get(range) ?? []), mutant]);
  }

  const probes = new Map();
  traverse(parse(text), {
    exit(path) {
      const range = `${path.node.start}-${path.node.end}`;
      for (const mutant of byRange.get(range) ?? []) {
        const place = placeFor(path);
        const probe = place === path ? probeFor(path, mutant) : reached;
        probes.set(place.node, [
          ...(probes.get(place.node) ?? []),
          [probe, `$met[${mutant.id}]=1`],
        ]);
      }
      byRange.delete(range);
    },
  });
  if (byRange.size > 0) throw new Error(`no syntax is at ${[...byRange.keys()]}`);

  const code = new MagicString(text);
  const innerFirst = [...probes].sort(([a], [b]) => a.end - a.start - (b.end - b.start));
  for (const [node, list] of innerFirst) {
    const boundsFirst = list.toSorted(([a], [b]) => (b === atBound) - (a === atBound));
    for (const [probe, flag] of boundsFirst) probe(code, node, flag);
  }
  return code.toString();
}

/** The nearest block or expression that can be wrapped, and still mean the same. */
function placeFor(path) {
  return path.find(
    (each) =>
      each.isProgram() ||
      each.isBlockStatement() ||
      (each.isExpression() &&
        !["object", "callee", "tag", "key"].includes(each.key) &&
        !each.parentPath.isTSNonNullExpression() &&
        !each.parentPath.isUnaryExpression({ operator: "delete" })),
  );
}

function probeFor(path, { mutator, replacement }) {
  if (mutator === "EqualityOperator" && movesBound(path.node, replacement)) return atBound;
  if (/^(true|false)$/.test(replacement) && path.isExpression() && !hasEffects(path))
    return unlike(replacement, path.key === "test");
  return reached;
}

function movesBound({ operator }, replacement) {
  return parse(replacement).program.body[0].expression.operator === BOUNDS[operator];
}

function hasEffects(path) {
  let found = EFFECTS.test(path.type);
  path.traverse({
    enter({ type }) {
      found ||= EFFECTS.test(type);
    },
  });
  return found;
}

function wrap(code, { start, end }, before, after) {
  code.prependRight(start, before).appendLeft(end, after);
}

function reached(code, node, flag) {
  if (node.type === "Program") code.prepend(`${flag};`);
  else if (node.type === "BlockStatement") code.appendLeft(node.start + 1, `${flag};`);
  else wrap(code, node, `(${flag},`, ")");
}

/** A condition that is replaced by `constant` differs only when it has another value. */
const unlike = (constant, isTest) => (code, node, flag) =>
  wrap(code, node, `(($v)=>(${isTest ? "!!" : ""}$v!==${constant}&&(${flag}),$v))(`, ")");

/** `<` and `<=` differ only for equal operands. */
function atBound(code, node, flag) {
  const { operator, left, right } = node;
  const at = left.end + code.original.slice(left.end, right.start).indexOf(operator);
  code.update(at, at + operator.length, ",");
  wrap(code, node, `(($a,$b)=>($a<=$b&&$a>=$b&&(${flag}),$a${operator}$b))(`, ")");
}
