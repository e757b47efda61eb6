import { useEffect, useState } from "preact/hooks";

const NAMES = ["text", "muted", "line", "sunken", "accent", "accent-soft", "warm", "good"] as const;
export type Colour = (typeof NAMES)[number];
export type Palette = Record<Colour, string>;

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(
    NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)]),
  ) as Palette;
}

/** The style sheet's colours, for canvases. Follows a switch between light and dark. */
export function usePalette(): Palette {
  const [palette, setPalette] = useState(readPalette);
  useEffect(() => {
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    const update = () => setPalette(readPalette());
    scheme.addEventListener("change", update);
    return () => scheme.removeEventListener("change", update);
  }, []);
  return palette;
}
