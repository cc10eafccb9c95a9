import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the built page be served from any folder.
  base: "./",
  build: { outDir: "generated", target: "es2022", modulePreload: false, chunkSizeWarningLimit: 800 },
  worker: { format: "es" },
  preview: { host: "127.0.0.1", port: Number(process.env.PORT ?? 3000) },
});
