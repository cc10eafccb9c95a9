const RUNTIME = [
  "Drop",
  "FilterError",
  "LimitError",
  "LiquidError",
  "LiquidSyntaxError",
  "TemplateNotFoundError",
  "UndefinedError",
  "UnknownFilterError",
  "expose",
  "float",
  "fromDrop",
  "keyedMap",
  "safe",
];

const MAIN = [
  ...RUNTIME,
  "ChoiceLoader",
  "Environment",
  "FetchLoader",
  "MapLoader",
  "Template",
  "UNTRUSTED_LIMITS",
  "template",
].sort();

/** The names that LiquidJS 10.31 exports. */
const LIQUIDJS = `AssertionError AssignTag BlockTag BreakTag CaptureTag CaseTag CommentTag Context ContinueTag CycleTag
  DecrementTag Drop EchoTag Expression Filter ForTag Hash IfTag IncludeTag IncrementTag InlineCommentTag LayoutTag Liquid
  LiquidError LiquidTag LookupType Output ParseError ParseStream Parser RawTag RenderError RenderTag TablerowTag Tag
  TagToken Token TokenKind TokenizationError Tokenizer TypeGuards UndefinedVariableError UnlessTag Value Variable analyze
  analyzeSync assert createTrie defaultOperators defaultOptions evalQuotedToken evalToken evalTokenValue filters isFalsy
  isTruthy tags toPromise toValue toValueSync version`.split(/\s+/);

/** All that each entry exports. Whatever is released stays supported, so a change here is a decision. */
export const ENTRIES = {
  "liquid-compiler": MAIN,
  "liquid-compiler/interpreter": MAIN,
  "liquid-compiler/runtime": RUNTIME,
  "liquid-compiler/dialects": ["jekyll", "liquidjs", "shopifyTheme"],
  "liquid-compiler/liquidjs": LIQUIDJS,
  "liquid-compiler/node": ["FileSystemLoader", "PackageLoader", "expressEngine"],
  "liquid-compiler/build": ["build", "defineConfig"],
  "liquid-compiler/vite": ["default"],
  "liquid-compiler/esbuild": ["default"],
  "liquid-compiler/rollup": ["default"],
  "liquid-compiler/webpack": ["default"],
  "liquid-compiler/eleventy": ["default"],
};

/** These run in build tools, and `require` gives their ES modules. The others have real CommonJS. */
const TOOL_ENTRY = /\/(build|vite|esbuild|rollup|webpack|eleventy)$/;

export const LIBRARY_ENTRIES = Object.keys(ENTRIES).filter((entry) => !TOOL_ENTRY.test(entry));

/** A script that fails unless `import` and `require` give every entry's names, and one copy each of every class. */
export const CHECK_ENTRIES = `
  import assert from "node:assert/strict";
  import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  for (const [entry, names] of Object.entries(${JSON.stringify(ENTRIES)})) {
    const [imported, required] = [await import(entry), require(entry)];
    assert.deepEqual(Object.keys(imported), names, entry + " exports " + Object.keys(imported));
    assert.deepEqual(Object.keys(required).sort(), names, entry);
    if (imported.default) assert.equal(required, imported.default, entry);
  }
  for (const load of [(entry) => import(entry), require]) {
    const [main, runtime] = [await load("liquid-compiler"), await load("liquid-compiler/runtime")];
    for (const name of Object.keys(runtime)) assert.equal(main[name], runtime[name], name);
    assert.equal(main.template("{{ a | plus: 2 }}").render({ a: runtime.float(1) }), "3.0");
  }`;
