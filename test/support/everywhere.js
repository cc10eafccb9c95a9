import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Environment, MapLoader } from "liquid-compiler";
import { build } from "liquid-compiler/build";

export async function textOf(stream) {
  return Buffer.from(await new Response(stream).arrayBuffer()).toString();
}

function inProcess(templates, options) {
  const open = (extra) => new Environment({ loader: new MapLoader(templates), ...options, ...extra });
  const [interpreted, compiled] = [open({ execution: "interpret" }), open({ execution: "compile" })];
  const plain = open({ execution: "compile", optimize: false });
  return {
    sync: (name, data) => interpreted.getTemplate(name).render(data),
    async: (name, data) => interpreted.getTemplate(name).renderAsync(data),
    stream: (name, data) => textOf(interpreted.getTemplate(name).stream(data)),
    "compiled sync": (name, data) => compiled.getTemplate(name).render(data),
    "compiled async": (name, data) => compiled.getTemplate(name).renderAsync(data),
    "compiled stream": (name, data) => textOf(compiled.getTemplate(name).stream(data)),
    "compiled bytes": (name, data) => Buffer.from(compiled.getTemplate(name).renderBytes(data)).toString(),
    plain: (name, data) => plain.getTemplate(name).render(data),
  };
}

/** Builds templates into one bundle, and gives its code and its `render`. */
export async function precompile(templates, options) {
  const folder = mkdtempSync(join(tmpdir(), "liquid-test-"));
  try {
    for (const [name, source] of Object.entries(templates)) {
      const file = join(folder, "src", `${name}.liquid`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, source);
    }
    const bundle = join(folder, "bundle.cjs");
    await build({ root: join(folder, "src"), bundle, format: "cjs", config: false, ...options });
    const code = readFileSync(bundle, "utf8");
    const module = { exports: {} };
    new Function("module", "exports", code)(module, module.exports);
    return { code, render: module.exports.render };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Every way to render some templates, each as `(name, data) => string | Promise<string>`. */
export async function everywhere(templates, options = {}) {
  const variants = [{ target: "sync" }, { target: "async" }, { target: "stream" }, { minify: true }];
  const [sync, async, stream, minified] = await Promise.all(
    variants.map((variant) => precompile(templates, { ...options, ...variant })),
  );
  return {
    ...inProcess(templates, options),
    "precompiled sync": sync.render,
    "precompiled async": async.render,
    "precompiled stream": (name, data) => textOf(stream.render(name, data)),
    "precompiled minified": minified.render,
  };
}

/** What each way gives: the output, or the error's class, code and limit. */
export async function outcomes(ways, name, data) {
  const results = {};
  for (const [way, render] of Object.entries(ways)) {
    try {
      results[way] = await render(name, data);
    } catch (error) {
      results[way] = `${error.name}: ${error.limit ?? error.code ?? error.message}`;
    }
  }
  return results;
}

/** The outcome that all ways agree on. Throws if they do not. */
export async function agreed(ways, name, data) {
  const results = await outcomes(ways, name, data);
  if (new Set(Object.values(results)).size > 1)
    throw new Error(`${name} differs: ${JSON.stringify(results, undefined, 2)}`);
  return results.sync;
}
