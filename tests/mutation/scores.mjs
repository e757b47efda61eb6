import { posix } from "node:path";

export const PASS_MARK = 90;
const STATUSES = ["killed", "endless", "survived", "not met"];

export const packageOf = ({ file }) => file.split("/")[1];
export const isDead = ({ status }) => status === "killed" || status === "endless";
export const scoreOf = (results) => (100 * results.filter(isDead).length) / results.length;
const folderOf = ({ file }) => posix.dirname(file).replace(/^packages\/(\w+)\/src\/?/, "$1/");

export function groupBy(items, keyOf) {
  const keys = [...new Set(items.map(keyOf))].sort();
  return keys.map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

/** A row for each package, and under it one for each of its folders. */
export function scoreTable(results) {
  const line = (name, cells) =>
    name.padEnd(24) + cells.map((cell) => `${cell}`.padStart(10)).join("");
  const row = (name, own) =>
    line(name, [
      own.length,
      ...STATUSES.map((status) => own.filter((result) => result.status === status).length),
      `${(Math.floor(10 * scoreOf(own)) / 10).toFixed(1)}%`,
    ]);
  const rows = groupBy(results, packageOf).flatMap(([name, own]) => [
    row(name, own),
    ...groupBy(own, folderOf).map(([folder, inside]) => row(`  ${folder}`, inside)),
  ]);
  return [line("", ["tried", ...STATUSES, "score"]), ...rows].join("\n");
}

export function describeSurvivor({ file, line, status, original, replacement }) {
  const brief = (code) => code.replace(/\s+/g, " ").replace(/^(.{70}).+/, "$1…");
  return `${file}:${line} ${status}: ${brief(original)}  →  ${brief(replacement)}`;
}
