import { ITEM_BYTES } from "./item";

const UNITS = ["KiB", "MiB", "GiB", "TiB", "PiB"];

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const power = Math.floor(Math.log2(bytes) / 10);
  return `${formatNumber(bytes / 1024 ** power, 2)} ${UNITS[power - 1]}`;
}

export function counted(count: number, noun: string): string {
  return `${formatNumber(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatNumber(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits);
}

export const WORKLOAD_TITLES = {
  whole: "The whole trace",
  small: `Its calls of at most ${ITEM_BYTES} bytes, as ${ITEM_BYTES}-byte items`,
};
