// What each class adds to a program's download.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const CLASSES = {
  "@pool/baal": ["Baal", "MemoryPool", "RangeAllocator", "SharedMemoryPool"],
  "@pool/block": ["BlockAllocator", "ColumnPool"],
  "@pool/chunked": ["Arena", "ChunkPool", "SharedChunkPool"],
  "@pool/core/snapshot": ["Snapshot"],
};

/** The bytes of a bundle of each class alone, minified and gzipped. */
export async function bundleSizes(): Promise<Record<string, number>> {
  const { build } = await import("esbuild");
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const sizes: Record<string, number> = {};
  for (const [from, names] of Object.entries(CLASSES)) {
    for (const name of names) {
      const { outputFiles } = await build({
        stdin: { contents: `export { ${name} } from "${from}";`, resolveDir },
        bundle: true,
        format: "esm",
        minify: true,
        write: false,
      });
      sizes[name] = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    }
  }
  return sizes;
}
