// Compiled, never run. Each `@ts-expect-error` is a mistake that the types have to catch.

import {
  ChoiceLoader,
  Drop,
  Environment,
  expose,
  FetchLoader,
  LimitError,
  MapLoader,
  safe,
  Template,
  template,
  type Loader,
  type TagDefinition,
} from "liquid-compiler";
import { FileSystemLoader, PackageLoader } from "liquid-compiler/node";
import { float, keyedMap } from "liquid-compiler/runtime";

interface Order {
  id: number;
}
declare const order: Order;
declare const sources: Record<string, string>;

const tenants: Loader<{ tenant: string }> = {
  cacheKey: (name, { args }) => args.tenant,
  load: (name, { args }) => ({ source: args.tenant + name, upToDate: () => true }),
};

class Database implements Loader {
  async loadAsync(name: string) {
    return name in sources ? { source: sources[name], matter: order } : undefined;
  }
}

class Page extends Template {
  override render(data?: object): string {
    return super.render(data).trim();
  }
}

const loaders = [
  tenants,
  new Database(),
  new MapLoader(sources),
  new FileSystemLoader(["a", new URL("file:///b")]),
  new PackageLoader("theme"),
  new FetchLoader("https://example.com/"),
];
export const env = new Environment({
  loader: new ChoiceLoader(loaders),
  globals: order,
  templateClass: Page,
  syntax: { ternary: true },
  onError: (error) => console.log(error.line, error instanceof LimitError && error.limit),
});
new Environment({ loader: tenants, undefined: (path) => path.length });

env.addFilter("repeat", (text: string, count: number) => text.repeat(count));
env.addFilter("pad", async (text: string, options?: { width?: number }) => safe(text.padEnd(options?.width ?? 0)));
env.addFilter("sum", (...numbers: number[]) => float(numbers.reduce((sum, next) => sum + next)), { pure: true });
env.addFilter("encode", encodeURIComponent);
env.addFilter(
  "read",
  function (name: string) {
    return this.get(name);
  },
  { withContext: true },
);
env.addTag("echo", (tag) => tag.markup).addBlock("length", (tag) => tag.body(order).length);
env.addTag("card", (tag) => tag.renderTemplate("card", order, { isolated: true }));
env.addTag("words", {
  parse: (markup) => markup.split(" "),
  reads: (words) => words,
  render: (tag) => tag.parsed.join(),
});
export const inlined: TagDefinition = { compile: ({ args }) => `Math.abs(${args[0]})` };

class Cart extends Drop {
  get total(): number {
    return 1;
  }
  override liquidMethodMissing(key: string): string {
    return key;
  }
}
expose(Cart, ["total"]);

interface Session {
  user: string;
}
declare const session: Session;

export const text: string = template("", { autoescape: true, name: "x" }).render(order, { registers: session });
export const later: Promise<string> = env.renderAsync("", { keys: keyedMap(order) });
export const response = new Response(env.getTemplate("page", { args: { tenant: "a" } }).stream(new Map()));

// @ts-expect-error -- an unknown option
new Environment({ autoEscape: true });
// @ts-expect-error -- a wrong value
new Environment({ tolerance: "loose" });
// @ts-expect-error -- a loader gives an object
new Environment({ loader: { load: () => "source" } });
// @ts-expect-error -- data is an object
env.render("", "data");
// @ts-expect-error -- an input that is not annotated is unknown
env.addFilter("upper", (input) => input.toUpperCase());
// @ts-expect-error -- so is an argument
env.addTag("upper", (tag) => tag.args[0].toUpperCase());
// @ts-expect-error -- no such member
expose(Cart, ["sum"]);
// @ts-expect-error -- the registry is changed through addFilter
env.filters.set("upper", String);
// @ts-expect-error -- internal
void env.engine;
