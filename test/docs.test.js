// Runs the examples in the READMEs and in docs/, and checks their links.
//
// - A `liquid` block, an optional `json` block of data, then a `text` block with the output. JSON after the word
//   `liquid` gives the environment's options.
// - A `liquid partial=NAME` block is a partial for the examples on its page.
// - A row of a table that ends in the columns Example and Output.
// - A `js` block runs as a module, unless it is marked `no-run`. `expression; // => value` is asserted.
// - A `file=PATH` block is a part of a walkthrough, which test/package/walkthroughs.test.js follows.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Environment, UNTRUSTED_LIMITS } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { DEFAULT_SYNTAX, ENVIRONMENT_OPTIONS, RENDER_OPTIONS } from "../dist/environment/options/schemas.js";
import { stopClock } from "./support/clock.js";
import { anchorsOf, blocksOf, exampleRowsOf, instrument, linksOf } from "./support/markdown.js";
import { render } from "./support/render.js";

const ROOT = new URL("../", import.meta.url);
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(new URL("docs/", ROOT)).map((file) => `docs/${file}`),
  ...readdirSync(new URL("examples/", ROOT)).map((folder) => `examples/${folder}/README.md`),
].filter((file) => file.endsWith(".md") && existsSync(new URL(file, ROOT)));

const read = (file) => readFileSync(new URL(file, ROOT), "utf8");

function isBroken(link, file) {
  const url = new URL(link, new URL(file, ROOT));
  if (!existsSync(url)) return true;
  return url.hash !== "" && !anchorsOf(readFileSync(url, "utf8")).includes(url.hash.slice(1));
}

async function runModule(code) {
  stopClock();
  const checked = new Set();
  globalThis.checkExample = (actual, expected, number) => {
    checked.add(number);
    expect(actual).toEqual(expected);
  };
  const { module, claims } = instrument(code, "checkExample", (name) => import.meta.resolve(name));
  // A data: URL is no place from which `require` can find a package.
  const located = module.replaceAll("import.meta.url", JSON.stringify(import.meta.url));
  await import(`data:text/javascript;base64,${Buffer.from(located).toString("base64")}`);
  expect(checked.size, "the claims that were reached").toBe(claims);
}

describe.each(PAGES)("%s", (file) => {
  const page = read(file);
  const blocks = blocksOf(page);
  const partials = Object.fromEntries(
    blocks.filter(({ info }) => info.startsWith("partial=")).map(({ info, text }) => [info.slice(8), text]),
  );

  blocks.forEach(({ language, info, text, line }, index) => {
    if (info.startsWith("file=")) return;
    if (language === "js" && info !== "no-run") test(`the module at line ${line}`, () => runModule(text));
    if (language !== "liquid" || info.startsWith("partial=") || info === "no-run") return;
    const data = blocks[index + 1]?.language === "json" ? blocks[index + 1] : undefined;
    const output = blocks[index + (data ? 2 : 1)];
    if (output?.language !== "text") return;
    test(`the template at line ${line}`, async () => {
      const actual = await render(text, data && JSON.parse(data.text), { partials, ...(info && JSON.parse(info)) });
      expect(actual.replace(/\n$/, "")).toBe(output.text);
    });
  });

  // The rows share the data of the page's `json data` block, which may go on to give the environment's options.
  const shared = blocks.find(({ language, info }) => language === "json" && info.startsWith("data"));
  for (const { source, output, line } of exampleRowsOf(page)) {
    test(`the row at line ${line}`, async () => {
      const options = { partials, ...JSON.parse(shared?.info.slice(4) || "{}") };
      expect(await render(source, shared && JSON.parse(shared.text), options)).toBe(output);
    });
  }

  test("links lead to files and headings that exist", () => {
    expect(linksOf(page).filter((link) => isBroken(link, file))).toEqual([]);
  });
});

describe("the reference", () => {
  const [standard, extra] = [new Environment(), new Environment({ extra: true })];
  const onlyExtra = (kind) => [...extra[kind].keys()].filter((name) => !standard[kind].has(name));
  const heading = (name) => `^### \\\\?${name}$`;
  const row = (name) => `^\\| (\`\\w+\`, )*\`${name}[\`:]`;
  const mention = (name) => `(^### |\`|\\| |\\{% )${name}\\b`;

  test.each([
    ["language.md", "standard tag", [...standard.tags.keys()], heading],
    ["language.md", "syntax switch", Object.keys(DEFAULT_SYNTAX), row],
    ["filters.md", "standard filter", [...standard.filters.keys()], row],
    ["extras.md", "extra tag and filter", [...onlyExtra("tags"), ...onlyExtra("filters")], mention],
    [
      "embedding.md",
      "option and limit",
      Object.keys({ ...ENVIRONMENT_OPTIONS, ...RENDER_OPTIONS, ...UNTRUSTED_LIMITS }),
      row,
    ],
  ])("%s has every %s", (file, _, names, pattern) => {
    const page = read(`docs/${file}`);
    expect(names.filter((name) => !new RegExp(pattern(name), "m").test(page))).toEqual([]);
  });
});
