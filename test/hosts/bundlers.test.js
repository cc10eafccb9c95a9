import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { transformSync } from "esbuild";
import { MapLoader } from "liquid-compiler";
import liquidVite from "liquid-compiler/vite";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BUNDLERS } from "../build/bundlers.js";
import { PACKAGE, PATIENCE, project } from "../build/support.js";
import { startTool, untilSeen } from "./support.js";

const APP = {
  "package.json": '{ "type": "module" }',
  "src/main.js": 'export { default } from "./views/page.liquid";',
};
const DATA = { x: "<", name: "more/late" };

/** Renders with the bundle as it is now. */
async function rendered(site, data = DATA) {
  const { default: render } = await import(
    `data:text/javascript;base64,${Buffer.from(site.read("out/main.mjs")).toString("base64")}`
  );
  return render(data);
}

/** Changes that a watcher has to follow, each with the page that results. */
function changesTo(site) {
  const write = (files) => () => site.write(files);
  const config =
    'import globals from "./lib/globals.js"; export default { globals, autoescape: true, tolerance: "lax" };';
  const replaceFolder = () => {
    site.remove("src/views/parts");
    cpSync(site.path("spare"), site.path("src/views/parts"), { recursive: true });
  };
  return [
    ["an edit to a partial", write({ "src/views/parts/a.liquid": "A" }), "< A s  "],
    ["an edit to a partial with another extension", write({ "src/views/s.css": "S" }), "< A S  "],
    ["a template that a computed name reaches", write({ "src/views/more/late.liquid": "L" }), "< A S L "],
    ["a new configuration file", write({ "liquid.config.js": config }), "&lt; A S L 1"],
    ["a module that it imports", write({ "lib/value.js": "export const g = 2;" }), "&lt; A S L 2"],
    ["a replaced folder", replaceFolder, "&lt; spare S L 2"],
    ["a partial that hides another", write({ "src/views/parts/a": "H" }), "&lt; H S L 2"],
    ["a partial that goes", () => site.has("src/views/s.css") && site.remove("src/views/s.css"), "&lt; H  L 2"],
    ["a partial that comes", write({ "src/views/s.css": "back" }), "&lt; H back L 2"],
  ];
}

const WATCHED = {
  ...APP,
  "src/views/page.liquid": "{{ x }} {% render 'parts/a' %} {% render 's.css' %} {% include name %} {{ g }}",
  "src/views/parts/a.liquid": "a",
  "src/views/s.css": "s",
  "src/views/more/other.liquid": "",
  "spare/a.liquid": "spare",
  "lib/globals.js": 'import { g } from "./value.js"; export default { g };',
  "lib/value.js": "export const g = 1;",
};

describe.each(Object.entries(BUNDLERS))("%s", (name, bundle) => {
  test("its watch mode follows every input", async () => {
    const site = project(WATCHED);
    await bundle(site, { tolerance: "lax" }, true);
    await vi.waitFor(async () => expect(await rendered(site)).toBe("< a s  "), PATIENCE);
    for (const [index, [what, change, page]] of changesTo(site).entries()) {
      const check = async () => expect(await rendered(site), what).toBe(page);
      if (index === 0) await untilSeen(change, check);
      else await (change(), vi.waitFor(check, PATIENCE));
    }
  });

  test("its watch mode recovers from a missing partial", async () => {
    const site = project({ ...APP, "src/views/page.liquid": "{% render 'new/part' %}" });
    await bundle(site, {}, true);
    await untilSeen(
      () => site.write({ "src/views/new/part.liquid": "found" }),
      async () => expect(await rendered(site)).toBe("found"),
    );
  });

  test("takes partials whose names have spaces, a percent sign or other scripts", async () => {
    const site = project({
      ...APP,
      "src/views/page.liquid": "{% render 'a b/100%' %}{% render 'é/日本' %}",
      "src/views/a b/100%.liquid": "1",
      "src/views/é/日本.liquid": "2",
    });
    await bundle(site);
    expect(await rendered(site)).toBe("12");
  });

  test("optimizeFor: size gives about what a minified build does", async () => {
    const site = project({ ...APP, "src/views/page.liquid": "Hello {{ user.name }}!" });
    const sizes = {};
    for (const optimizeFor of ["speed", "size"]) {
      // webpack leaves unused exports for its minifier to remove.
      await bundle(site, { optimizeFor }, false, name === "webpack" ? { optimization: { minimize: true } } : {});
      expect(await rendered(site, { user: { name: "Ada" } })).toBe("Hello Ada!");
      sizes[optimizeFor] = gzipSync(
        transformSync(site.read("out/main.mjs"), { minify: true, format: "esm" }).code,
      ).length;
    }
    await site.build({ root: "src/views", bundle: "built.mjs", minify: true });
    expect(sizes.size).toBeLessThan(sizes.speed);
    expect(sizes.size).toBeLessThan(1.15 * gzipSync(site.read("built.mjs")).length);
  });
});

test("--minify with optimizeFor: speed keeps the fast paths", async () => {
  const site = project({ "t/a.liquid": "{% for p in products %}{{ p.title | upcase }}{% endfor %}" });
  const lengthOf = async (options) => {
    await site.build({ bundle: "b.mjs", ...options });
    expect(site.render("a", { products: [{ title: "a" }] }, "b.mjs")).toBe("A");
    return transformSync(site.read("b.mjs"), { minify: true }).code.length;
  };
  const [plain, fast, small] = [
    await lengthOf({}),
    await lengthOf({ minify: true, optimizeFor: "speed" }),
    await lengthOf({ minify: true }),
  ];
  expect(fast / plain).toBeGreaterThan(0.95);
  expect(small / plain).toBeLessThan(0.9);
});

test("Vite's dev server follows every input, for a server's modules too", async () => {
  const site = project(WATCHED);
  const server = await vite.createServer({
    root: site.path(),
    configFile: false,
    logLevel: "silent",
    plugins: [liquidVite({ tolerance: "lax" })],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const render = async () => (await server.ssrLoadModule("/src/main.js")).default(DATA);
  expect(await render()).toBe("< a s  ");
  for (const [what, change, page] of changesTo(site)) {
    change();
    await vi.waitFor(async () => expect(await render(), what).toBe(page), PATIENCE);
  }
});

test("Vitest imports a template through the Vite plugin", async () => {
  const site = project({
    ...APP,
    "src/views/page.liquid": "{{ x | upcase }}",
    "vitest.config.js":
      'import liquid from "liquid-compiler/vite"; export default { plugins: [liquid()], test: { globals: true } };',
    "page.test.js": 'import page from "./src/main.js"; test("renders", () => expect(page({ x: "a" })).toBe("A"));',
  }).install();
  const vitest = startTool(site, "vitest/vitest.mjs", "run", "--no-color");
  await vitest.prints(/Duration/);
  expect(vitest.output).toMatch(/Tests +1 passed/);
});

describe("with bare imports marked external", () => {
  const isBare = (id) => !/^[./]/.test(id);

  test.each([
    ["rollup", "a function", { external: isBare }],
    ["rollup", "patterns", { external: [/^[^./]/, /node_modules/] }],
    ["vite", "a function", { rollupOptions: { external: isBare } }],
    ["vite", "patterns", { rollupOptions: { external: [/^[^./]/, /node_modules/] } }],
    ["esbuild", "an option", { packages: "external" }],
    ["webpack", "a pattern", { externals: /^[^./]/ }],
  ])("%s, by %s, imports only those", async (name, _, own) => {
    const site = project({
      ...WATCHED,
      "src/main.js": `${APP["src/main.js"]} export { sep } from "path";`,
      "src/views/more/late.liquid": "L",
    });
    const result = await BUNDLERS[name](site, {}, false, own);
    expect(site.read("out/main.mjs").match(/(?<=\b(?:from|import) ?["'])[^"']+/g)).toEqual(["path"]);
    expect(await rendered(site)).toBe("< a s L ");
    if (name === "vite") expect(result[0].output[0].moduleIds.filter((id) => !/^(\0|\/)/.test(id))).toEqual([]);
  });
});

describe("webpack's filesystem cache", () => {
  const cached = (site) => ({ cache: { type: "filesystem", cacheDirectory: site.path("cache") } });

  test("is used while nothing changes, and never serves stale output", async () => {
    const site = project({ ...WATCHED, "src/views/page.liquid": "{{ x }}{{ g }}{% render 'logo' %}" });
    const templates = { logo: "" };
    async function build(options) {
      const stats = await BUNDLERS.webpack(site, { loader: new MapLoader(templates), ...options }, false, cached(site));
      const built = [...stats.compilation.modules].filter((module) => stats.compilation.builtModules.has(module));
      return [await rendered(site), built.some(({ resource }) => /\.liquid|liquid-compiler:/.test(resource))];
    }
    expect(await build()).toEqual(["<", true]);
    expect(await build()).toEqual(["<", false]);
    expect(await build({ autoescape: true })).toEqual(["&lt;", true]);
    expect(await build()).toEqual(["<", true]);
    site.write({
      "liquid.config.js": 'import globals from "./lib/globals.js"; export default { globals, autoescape: true };',
    });
    expect(await build()).toEqual(["&lt;1", true]);
    site.write({ "lib/value.js": "export const g = 22;" });
    expect(await build()).toEqual(["&lt;22", true]);
    templates.logo = "!";
    expect(await build()).toEqual(["&lt;22!", true]);
  });

  test("does not outlive an upgrade of this package", () => {
    const site = project({
      ...APP,
      "src/views/page.liquid": "{% include name %}",
      "build.js": `import liquid from "liquid-compiler/webpack";
        import webpack from "webpack";
        const output = { filename: "main.mjs", path: process.cwd() + "/out", library: { type: "module" } };
        const options = { mode: "none", entry: "./src/main.js", output, experiments: { outputModule: true } };
        const compiler = webpack({ ...options, cache: { type: "filesystem" }, plugins: [liquid()] });
        compiler.run(() => compiler.close(() => {}));`,
    });
    const installed = site.path("node_modules/liquid-compiler");
    for (const name of ["dist", "shims", "package.json"])
      cpSync(join(PACKAGE, name), join(installed, name), {
        recursive: true,
        filter: (path) => !/\.(map|ts)$/.test(path),
      });
    symlinkSync(join(PACKAGE, "node_modules"), join(installed, "node_modules"));
    symlinkSync(join(PACKAGE, "node_modules/webpack"), site.path("node_modules/webpack"));
    const build = () => site.node("build.js").stderr + site.read("out/main.mjs");

    expect(build()).toContain("there is no template");
    const file = "node_modules/liquid-compiler/dist/portable/runtime/tags/partials.js";
    site.write({ [file]: readFileSync(site.path(file), "utf8").replace("there is no template", "upgraded") });
    expect(build()).toContain("upgraded");
  });
});

test("webpack's rules for the application's scripts leave the generated modules alone", async () => {
  const site = project({
    ...APP,
    "src/views/page.liquid": "{{ x }}",
    "log.cjs":
      'module.exports = function (code) { require("fs").appendFileSync(__dirname + "/log", this.resource); return code; };',
  });
  const rules = [{ test: /\.js$/, exclude: /node_modules/, loader: site.path("log.cjs") }];
  await BUNDLERS.webpack(site, {}, false, { module: { rules } });
  expect([await rendered(site), site.read("log")]).toEqual(["<", site.path("src/main.js")]);
});
