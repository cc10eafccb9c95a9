import { execFile } from "node:child_process";
import { cp, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { median } from "./support/measure.js";

const EXAMPLE = new URL("../examples/eleventy/", import.meta.url);
const ENGINES = { builtIn: "site.js", plugin: "eleventy.config.js" };
const CONFIG_PATH = "eleventy.config.mjs";

/** Each build is a new process, as it is for a user, and is timed from loading Eleventy to the last file written. */
const BUILD = `
  import { createHash } from "node:crypto";
  import { Session } from "node:inspector/promises";
  const profiler = process.argv[2] ? new Session() : undefined;
  profiler?.connect();
  await profiler?.post("Profiler.enable");
  await profiler?.post("Profiler.start");
  const start = performance.now();
  const { default: Eleventy } = await import(${JSON.stringify(import.meta.resolve("@11ty/eleventy"))});
  const [, pages] = await new Eleventy("src", "_site", { configPath: process.argv[1], quietMode: true }).write();
  const milliseconds = performance.now() - start;
  const { profile } = (await profiler?.post("Profiler.stop")) ?? {};
  const hash = createHash("sha256");
  for (const { url, content } of pages.sort((a, b) => (a.url < b.url ? -1 : 1))) hash.update(url + content);
  console.log(JSON.stringify({ milliseconds, pages: pages.length, hash: hash.digest("hex"), profile }));`;

const ENGINE_FOLDERS = ["liquidjs", "liquid-compiler"].map((name) => new URL(".", import.meta.resolve(name)).href);

/**
 * The milliseconds of a CPU profile that were spent in either `engine`, and in the `site`'s code that it called.
 * Renders overlap, so a clock cannot tell.
 */
function timeInLiquid({ nodes, samples, timeDeltas }) {
  const owners = new Map();
  // A node comes before its children.
  for (const { id, callFrame, children = [] } of nodes) {
    const owner = ownerOf(callFrame.url, owners.get(id));
    for (const each of [id, ...children]) owners.set(each, owner);
  }
  const timeOf = (owner) =>
    samples.reduce((total, id, index) => total + (owners.get(id) === owner ? timeDeltas[index] : 0), 0) / 1000;
  return { engine: timeOf("engine"), site: timeOf("site") };
}

/** Node's own modules, built-in functions and generated code have no file, and count for their caller. */
function ownerOf(url, caller) {
  if (ENGINE_FOLDERS.some((folder) => url.startsWith(folder))) return "engine";
  return caller && url.startsWith("file:") ? "site" : caller;
}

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
 * milliseconds of each, and of the part that Liquid took in as many builds under the profiler. Throws if the sites differ.
 * `liquidOptions` go to both engines.
 */
export default async function benchmarkEleventy({ pages = 1000, runs = 5, liquidOptions = {} } = {}) {
  const folder = await mkdtemp(join(tmpdir(), "liquid-eleventy-"));
  try {
    await cp(new URL("src", EXAMPLE), join(folder, "src"), { recursive: true });
    // The example has three posts and a page of topics, and an index page for every two posts.
    const posts = Math.floor(((pages - 1) * 2) / 3);
    for (let number = 1; number <= posts - 3; number++)
      await writeFile(join(folder, `src/posts/${number}.md`), post(number));

    const builds = { builtIn: [], plugin: [] };
    for (let run = 0; run < runs; run++) {
      for (const [name, config] of Object.entries(ENGINES)) {
        await writeFile(join(folder, CONFIG_PATH), configWith(config, liquidOptions));
        const { profile } = await build(folder, "profile");
        builds[name].push({ ...(await build(folder)), ...timeInLiquid(profile) });
      }
    }
    if (builds.builtIn[0].hash !== builds.plugin[0].hash) throw new Error("the two engines built different sites");
    const medianOf = (list, key) => median(list.map((each) => each[key]));
    const result = (list) => ({
      total: medianOf(list, "milliseconds"),
      engine: medianOf(list, "engine"),
      site: medianOf(list, "site"),
    });
    return { pages: builds.plugin[0].pages, builtIn: result(builds.builtIn), plugin: result(builds.plugin) };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function configWith(exampleConfig, liquidOptions) {
  return `import configure from ${JSON.stringify(new URL(exampleConfig, EXAMPLE))};
    export default function (eleventyConfig) {
      eleventyConfig.setLiquidOptions(${JSON.stringify(liquidOptions)});
      return configure(eleventyConfig);
    }`;
}

async function build(folder, ...flags) {
  await rm(join(folder, "_site"), { recursive: true, force: true });
  const args = ["--input-type=module", "-e", BUILD, CONFIG_PATH, ...flags];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder, maxBuffer: Infinity });
  return JSON.parse(stdout.trim().split("\n").at(-1));
}
