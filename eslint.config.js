import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noImportCycles } from "./scripts/no-import-cycles.js";

/** Each folder may import from those before it. */
const LAYERS = [
  "runtime",
  "source",
  "lexer",
  "parser",
  "analysis",
  "interpreter",
  "codegen",
  "dialects",
  "environment",
  "liquidjs",
  "build",
  "adapters",
  "cli",
];
/** Layers that do not import from some of those before them either. */
const INDEPENDENT = { codegen: ["interpreter"], dialects: ["interpreter", "codegen"] };
/** The visitors of each back end recurse on one another, so their files may import each other. */
const VISITORS = [
  "^src/interpreter/(nodes/|expressions/|functions\\.ts)",
  "^src/codegen/nodes/",
  "^src/codegen/expressions/",
];
const NODE_LAYERS = ["build", "adapters", "cli"];
const FILE_LOADERS = ["src/environment/loaders/{file-system,package}.ts"];

function restrictImports(layer, allowsNode) {
  const later = [...LAYERS.slice(LAYERS.indexOf(layer) + 1), ...(INDEPENDENT[layer] ?? [])];
  const patterns = [{ regex: `^(\\.\\./)+(index|node)\\.js$`, message: "Import from the file that defines it." }];
  if (later.length > 0) patterns.push({ regex: `^(\\.\\./)+(${later.join("|")})/`, message: "Imports run one way." });
  if (!allowsNode)
    patterns.push({
      regex: "^node:|/(file-system|package)\\.js$",
      message: "This runs outside Node too.",
    });
  if (layer === "runtime") patterns.push({ regex: "^[^.]", message: "The runtime ships to browsers, alone." });
  return { "no-restricted-imports": ["error", { patterns }] };
}

export default defineConfig(
  globalIgnores(["dist", "**/generated", "**/_site"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { project: { rules: { "no-import-cycles": noImportCycles } } },
    rules: {
      "project/no-import-cycles": ["error", ...VISITORS],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Turning any value into text is this project's trade.
      "@typescript-eslint/no-base-to-string": "off",
      // An async twin has to reject, and not throw, even when it has nothing to wait for.
      "@typescript-eslint/require-await": "off",
      // Liquid's whitespace and Ruby's escapes are control characters.
      "no-control-regex": "off",
    },
  },
  LAYERS.map((layer) => ({ files: [`src/${layer}/**`], rules: restrictImports(layer, NODE_LAYERS.includes(layer)) })),
  { files: FILE_LOADERS, rules: restrictImports("environment", true) },
  { files: ["examples/**"], languageOptions: { globals: globals.browser } },
  { files: ["examples/**/*.ts"], extends: [typescript.configs.recommended] },
);
