import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  build: { outDir: "../dist/web", emptyOutDir: true, target: "es2022" },
  worker: { format: "es" },
  preview: { host: "127.0.0.1" },
});
