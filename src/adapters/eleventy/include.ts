import type { Environment } from "../../environment/environment.js";
import { literal } from "../../parser/builders.js";
import type { TagSyntax } from "../../parser/state.js";

/**
 * Shopify's `include "nav"` binds the variable `nav`, and renders once for each item if that is an array. Eleventy sites
 * often name a partial after its data, and LiquidJS does no such thing. So a plain `include` is given `true` to bind, under
 * a name that no template can write.
 */
export function bindOnlyArguments({ engine: { configuration } }: Environment): void {
  const { compiler } = configuration;
  const standard = compiler.tags.get("include")!;
  const include: TagSyntax = {
    ...standard,
    build(tag, parser) {
      const node = standard.build(tag, parser);
      return node.type !== "Partial" || node.value ? node : { ...node, value: literal(true, node.opening), alias: "" };
    },
  };
  configuration.compiler = { ...compiler, tags: new Map(compiler.tags).set("include", include) };
}
