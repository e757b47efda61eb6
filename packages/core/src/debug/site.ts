/** A call stack. The host formats it only when it is read. */
export interface Site {
  readonly stack?: string;
}

/** The stack of whoever called `entry`. */
export function siteOf(entry: object): Site {
  const { captureStackTrace } = Error as { captureStackTrace?(site: Site, above: object): void };
  const site = captureStackTrace ? {} : new Error();
  captureStackTrace?.(site, entry);
  return site;
}

export function stackOf(site: Site | undefined): string {
  return site?.stack?.replace(/^Error.*\n/, "") ?? "    (a call that was not watched)";
}

/** Where an allocation began and, if it has, ended. */
export interface History {
  allocated: Site | undefined;
  freed?: Site;
}

export function tell({ allocated, freed }: History): string {
  return `\nallocated at:\n${stackOf(allocated)}${freed ? `\nfreed at:\n${stackOf(freed)}` : ""}`;
}

/** Makes each function take the site of its caller as its first argument. */
export function withSites(
  methods: Record<string, (site: Site, ...args: never[]) => unknown>,
): Record<string, (...args: never[]) => unknown> {
  const entries = Object.entries(methods).map(([name, method]) => {
    const entry = (...args: never[]): unknown => method(siteOf(entry), ...args);
    return [name, entry];
  });
  return Object.fromEntries(entries);
}
