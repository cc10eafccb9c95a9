import { once } from "node:events";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ChoiceLoader, Environment, FetchLoader, LiquidError, MapLoader, TemplateNotFoundError } from "liquid-compiler";
import { FileSystemLoader, PackageLoader } from "liquid-compiler/node";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../support/folder.js";
import { failure, failureAsync, render, renderAsync } from "../support/render.js";
import { WAIT_TIMEOUT } from "../support/timeouts.js";

const include = (name, loader) => render("{% include name %}", { name }, { loader });
const includeFailure = (name, loader) => failure("{% include name %}", { name }, { loader });

describe("MapLoader", () => {
  test.each([(object) => object, (object) => new Map(Object.entries(object))])(
    "tries a name as written, then with .liquid",
    async (make) => {
      const loader = new MapLoader(make({ a: "bare", "a.liquid": "A", "b.liquid": "B", empty: "" }));
      const outputs = await Promise.all(["a", "a.liquid", "b", "empty"].map((name) => include(name, loader)));
      expect(outputs).toEqual(["bare", "A", "B", ""]);
    },
  );

  test.each(["gone", "constructor", "__proto__"])("has no %s", async (name) => {
    const error = await includeFailure(name, new MapLoader({}));
    expect(error).toBeInstanceOf(TemplateNotFoundError);
    expect(error).toMatchObject({ line: 1, detail: expect.stringContaining(name) });
  });
});

test("an environment without a loader says so", () => {
  expect(() => new Environment().getTemplate("a")).toThrow(/no loader/);
  expect(() => new Environment().analyzeTags("a")).toThrow(TemplateNotFoundError);
});

describe("ChoiceLoader", () => {
  test("takes the first that has the name", async () => {
    const loader = new ChoiceLoader([new MapLoader({ a: "1" }), new ChoiceLoader([new MapLoader({ a: "2", b: "3" })])]);
    expect(await render("{% render 'a' %}{% render 'b' %}", {}, { loader })).toBe("13");
    expect(await includeFailure("c", loader)).toBeInstanceOf(TemplateNotFoundError);
  });

  test("does not pass over a loader that fails", async () => {
    const cause = new Error("offline");
    const broken = {
      load() {
        throw cause;
      },
    };
    expect(await includeFailure("a", new ChoiceLoader([broken, new MapLoader({ a: "" })]))).toMatchObject({ cause });
  });

  test("mixes loaders that wait with ones that do not", async () => {
    const loader = new ChoiceLoader([
      { load: async (name) => (name === "a" ? { source: "1" } : undefined) },
      new MapLoader({ b: "2" }),
    ]);
    expect(await renderAsync("{% render 'a' %}{% render 'b' %}", {}, { loader })).toBe("12");
  });

  test.each(["render", "renderAsync"])("%s notices an override that comes and goes", async (method) => {
    const [theme, base] = [{}, { a: "base" }];
    const env = new Environment({ loader: new ChoiceLoader([new MapLoader(theme), new MapLoader(base)]) });
    expect(await env.renderAsync("{% render 'a' %}")).toBe("base");
    theme.a = "theme";
    expect(await env[method]("{% render 'a' %}")).toBe("theme");
    delete theme.a;
    expect(await env[method]("{% render 'a' %}")).toBe("base");
    base.a = "edited";
    expect(await env[method]("{% render 'a' %}")).toBe("edited");
  });

  test("refuses what is no loader", () => {
    expect(() => new ChoiceLoader([new MapLoader({}), {}])).toThrow(/loaders\[1\]/);
  });
});

describe("FileSystemLoader", () => {
  test("searches its folders in order, given as paths or URLs", async () => {
    const root = temporaryFolder({
      "one/a.liquid": "1",
      "two/a.liquid": "2",
      "two/b/c.liquid": "3",
      "two/b.liquid": "4",
    });
    const loader = new FileSystemLoader([join(root, "one"), pathToFileURL(join(root, "two"))]);
    expect(await render("{% render 'a' %}{% render 'b/c.liquid' %}{% render 'b' %}", {}, { loader })).toBe("134");
    expect(new Environment({ loader }).getTemplate("a")).toMatchObject({ name: "a", path: join(root, "one/a.liquid") });
  });

  test.each([".html", "html"])("takes the extension %s", async (extension) => {
    expect(await include("a", new FileSystemLoader(temporaryFolder({ "a.html": "1" }), { extension }))).toBe("1");
  });

  test("reads other encodings, and refuses bytes that do not fit", async () => {
    const root = temporaryFolder({ old: Buffer.from([0xe9, 0x80]), wide: Buffer.from("\ufeffé{{ 1 }}", "utf16le") });
    expect(await include("old", new FileSystemLoader(root, { encoding: "windows-1252" }))).toBe("é€");
    expect(await include("wide", new FileSystemLoader(root))).toBe("é1");
    expect((await includeFailure("old", new FileSystemLoader(root))).message).toMatch(/not valid UTF-8.*"encoding"/);
    expect(() => new FileSystemLoader(root, { encoding: "klingon" })).toThrow(/"encoding"/);
  });

  test.each(["latin1", "utf8", "ascii", "utf16le", "ucs2"])("knows Node's name %s", async (encoding) => {
    expect(
      await include("a", new FileSystemLoader(temporaryFolder({ a: Buffer.from("ab", encoding) }), { encoding })),
    ).toBe("ab");
  });

  test("stays inside its folders", async () => {
    const root = temporaryFolder({ "site/a": "in", "site-private/a": "out", outside: "out" });
    symlinkSync(join(root, "outside"), join(root, "site/leaves"));
    symlinkSync(join(root, "site/a"), join(root, "site/stays"));
    symlinkSync(join(root, "site"), join(root, "alias"));
    const loader = new FileSystemLoader(join(root, "alias"));
    expect(await include("stays", loader)).toBe("in");
    for (const name of [
      "../outside",
      "../site-private/a",
      join(root, "outside"),
      "leaves",
      "a\0",
      "",
      "x".repeat(5000),
    ])
      expect(await includeFailure(name, loader)).toBeInstanceOf(TemplateNotFoundError);
  });

  test("sees each of many quick edits of one length", () => {
    const root = temporaryFolder();
    const page = new Environment({ loader: new FileSystemLoader(root) }).fromString("{% render 'a' %}");
    for (let version = 100; version < 300; version++) {
      writeFileSync(join(root, "a.liquid"), `${version}`);
      expect(page.render()).toBe(`${version}`);
    }
  });

  test("sees a file that hides another, and one that is removed", () => {
    const root = temporaryFolder({ "one/other": "", "two/a": "2" });
    const env = new Environment({ loader: new FileSystemLoader([join(root, "one"), join(root, "two")]) });
    const page = env.getTemplate("a");
    expect(env.getTemplate("a")).toBe(page);
    writeFileSync(join(root, "one/a"), "1");
    expect(page.isUpToDate()).toBe(false);
    expect(env.getTemplate("a").render()).toBe("1");
    rmSync(root, { recursive: true });
    expect(() => env.getTemplate("a")).toThrow(TemplateNotFoundError);
  });
});

describe("PackageLoader", () => {
  const files = {
    "node_modules/@shop/theme/package.json": '{ "name": "@shop/theme", "exports": {} }',
    "node_modules/@shop/theme/templates/a.liquid": "1",
    "node_modules/@shop/theme/mail/a.liquid": "2",
  };

  test("reads a folder of a package, whatever its exports", async () => {
    const from = temporaryFolder(files);
    expect(await include("a", new PackageLoader("@shop/theme", { from }))).toBe("1");
    const module = pathToFileURL(join(from, "src/app.js"));
    expect(await include("a", new PackageLoader("@shop/theme", { from: module, directory: "mail" }))).toBe("2");
    expect(await includeFailure("../package.json", new PackageLoader("@shop/theme", { from }))).toBeInstanceOf(
      TemplateNotFoundError,
    );
  });

  test("searches from the working directory by default", () => {
    expect(new PackageLoader("acorn", { directory: "." }).load("package.json").source).toContain('"acorn"');
  });

  test("names a package or a folder that is not there", () => {
    const from = temporaryFolder(files);
    expect(() => new PackageLoader("@shop/gone", { from })).toThrow(/"@shop\/gone" is not installed/);
    expect(() => new PackageLoader("@shop/theme", { from, directory: "gone" })).toThrow(/no folder "gone"/);
  });
});

describe("FetchLoader", () => {
  const loaderAt = (base, options) => new FetchLoader(base, { timeout: WAIT_TIMEOUT, ...options });

  /** Serves `files` with ETags. A number is a status to fail with. */
  async function serve(files, { etags = true } = {}) {
    const log = [];
    const server = createServer((request, response) => {
      const file = files[request.url] ?? 404;
      const etag = `"${Buffer.from(String(file)).toString("hex")}"`;
      const status = typeof file === "number" ? file : request.headers["if-none-match"] === etag ? 304 : 200;
      log.push(`${status} ${request.url}${request.headers.authorization ? " authorized" : ""}`);
      response.writeHead(status, etags ? { etag } : {}).end(status === 200 ? file : undefined);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const close = () => (server.close(), server.closeAllConnections());
    onTestFinished(close);
    return { log, close, base: `http://127.0.0.1:${server.address().port}/theme` };
  }

  test("loads a page and its relative partials, with its headers", async () => {
    const { base, log } = await serve({
      "/theme/a/page.liquid": "\ufeffé{% render './b c.liquid' %}",
      "/theme/a/b%20c.liquid": "!",
    });
    const env = new Environment({ loader: loaderAt(base, { headers: { authorization: "test" } }) });
    const page = await env.getTemplateAsync("a/page");
    expect(await page.renderAsync()).toBe("é!");
    expect(page.path).toBe(`${base}/a/page.liquid`);
    expect(log).toEqual(
      ["404 /theme/a/page", "200 /theme/a/page.liquid", "200 /theme/a/b%20c.liquid"].map(
        (line) => `${line} authorized`,
      ),
    );
  });

  test("404 is no such template, and other failures are errors that are not cached", async () => {
    const files = { "/theme/down": 503, "/theme/private": 403 };
    const { base, close } = await serve(files);
    const env = new Environment({ loader: loaderAt(`${base}/`) });
    await expect(env.getTemplateAsync("gone")).rejects.toBeInstanceOf(TemplateNotFoundError);
    await expect(env.getTemplateAsync("down")).rejects.toMatchObject({
      code: "load-error",
      detail: expect.stringContaining("503"),
    });
    await expect(env.getTemplateAsync("private")).rejects.toThrow(/403/);
    files["/theme/down"] = "up";
    expect(await env.renderAsync("{% render 'down' %}")).toBe("up");
    close();
    await expect(env.getTemplateAsync("other")).rejects.toMatchObject({ code: "load-error", cause: expect.any(Error) });
  });

  test("revalidates by ETag, once per render, and downloads an edit once", async () => {
    const files = { "/theme/a": "1" };
    const { base, log } = await serve(files);
    const page = new Environment({ loader: loaderAt(base) }).fromString("{% render 'a' %}{% include 'a' %}");
    expect([await page.renderAsync(), await page.renderAsync()]).toEqual(["11", "11"]);
    files["/theme/a"] = "2";
    expect([await page.renderAsync(), await page.renderAsync()]).toEqual(["22", "22"]);
    expect(log).toEqual([200, 304, 200, 304].map((status) => `${status} /theme/a`));
    delete files["/theme/a"];
    await expect(page.renderAsync()).rejects.toBeInstanceOf(TemplateNotFoundError);
  });

  test("compares the text when the server gives no validator", async () => {
    const files = { "/theme/a": "1" };
    const env = new Environment({ loader: loaderAt((await serve(files, { etags: false })).base) });
    const page = await env.getTemplateAsync("a");
    expect(await page.isUpToDateAsync()).toBe(true);
    files["/theme/a"] = "2";
    expect(await page.isUpToDateAsync()).toBe(false);
    files["/theme/a"] = "3";
    expect((await env.getTemplateAsync("a")).render()).toBe("3");
  });

  test("a sync call uses what was loaded, or points to the async one", async () => {
    const { base, log } = await serve({ "/theme/a": "1" });
    const env = new Environment({ loader: loaderAt(base) });
    expect(() => env.getTemplate("a")).toThrow(/getTemplateAsync/);
    const page = await env.getTemplateAsync("a");
    expect(env.render("{% render 'a' %}")).toBe("1");
    expect(() => page.isUpToDate()).toThrow(/isUpToDateAsync/);
    expect(log).toHaveLength(1);
  });

  test("requests nothing outside its base", async () => {
    const { base, log } = await serve({ "/outside": "out" });
    const loader = loaderAt(base);
    for (const name of ["../outside", "/outside", "a/../../outside", "..\\outside", "%2e%2e/outside", "a?b#c"])
      expect(await loader.loadAsync(name)).toBeUndefined();
    expect(log.filter((line) => !/^404 \/theme\/[^?#]+$/.test(line))).toEqual([]);
  });

  test("refuses a base that is no URL", () => {
    expect(() => new FetchLoader("templates")).toThrow(/absolute URL/);
  });
});

describe("an application's own loader", () => {
  test("is told who asks, in which render, and with what arguments", () => {
    const load = vi.fn((name) => ({ source: name === "shop/page" ? "{% render './part' %}" : "" }));
    const args = { tenant: "a" };
    new Environment({ loader: { load } })
      .getTemplate("shop/page", { args })
      .render({ site: 7 }, { registers: { key: 1 } });
    expect(load.mock.calls).toMatchObject([
      ["shop/page", { from: undefined, context: undefined, args }],
      ["shop/part", { from: "shop/page", context: { registers: { key: 1 } }, args }],
    ]);
    expect(load.mock.calls[1][1].context.get("site")).toBe(7);
  });

  test("gives a path and matter", () => {
    const loader = { load: () => ({ source: "{{ a }}{{ b }}{{ c }}", path: "db/7", matter: { a: "m", b: "m" } }) };
    const page = new Environment({ loader }).getTemplate("x", { globals: { b: "g", c: "g" } });
    expect([page.path, page.render({ a: "d" })]).toEqual(["db/7", "dmg"]);
  });

  test("has load for sync calls and loadAsync for the others", async () => {
    const loader = { load: () => ({ source: "sync" }), loadAsync: async () => ({ source: "async" }) };
    expect(new Environment({ loader }).render("{% render 'a' %}")).toBe("sync");
    expect(await renderAsync("{% render 'a' %}", {}, { loader })).toBe("async");
  });

  test.each(["load", "loadAsync"])("may have only an async %s", async (method) => {
    const loader = { [method]: async (name) => (name === "a" ? { source: "1" } : undefined) };
    expect(await renderAsync("{% render 'a' %}", {}, { loader })).toBe("1");
    expect(await failureAsync("{% render 'b' %}", {}, { loader })).toBeInstanceOf(TemplateNotFoundError);
    expect(() => new Environment({ loader }).render("{% render 'a' %}")).toThrow(/renderAsync/);
  });

  test("fails with a located error and its cause", async () => {
    const cause = new Error("offline");
    const loader = { load: () => Promise.reject(cause) };
    const error = await failureAsync("\n{% render 'a' %}", {}, { loader });
    expect(error).toBeInstanceOf(LiquidError);
    expect(error).toMatchObject({ code: "load-error", cause, line: 2 });
    await expect(new Environment({ loader }).analyzeTagsAsync("a")).rejects.toMatchObject({
      code: "load-error",
      cause,
    });
  });

  test.each(["text", { text: "" }, { source: 1 }])("is told that %j is no source", async (found) => {
    expect((await includeFailure("a", { load: () => found })).message).toMatch(/source: string/);
  });
});

describe("relative names", () => {
  const partials = {
    "shop/cards/item": "{% render './price' %}{% render '../logo' %}",
    "shop/cards/price": "P",
    "shop/logo": "L{% render './cards/price' %}",
    "blog/item": "{% render './price' %}",
    "blog/price": "B",
  };

  test("are resolved against the template that holds them", async () => {
    expect(await render("{% render 'shop/cards/item' %}{% render './blog/item' %}", {}, { partials })).toBe("PLPB");
  });

  test("are anchored by path, or else by name", async () => {
    const source = "{% include name %}";
    expect(
      await render(source, { name: "./price" }, { partials, source: { name: "shop/cards/x", path: "blog/x" } }),
    ).toBe("B");
    expect(await render(source, { name: "./price" }, { partials, source: { name: "shop/cards/x" } })).toBe("P");
  });

  test("are anchored by a Windows path too", async () => {
    expect(await render("{% render './price' %}", {}, { partials, source: { path: "blog\\x" } })).toBe("B");
  });

  test("work on files, also from an absolute path", async () => {
    const root = temporaryFolder(partials);
    const loader = new FileSystemLoader(root);
    expect(await include("shop/cards/item", loader)).toBe("PLP");
    expect(await render("{% render '../logo' %}", {}, { loader, source: { path: join(root, "shop/cards/x") } })).toBe(
      "LP",
    );
  });

  test("an error in a partial carries the chain of callers", async () => {
    const error = await failure(
      "{% render 'a/b' %}",
      {},
      { source: { name: "page" }, partials: { "a/b": "\n{% render './c' %}", "a/c": "{% nope %}" } },
    );
    expect(error).toMatchObject({
      templateName: "a/c",
      trace: [
        { templateName: "a/b", line: 2 },
        { templateName: "page", line: 1 },
      ],
    });
  });
});

test("an application's own loader is asked for the name as written, then with .liquid", async () => {
  const asked = [];
  const load = (name) => (asked.push(name), name === "p.liquid" ? { source: "found" } : undefined);
  expect(new Environment({ loader: new ChoiceLoader([{ load }]) }).render("{% render 'p' %}")).toBe("found");
  expect(asked).toEqual(["p", "p.liquid"]);
  const waiting = new Environment({ loader: { loadAsync: async (name) => load(name) } });
  expect(await waiting.renderAsync("{% include 'p' %}")).toBe("found");
});
