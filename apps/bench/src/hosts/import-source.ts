// Node imports no blob URL, and Bun no long data URL.
import type { ImportSource } from "./session";

export const importBlob: ImportSource = (source) =>
  import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));

export const importData: ImportSource = (source) =>
  import(`data:text/javascript,${encodeURIComponent(source)}`);
