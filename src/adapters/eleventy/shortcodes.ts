import type { Environment } from "../../environment/environment.js";
import type { RenderContext } from "../../runtime/extensions/context.js";
import type { Tag } from "../../runtime/extensions/tag-types.js";
import { safe } from "../../runtime/values/safe.js";
import type { Callback, SiteConfig } from "./types.js";

/** Registers the site's filters and shortcodes, because Eleventy does not hand them to a custom engine. */
export function registerFiltersAndTags(environment: Environment, config: SiteConfig): void {
  for (const [name, filter] of withLiquidNames(config.liquidFilters)) {
    environment.addFilter(
      name,
      function (...operands) {
        return filter.apply(thisFor(this), operands);
      },
      { withContext: true },
    );
  }
  for (const [name] of withLiquidNames(config.liquidTags)) {
    const renderTemplate = name === "renderTemplate" ? config.javascriptFunctions[name] : undefined;
    if (renderTemplate) {
      environment.addBlock(name, { raw: true, render: pairedTag(renderTemplate) });
    } else {
      environment.addTag(name, { parse: () => rejectTag(name), render: () => rejectTag(name) });
    }
  }
  for (const [name, shortcode] of withLiquidNames(config.liquidShortcodes)) {
    environment.addTag(name, (tag) => callShortcode(shortcode, tag, tag.args));
  }
  for (const [name, shortcode] of withLiquidNames(config.liquidPairedShortcodes))
    environment.addBlock(name, pairedTag(shortcode));
}

/** A site can have filters for its other languages under names that Liquid cannot spell. */
function withLiquidNames<T>(extensions: Record<string, T>): [string, T][] {
  return Object.entries(extensions).filter(([name]) => /^[\p{L}\p{N}_][\p{L}\p{N}_-]*\??$/u.test(name));
}

function rejectTag(name: string): never {
  throw new Error(
    `"${name}" was added with addLiquidTag, which needs the plugin's option dialect: "liquidjs"; or else add it in the "setup" option`,
  );
}

function pairedTag(shortcode: Callback): (tag: Tag) => Promise<unknown> {
  return async (tag) => {
    const { args } = tag;
    return callShortcode(shortcode, tag, [await tag.bodyAsync(), ...args]);
  };
}

/** A shortcode makes markup, so autoescape leaves its text alone. */
function callShortcode(shortcode: Callback, tag: Tag, args: unknown[]): unknown {
  const { kwargs } = tag;
  const result = shortcode.apply(thisFor(tag), Object.keys(kwargs).length > 0 ? [...args, kwargs] : args);
  const asMarkup = (value: unknown): unknown => (typeof value === "string" ? safe(value) : value);
  return result instanceof Promise ? result.then(asMarkup) : asMarkup(result);
}

/** `this` in a filter or a shortcode. `ctx` and `context` are the part of LiquidJS's context that plugins read. */
function thisFor(render: RenderContext): object {
  const data = render.registers.data;
  const context = {
    environments: data,
    getAll: () => data,
    get(path: string | readonly string[]): unknown {
      const [name = "", ...keys] = typeof path === "string" ? path.split(".") : path;
      return keys.reduce((object, key) => (object as Record<string, unknown> | undefined)?.[key], render.get(name));
    },
  };
  return { page: render.get("page"), eleventy: render.get("eleventy"), ctx: context, context };
}
