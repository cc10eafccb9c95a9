import { cpSync } from "node:fs";
import Eleventy from "@11ty/eleventy";
import liquid from "liquid-compiler/eleventy";
import { expect, onTestFinished } from "vitest";
import { folderOf, writeFiles } from "./files.js";

let sites = 0;

/** Eleventy works in the current folder, and caches by path, so each site has an input folder of its own name. */
export function enter(files) {
  const input = `site${sites++}`;
  const before = process.cwd();
  process.chdir(folderOf({}));
  onTestFinished(() => process.chdir(before));
  writeFiles(input, files);
  return input;
}

export function open(input, configure, options) {
  const config = (eleventyConfig) => {
    if (options) eleventyConfig.addPlugin(liquid, { dialect: "shopify", ...options });
    configure?.(eleventyConfig);
  };
  const eleventy = new Eleventy(input, "_site", { config, configPath: false, quietMode: true });
  eleventy.disableLogger();
  return eleventy;
}

export async function pagesOf(eleventy) {
  return Object.fromEntries((await eleventy.toJSON()).map(({ url, content }) => [url, content]));
}

/** The pages, once both engines have agreed on them. */
export async function compare(input, configure, options = {}) {
  cpSync(input, `${input}-copy`, { recursive: true });
  const pages = await pagesOf(open(input, configure, options));
  expect(pages).toEqual(await pagesOf(open(`${input}-copy`, configure)));
  return pages;
}

export async function faultOf(eleventy) {
  const messages = [];
  let error = await eleventy.toJSON().then(
    () => expect.fail("the build succeeded"),
    (thrown) => thrown,
  );
  for (; error; error = error.originalError ?? error.cause) messages.push(error.message);
  return messages.join("\n");
}
