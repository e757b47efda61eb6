// What two pools must have in common, for one to load the other's bytes. A file has it as JSON in ASCII.
import type { Reader } from "./reader";
import { wholeWords } from "./sinks";

/** The characters of a shape that a message shows. */
const SHOWN = 200;
/** Another writer may space its text out, but not to this many times ours. */
const MOST_SPACING = 16;
const NOT_PRINTABLE = /[^ -~]/g;

/** Filled up to a whole word with spaces. */
export function textOf(shape: object): string {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const text = JSON.stringify(shape).replace(NOT_PRINTABLE, escaped);
  return text.padEnd(wholeWords(text.length));
}

/** @throws `BAD_SNAPSHOT` unless the reader has this shape. */
export function checkShape(reader: Reader, shape: object): void {
  const expected = textOf(shape);
  let found = "";
  while (!reader.isDone && found.length < MOST_SPACING * (expected.length + SHOWN)) {
    const word = reader.word();
    found += String.fromCharCode(
      word & 0xff,
      (word >>> 8) & 0xff,
      (word >>> 16) & 0xff,
      word >>> 24,
    );
  }
  if (reader.isDone && isSame(shape, parsed(found))) return;
  let difference = 0;
  while (difference < found.length && found[difference] === expected[difference]) difference++;
  const from = Math.max(0, difference - SHOWN / 2);
  const shown = (text: string) =>
    (from > 0 ? "…" : "") +
    text
      .slice(from, from + SHOWN)
      .replace(NOT_PRINTABLE, "?")
      .trimEnd();
  reader.refuse(
    `the bytes are for a pool of ${shown(found)}, and this is one of ${shown(expected)}`,
    "make the pools as they were made for the save, and list them in that order",
  );
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isSame(ours: unknown, theirs: unknown): boolean {
  if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs) {
    return ours === theirs;
  }
  const entries = Object.entries(ours);
  return (
    Array.isArray(ours) === Array.isArray(theirs) &&
    entries.length === Object.keys(theirs).length &&
    entries.every(([key, value]) => isSame(value, Reflect.get(theirs, key)))
  );
}
