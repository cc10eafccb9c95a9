import { execFile } from "node:child_process";
import { cp, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const EXAMPLE = new URL("../examples/eleventy/", import.meta.url);
const ENGINES = { builtIn: "site.js", plugin: "eleventy.config.js" };

/** Each build is a new process, as it is for a user, and is timed from loading Eleventy to the last file written. */
const BUILD = `
  import { createHash } from "node:crypto";
  const start = performance.now();
  const { default: Eleventy } = await import(${JSON.stringify(import.meta.resolve("@11ty/eleventy"))});
  const [, pages] = await new Eleventy("src", "_site", { configPath: process.argv[1], quietMode: true }).write();
  const milliseconds = performance.now() - start;
  const hash = createHash("sha256");
  for (const { url, content } of pages.sort((a, b) => (a.url < b.url ? -1 : 1))) hash.update(url + content);
  console.log(JSON.stringify({ milliseconds, pages: pages.length, hash: hash.digest("hex") }));`;

function post(number) {
  const date = new Date(Date.UTC(2020, 0, number)).toISOString();
  return `---\ntitle: Post ${number}\ndate: ${date}\ntopic: topic${number % 10}\n---
Post ${number} of *{{ site.title }}* is about {{ topic | upcase }}.

${"Tea is mostly water, and the rest is patience. ".repeat(20)}

{% note "tip" %}{% for step in (1..5) %}{{ step | times: ${number} }} {% endfor %}{% endnote %}
`;
}

/**
 * Builds the example site, grown to `pages` pages, with Eleventy's own Liquid engine and with the plugin. Gives the median
 * milliseconds of each, and throws if the two sites differ.
 */
export default async function benchmarkEleventy({ pages = 1000, runs = 3 } = {}) {
  const folder = await mkdtemp(join(tmpdir(), "liquid-eleventy-"));
  try {
    await cp(new URL("src", EXAMPLE), join(folder, "src"), { recursive: true });
    // The example has three posts and a page of topics, and an index page for every two posts.
    const posts = Math.floor(((pages - 1) * 2) / 3);
    for (let number = 1; number <= posts - 3; number++)
      await writeFile(join(folder, `src/posts/${number}.md`), post(number));

    const builds = { builtIn: [], plugin: [] };
    for (let run = 0; run < runs; run++) {
      for (const [engine, config] of Object.entries(ENGINES)) builds[engine].push(await build(folder, config));
    }
    if (builds.builtIn[0].hash !== builds.plugin[0].hash) throw new Error("the two engines built different sites");
    const median = (list) => list.map((each) => each.milliseconds).sort((a, b) => a - b)[list.length >> 1];
    return { pages: builds.plugin[0].pages, builtIn: median(builds.builtIn), plugin: median(builds.plugin) };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function build(folder, config) {
  await rm(join(folder, "_site"), { recursive: true, force: true });
  const configPath = "eleventy.config.mjs";
  await writeFile(join(folder, configPath), `export { default } from ${JSON.stringify(new URL(config, EXAMPLE))};`);
  const args = ["--input-type=module", "-e", BUILD, configPath];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder });
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { pages, builtIn, plugin } = await benchmarkEleventy();
  console.log(
    `Eleventy, ${pages} pages: ${builtIn.toFixed(0)} ms with its own engine, ${plugin.toFixed(0)} ms with the plugin`,
  );
}
