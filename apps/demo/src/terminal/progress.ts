// Progress goes to standard error, and only on a terminal, so that pipes and logs stay clean.
const CLEAR_LINE = "\r\x1b[K";

export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`${CLEAR_LINE}${text}…`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
