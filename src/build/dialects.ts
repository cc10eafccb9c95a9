import { definitionOf, type Dialect } from "../analysis/dialect.js";
import type { FolderRules } from "../dialects/folder-rules.js";
import { jekyll, liquidjs, shopifyTheme } from "../dialects/index.js";
import { SITE_FOLDER } from "../dialects/jekyll/folder/index.js";
import { THEME_FOLDER } from "../dialects/shopify-theme/folder/index.js";
import { rule } from "../source/validate.js";

/** The dialects that the command, the configuration file, `build()` and the plugins know by name. */
const BY_NAME = {
  shopify: () => undefined,
  liquidjs: () => liquidjs(),
  jekyll: () => jekyll(),
  "shopify-theme": () => shopifyTheme(),
} satisfies Record<string, () => Dialect | undefined>;

/** For the dialects whose projects are laid out in a way of their own. */
const FOLDER_RULES = new Map<string | undefined, FolderRules>([
  ["jekyll", SITE_FOLDER],
  ["shopify-theme", THEME_FOLDER],
]);

export function folderRulesOf(dialect: Dialect | undefined): FolderRules | undefined {
  return FOLDER_RULES.get(dialect?.dialectName);
}

/** The name of a dialect, which stands for it with its default options. */
export type DialectName = keyof typeof BY_NAME;

export const DIALECT_NAMES = Object.keys(BY_NAME) as DialectName[];

export const isDialectOrName = rule(
  `${DIALECT_NAMES.map((name) => `"${name}"`).join(", ")} or a value from "liquid-compiler/dialects"`,
  (value) => DIALECT_NAMES.includes(value as DialectName) || definitionOf(value) !== undefined,
);

/** Gives `undefined` for Shopify's Liquid, which needs no dialect. */
export function resolveDialect(given: Dialect | DialectName | undefined): Dialect | undefined {
  if (given !== undefined) isDialectOrName(given, "dialect");
  return typeof given === "string" ? BY_NAME[given]() : given;
}
