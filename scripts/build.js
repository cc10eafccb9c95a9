// Transpiles src to dist. Types are checked, and declarations written, by tsc.

import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const sources = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));

rmSync("dist", { recursive: true, force: true });
await build({ entryPoints: sources.map((name) => `src/${name}`), outbase: "src", outdir: "dist", target: "es2022" });
