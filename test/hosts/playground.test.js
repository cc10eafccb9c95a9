import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { deflateSync } from "node:zlib";
import * as dialects from "liquid-compiler/dialects";
import { build } from "vite";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { EXAMPLES } from "../../examples/playground/src/page/examples.ts";
import { fromFragment, toFragment } from "../../examples/playground/src/page/link.ts";
import { DIALECT_LABELS } from "../../examples/playground/src/project.ts";
import { runProject } from "../../examples/playground/src/worker/run-project.ts";
import { browserTest, listen, PACKAGE, PATIENCE } from "../build/support.js";
import { stopClock } from "../support/clock.js";

const ROOT = join(PACKAGE, "examples/playground");
const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const projectOf = (parts) => ({ dialect: "shopify", template: "", partials: [], data: "", ...parts });
const fragmentOf = (value) => `#v1.${deflateSync(JSON.stringify(value)).toString("base64url")}`;

test("the playground's source passes the type check", () => {
  const tsc = join(PACKAGE, "node_modules/typescript/bin/tsc");
  expect(spawnSync(process.execPath, [tsc, "-p", ROOT], { encoding: "utf8" })).toMatchObject({ stdout: "", status: 0 });
});

describe("running a project", () => {
  beforeEach(stopClock);

  /** Each problem as its code, its file and the text that it underlines. */
  function faultsOf(parts) {
    const project = projectOf(parts);
    const sources = { ...project, ...Object.fromEntries(project.partials.map(({ name, source }) => [name, source])) };
    return runProject(project).problems.map(({ code, place: { file, from, to } }) => [
      code,
      file,
      sources[file].slice(from, to),
    ]);
  }

  test("every dialect of the package is offered, and has an example", () => {
    const names = ["shopify", ...Object.values(dialects).map((make) => make().dialectName)];
    expect(new Set(Object.keys(DIALECT_LABELS))).toEqual(new Set(names));
    expect(new Set(EXAMPLES.map(({ project }) => project.dialect))).toEqual(new Set(names));
  });

  test("only the examples that are about faults have any", () => {
    const faulty = EXAMPLES.filter(({ project }) => runProject(project).problems.length > 0);
    expect(faulty.map(({ title }) => title)).toEqual(["Mistakes to fix", "A runaway loop"]);
  });

  test("the data keeps its floats and long integers", () => {
    const data = '{ "a": 2.0, "b": 9007199254740993 }';
    const { output } = runProject(projectOf({ template: "{{ 5 | divided_by: a }} {{ a }} {{ b }}", data }));
    expect(output).toBe("2.5 2.0 9007199254740993");
  });

  test("a fault is reported once, in its own file and at its own text", () => {
    const partials = [{ name: "p.liquid", source: "\n😀 {{ 1 | divided_by: n }}" }];
    expect(faultsOf({ template: "{% render 'p', n: 0 %}", partials })).toEqual([
      ["filter-error", "p.liquid", "divided_by: n"],
    ]);
    expect(faultsOf({ template: "😀 {{ a | upcsae }}" })).toEqual([["undefined-filter", "template", "upcsae"]]);
    expect(faultsOf({ template: "{% render 'x' %}" })).toEqual([["missing-partial", "template", "'x'"]]);
    expect(faultsOf({ data: '{\n"a": 1,\n}' })).toEqual([["load-error", "data", ","]]);
    expect(faultsOf({ data: " [1]" })).toEqual([["load-error", "data", "["]]);
    expect(faultsOf({ dialect: "jekyll", template: "---\na: 1\n---\n{% zz %}" })).toEqual([
      ["unknown-tag", "template", "zz"],
    ]);
  });

  test.each(Object.keys(DIALECT_LABELS))("the limits hold in the %s dialect", (dialect) => {
    const loops = "{% for a in (1..9000) %}{% for b in (1..9000) %}{{ b }}{% endfor %}{% endfor %}";
    for (const template of [loops, "x".repeat(300_000)]) {
      const { output, problems } = runProject(projectOf({ dialect, template }));
      expect([output, problems.map(({ code }) => code)]).toEqual([undefined, ["limit-exceeded"]]);
    }
  });

  test("the type follows a dialect's partials, and does not ask for what the front matter gives", () => {
    const partials = [{ name: "snippets/line", source: "{{ item.grams }}" }];
    const theme = projectOf({ dialect: "shopify-theme", template: "{% render 'line', item: first %}", partials });
    expect(runProject(theme).type).toContain("grams:");
    const page = runProject(projectOf({ dialect: "jekyll", template: "---\ntitle: A\n---\n{{ page.title }}" }));
    expect(page).toMatchObject({ output: "A", type: expect.stringContaining("page?:") });
  });
});

describe("a link", () => {
  const project = projectOf({ template: "😀 \ud800 {{ a }}", partials: [{ name: "__proto__", source: "é" }] });
  const good = fragmentOf(project);
  const named = (...names) => fragmentOf(projectOf({ partials: names.map((name) => ({ name, source: "" })) }));

  test("carries the whole project, and nothing else", async () => {
    expect(await fromFragment(await toFragment(project))).toEqual(project);
    expect(await fromFragment(fragmentOf({ ...project, limits: {} }))).toEqual(project);
  });

  test.each([
    ["is cut short", good.slice(0, -3), "damaged"],
    ["has a changed character", good.slice(0, 30) + (good[30] === "A" ? "B" : "A") + good.slice(31), "damaged"],
    ["is not base64", "#v1.%%%", "damaged"],
    ["is empty", "#v1.", "damaged"],
    ["has another version", "#v2.abc", "another version"],
    ["holds null", fragmentOf(null), "damaged"],
    ["holds a number for a template", fragmentOf(projectOf({ template: 1 })), "damaged"],
    ["names an unknown dialect", fragmentOf(projectOf({ dialect: "constructor" })), "dialect"],
    ["repeats a partial's name", named("a", "a"), 'The name "a" is taken'],
    ["has too many partials", named(...Array.from({ length: 51 }, (_, index) => `p${index}`)), "50 partials"],
    ["is too long", `#v1.${"A".repeat(200_000)}`, "too large"],
    ["inflates to too much", fragmentOf(projectOf({ template: "x".repeat(20_000_000) })), "too large"],
  ])("that %s is refused", async (_, fragment, message) => {
    await expect(fromFragment(fragment)).rejects.toThrow(message);
  });

  test("is not made if it could not be opened", async () => {
    await expect(toFragment(projectOf({ template: "x".repeat(1_000_000) }))).rejects.toThrow("too large");
  });
});

describe("in Chromium", () => {
  let folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "liquid-playground-"));
    await build({ root: ROOT, logLevel: "error", build: { outDir: folder } });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Serves the page from a subfolder. `edit` can change a file on its way. */
  async function open(page, fragment = "", edit = (name, text) => text) {
    const names = ["index.html", ...readdirSync(join(folder, "assets")).map((name) => `assets/${name}`)];
    const server = createServer(({ url }, response) => {
      const name = names.find((each) => url === `/play/${each}`);
      if (!name) return response.writeHead(404).end();
      response.writeHead(200, { "content-type": MEDIA_TYPES[extname(name)], "cache-control": "no-store" });
      // With the worker's clock stopped, a slow machine does not bring a render to its time limit.
      const prefix = name.startsWith("assets/worker") ? "Date.now = () => 0;" : "";
      response.end(prefix + edit(name, readFileSync(join(folder, name), "utf8")));
    });
    const address = `${await listen(server)}play/index.html`;
    await page.goto(address + fragment);
    await idle(page);
    return address;
  }

  const idle = (page) => page.waitForSelector("main[aria-busy=false]");
  const textOf = (page, selector) => expect.poll(() => page.textContent(selector), PATIENCE);
  const preview = (page) => page.frameLocator("#preview-panel iframe:only-child");
  const editor = (page, name) => page.getByRole("textbox", { name, exact: true });
  const OUTPUT = "#text-panel .cm-content";

  async function replaceText(page, name, text) {
    await editor(page, name).press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
    await idle(page);
  }

  browserTest("it shows each result, underlines faults, and keeps the project in its address", async (page) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    page.on("console", (message) => errors.push(message.text()));
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await open(page);
    expect(await preview(page).locator("h2").textContent()).toBe("Salt & Clay");
    await textOf(page, "#code-panel .cm-content").toMatch(/^function template\(/);
    await page.getByRole("tab", { name: "Type" }).click();
    await textOf(page, "#type-panel").toContain("products: List<");
    await page.getByRole("tab", { name: "Text" }).click();

    await replaceText(page, "Template", "{{ n | divided_by: 2 | upcsae }}");
    await textOf(page, ".cm-lintRange-error").toBe("upcsae");
    await textOf(page, "#problems").toContain('did you mean "upcase"?');
    await textOf(page, "#output-note").toContain("Out of date");
    await page.click("#problems button");
    await page.keyboard.insertText("upcase");
    await replaceText(page, "Data", '{ "n": 3 }');
    await textOf(page, OUTPUT).toBe("1");
    expect(await page.locator(".cm-lintRange").count()).toBe(0);
    await page.selectOption("#dialect", "liquidjs");
    await textOf(page, OUTPUT).toBe("1.5");

    await page.click("#share");
    await textOf(page, "#share").toBe("Copied");
    const link = await page.evaluate("navigator.clipboard.readText()");
    await page.selectOption("#example", "Hello");
    await textOf(page, OUTPUT).toContain("Hello Ada!");
    await page.waitForURL((url) => url.href !== link);
    await page.goBack();
    await textOf(page, OUTPUT).toBe("1.5");
    await page.goto("about:blank");
    await page.goto(link);
    await textOf(page, OUTPUT).toBe("1.5");
    expect(errors).toEqual([]);
  });

  browserTest("it works by keyboard on a narrow screen, and explains a damaged link", async (page) => {
    await page.setViewportSize({ width: 320, height: 640 });
    const address = await open(page, "#v1.broken");
    await textOf(page, "[role=alert]").toContain("This link is damaged");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
    await page.goto(address + fragmentOf(projectOf({ template: "{% render 'note' %}" })));
    await textOf(page, "#problems").toContain('there is no template "note"');
    expect(await page.isHidden("#notice")).toBe(true);

    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const focused = () =>
      page.evaluate(
        "(({ ariaLabel, id, role, innerText }) => ariaLabel ?? (role ? innerText : id))(document.activeElement)",
      );
    await page.focus("#example");
    await press("Tab", "Tab", "Tab", "Tab", "Enter");
    await page.keyboard.type("data");
    await textOf(page, "#name-fault").toBe('The name "data" is taken.');
    await press("ControlOrMeta+a", ..."note", "Enter", ..."Hi");
    await textOf(page, OUTPUT).toBe("Hi");

    await press("Tab");
    expect(await focused()).toBe("Data");
    await press("Tab", "ArrowRight", "Tab");
    expect(await focused()).toBe("Output text");
    await press("Tab", "End", "Tab");
    expect(await focused()).toBe("Inferred type");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);

    const before = page.url();
    await page.getByRole("button", { name: "Remove partial" }).press("Enter");
    expect(await focused()).toBe("Template");
    await textOf(page, "#problems").toContain('there is no template "note"');
    await page.waitForURL((url) => url.href !== before);
    await page.goBack();
    await textOf(page, "#problem-count").toBe("No problems");
  });

  browserTest("a link runs no script, and makes no connection to another server", async (page) => {
    let connections = 0;
    const other = createServer((_, response) => response.end()).on("connection", () => connections++);
    const url = await listen(other);
    const script = `top.document.title = document.title = 'ran'; fetch('${url}')`;
    const markup = `<img src="${url}" onerror="${script}">`;
    const template = `<meta http-equiv="refresh" content="0; url=${url}"><base href="${url}">
      <LINK rel="preconnect" href="${url}"><link/rel="prefetch" href="${url}"><link rel="stylesheet" href="${url}">
      <script>${script}</script><script src="${url}"></script>${markup}
      <style>@import "${url}"; body { background: url(${url}) }</style>
      <a id="link" href="${url}" ping="${url}">link</a><a id="top" href="${url}" target="_top">top</a>
      <form action="${url}"><button id="send">send</button></form>
      <iframe src="${url}"></iframe><iframe srcdoc="&lt;link rel=preconnect href=${url}>"></iframe>
      <object data="${url}"></object><embed src="${url}"><video src="${url}" poster="${url}"></video>
      <svg><image href="${url}"/></svg><p id="end">end</p>`;
    const partials = [
      { name: `<img src=${url} onerror="document.title='ran'">`, source: `{% render '${url}<img>' %}` },
    ];
    const address = await open(page, fragmentOf(projectOf({ template, partials })));

    for (const id of ["#link", "#top", "#send"]) await preview(page).locator(id).click();
    expect(await preview(page).locator("#end").textContent()).toBe("end");
    expect(await preview(page).locator("title").count()).toBe(0);
    await textOf(page, "#problems").toContain("<img>");
    // A partial's editor is built when it is first shown, and gets its underlines then.
    expect(await page.locator("#file-panels .cm-editor").count()).toBe(1);
    await page.click("#problems button");
    await textOf(page, ".cm-lintRange-error").toContain(url);
    expect(await page.locator("#problems img, #file-tabs img").count()).toBe(0);
    expect([await page.title(), page.url().split("#")[0]]).toEqual(["liquid-compiler playground", address]);
    // A round trip of the browser's own gives any earlier connection the time to arrive.
    await page.goto(await listen(createServer((_, response) => response.end("done"))));
    expect(connections).toBe(0);
  });

  browserTest("a runaway template is stopped, and a worker that does not answer is replaced", async (page) => {
    const hang = 'addEventListener("message", ({ data }) => { while (data.template === "hang"); });';
    await page.clock.install();
    await open(page, "", (name, text) => (name.startsWith("assets/worker") ? hang + text : text));
    await page.selectOption("#example", "A runaway loop");
    await textOf(page, "#problems").toContain("limit-exceeded");

    await editor(page, "Template").press("ControlOrMeta+a");
    await page.keyboard.insertText("hang");
    await page.clock.fastForward(1000);
    await page.clock.fastForward(10_000);
    await textOf(page, "#problems").toContain("did not answer");
    await replaceText(page, "Template", "{{ 1 | plus: 1 }}");
    await textOf(page, OUTPUT).toBe("2");
  });

  browserTest("a worker that does not start is reported", async (page) => {
    await open(page, "", (name, text) => (name.startsWith("assets/worker") ? "throw new Error('no start')" : text));
    await textOf(page, "#problems").toMatch(/the worker failed: .*no start/);
  });
});
