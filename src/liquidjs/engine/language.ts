import type { FilterSignature } from "../../analysis/filters/signature.js";
import type { CompilerOptions, Helpers } from "../../analysis/language.js";
import { helperReferences } from "../../dialects/helper-references.js";
import { liquidjs } from "../../dialects/liquidjs/index.js";
import type { LiquidjsOptions } from "../../dialects/liquidjs/options.js";
import { argsKey } from "../../environment/cache/args-key.js";
import { ExpressionCache } from "../../environment/cache/expression-cache.js";
import { LruCache } from "../../environment/cache/lru.js";
import { Configuration } from "../../environment/options/configuration.js";
import type { EngineOptions } from "../../environment/options/environment-options.js";
import { IN_PROCESS_COMPILER } from "../../environment/tiers/in-process-compiler.js";
import type { TagSyntax } from "../../parser/state.js";
import { inlineTag } from "../../parser/tags/define.js";
import type { TagDefinition } from "../../runtime/extensions/tag-types.js";
import type { Context } from "../../runtime/render/context.js";
import type { Scope } from "../../runtime/scope/scope.js";
import { defaultOptions, environmentOptionsOf, LANGUAGE_DEFAULTS } from "../options.js";
import type { NormalizedFullOptions } from "../types.js";
import { createServices, hostOf, LAYOUT_MARK } from "./linker.js";
import { namingFirstMissingPart } from "./missing-variables.js";
import { SharedSource, type SourceHost } from "./shared-source.js";

/** All that decides the code of a template. It holds no function of the application's filters or tags. */
export interface Language extends SourceHost {
  expressions: ExpressionCache;
}

/** Filters by name, as they were registered. `null` removes a built-in one. */
type Filters = ReadonlyMap<string, { handler: unknown; raw?: boolean } | ((...operands: never[]) => unknown) | null>;

/** The name of the placeholder for any custom tag. No template can write it. */
export const CUSTOM_TAG = "custom tag";

const MAX_LANGUAGES = 100;
const OPTION_NAMES = Object.keys(LANGUAGE_DEFAULTS) as (keyof typeof LANGUAGE_DEFAULTS)[];

const languages = new LruCache<Language>(MAX_LANGUAGES);
let nextId = 0;

/** Engines with equal options and equal names of filters get the same language, and so share what it has compiled. */
export function languageFor(options: NormalizedFullOptions, filters: Filters): Language {
  const changed = OPTION_NAMES.filter((name) => options[name] !== LANGUAGE_DEFAULTS[name]);
  const environment = environmentOptionsOf(options);
  let key = argsKey(environment);
  for (const name of changed) key += `${name}=${argsKey(options[name])} `;
  for (const [name, filter] of filters) key += `${name.length}${traitsOf(filter)}${name}`;
  let language = languages.get(key);
  if (!language) {
    const given = Object.fromEntries(changed.map((name) => [name, options[name]]));
    languages.set(
      key,
      (language = createLanguage({ ...given, dynamicPartials: options.dynamicPartials }, filters, environment)),
    );
  }
  return language;
}

/** A source that is only to be split into tokens. The options may be those of LiquidJS itself. */
export function openForLexing(options: NormalizedFullOptions, text: string, file: string | undefined): SharedSource {
  const lexing = Object.entries(options).filter(([name]) => /^(?:trim|greedy$)|Delimiter/.test(name));
  return SharedSource.of(languageFor({ ...defaultOptions, ...Object.fromEntries(lexing) }, new Map()), text, file);
}

export function handlerOf<Handler>(filter: Handler | { handler: Handler }): Handler {
  return typeof filter === "function" ? filter : (filter as { handler: Handler }).handler;
}

/** Only a function whose text has the word `this` can use it. One whose text is hidden, such as a proxy, might. */
function usesThis(filter: NonNullable<ReturnType<Filters["get"]>>): boolean {
  return /\bthis\b|\beval\b|\bsuper\b|\[native code]/.test(Function.prototype.toString.call(handlerOf(filter)));
}

function isRaw(filter: ReturnType<Filters["get"]>): boolean {
  return typeof filter === "object" && !!filter?.raw;
}

function traitsOf(filter: ReturnType<Filters["get"]>): string {
  return filter ? `${usesThis(filter) ? "t" : "f"}${isRaw(filter) ? "r" : "e"}` : "--";
}

function createLanguage(
  given: LiquidjsOptions & { catchAllErrors?: boolean },
  filters: Filters,
  environment: EngineOptions | undefined,
): Language {
  const { catchAllErrors, ...options } = given;
  const configuration = new Configuration({
    ...environment,
    dialect: liquidjs(options),
    tolerance: catchAllErrors ? "warn" : "strict",
  });
  configuration.compiler = withHostCalls(configuration.compiler, filters);
  const expressions = new ExpressionCache(configuration);
  return {
    id: nextId++,
    configuration,
    compiler: IN_PROCESS_COMPILER,
    // A part is no template of its own: a page can fill the blocks in it as it does those around it.
    partHelpers: { ...configuration.compiler.helpers, enterTemplate: (scope) => scope },
    expressions,
    servicesFor: (caller, mode) => createServices(caller, mode, expressions.compilerFor(mode)),
  };
}

/** Stands where the compiler expects the application's function, which only the render knows. */
const PLACEHOLDER = (): undefined => undefined;
const RAW_PLACEHOLDER = Object.assign((): undefined => undefined, { raw: true });
const CUSTOM_DEFINITION: TagDefinition = { render: PLACEHOLDER };

const CUSTOM_SYNTAX = inlineTag(({ base, token: { start, end } }, { source }) => {
  const parsed = [(source as SharedSource).id, start];
  const section = { name: CUSTOM_TAG, markup: "", parsed, arguments: "", body: "", start, end };
  return { type: "Custom", sections: [section], expressions: [], binds: [], assigns: [], ...base };
}, true);

/** Makes the code call the engine of its render for custom filters, custom tags and layouts. */
function withHostCalls(compiler: CompilerOptions, custom: Filters): CompilerOptions {
  const filters = new Map<string, FilterSignature>(compiler.filters);
  for (const [name, filter] of custom) {
    if (!filter) filters.delete(name);
    else
      filters.set(name, {
        kind: "custom",
        filter: isRaw(filter) ? RAW_PLACEHOLDER : PLACEHOLDER,
        pure: false,
        usesScope: usesThis(filter),
      });
  }
  const { settings } = compiler;
  const { callTag, partialName } = compiler.helpers;
  const overrides = {
    renderContext: (_: Context, scope: Scope) => scope,
    callFilter: (context: Context, name: string, _: unknown, scope: Scope | undefined, operands: unknown[]) =>
      hostOf(context).callFilter(context, scope, name, operands),
    callTag(...[context, scope, depth, definition, compiled]: Parameters<typeof callTag>) {
      if (definition !== CUSTOM_DEFINITION) return callTag(context, scope, depth, definition, compiled);
      return hostOf(context).callTag(context, scope, depth, ...(compiled.sections[0]!.parsed as [number, number]));
    },
    layoutName: (context: Context, name: unknown) => LAYOUT_MARK + partialName(context, name),
  };
  return {
    ...compiler,
    filters,
    settings: {
      ...settings,
      dialect: { ...settings.dialect, contextFor: (context: Context) => hostOf(context).contextFor(context) },
    },
    tags: new Map(compiler.tags)
      .set(CUSTOM_TAG, CUSTOM_SYNTAX)
      .set("layout", markingName(compiler.tags.get("layout")!)),
    customTags: new Map(compiler.customTags).set(CUSTOM_TAG, CUSTOM_DEFINITION),
    helpers: {
      ...compiler.helpers,
      ...(compiler.undefined !== "silent" && namingFirstMissingPart(compiler.helpers)),
      ...overrides,
    } as unknown as Helpers,
  };
}

const { call } = helperReferences<{ layoutName: unknown }>();

/** The name of a layout is marked, so that it is sought in the folders of layouts. */
function markingName(layout: TagSyntax): TagSyntax {
  return {
    ...layout,
    build(tag, parser) {
      const node = layout.build(tag, parser);
      if (node.type !== "Extends" || !node.name) return node;
      return { ...node, name: call("layoutName", [node.name], node.name, { returns: "string" }) };
    },
  };
}
