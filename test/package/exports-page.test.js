// docs/exports.md has a section for each entry. The first column of its tables lists the entry's values and types, and
// "everything in [`ENTRY`]" stands for another entry's.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENTRIES } from "./entries.js";
import { exportedNames } from "./exported-names.js";

const ROOT = new URL("../../", import.meta.url);
const read = (file) => readFileSync(new URL(file, ROOT), "utf8");
const codeIn = (text) => [...text.matchAll(/`(.+?)`/g)].map(([, code]) => code);

const sections = new Map(
  read("docs/exports.md")
    .split(/^## /m)
    .slice(1)
    .flatMap((section) => codeIn(section.split("\n")[0]).map((entry) => [entry, section])),
);

/** The names in an entry's tables whose first column has this header. */
function listed(entry, header) {
  const section = sections.get(entry);
  const rows = [...section.matchAll(new RegExp(`^\\| ${header} \\|.*\\n.*\\n((?:\\|.*\\n)+)`, "gm"))];
  const own = rows.flatMap(([, body]) => body.match(/^\|.*?\|/gm).flatMap(codeIn));
  const included = /everything in\s\[`(.+?)`\]/.exec(section)?.[1];
  return [...own, ...(included ? listed(included, header) : [])].sort();
}

const entries = Object.entries(JSON.parse(read("package.json")).exports)
  .filter(([key]) => key !== "./package.json")
  .map(([key, conditions]) => [key.replace(".", "liquid-compiler"), conditions.default]);

test("the page has a section for each entry", () => {
  expect([...sections.keys()].sort()).toEqual(entries.map(([entry]) => entry).sort());
});

describe.each(entries.filter(([, built]) => built))("%s", (entry, built) => {
  test("the page lists exactly its values", () => {
    expect(listed(entry, "Value")).toEqual(ENTRIES[entry].toSorted());
  });

  test("the page lists exactly its types", () => {
    const source = new URL(built.replace("dist", "src").replace(/\.js$/, ".ts"), ROOT);
    const types = exportedNames(source).filter((name) => !ENTRIES[entry].includes(name));
    expect(listed(entry, "Type")).toEqual(types.sort());
  });
});
