/** From 1 to `most`. Each step of `scale` adds `most`, so that no seed makes a large pool small. */
export const countFor = (seed: number, most: number, scale: number) =>
  most * (scale - 1) + 1 + (seed % most);
