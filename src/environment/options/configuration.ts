import { definitionOf } from "../../analysis/dialect.js";
import { EXTRA_FILTERS } from "../../analysis/filters/extra.js";
import type { FilterSignature } from "../../analysis/filters/signature.js";
import { STANDARD_FILTERS } from "../../analysis/filters/standard.js";
import type { CompilerOptions, Helpers } from "../../analysis/language.js";
import { SHOPIFY_SEMANTICS } from "../../analysis/semantics.js";
import { DEFAULT_DELIMITERS, type Delimiters } from "../../lexer/tokens.js";
import { customTag } from "../../parser/tags/custom.js";
import { EXTRA_TAGS } from "../../parser/tags/extra.js";
import { STANDARD_TAGS } from "../../parser/tags/standard.js";
import type { FilterFunction } from "../../runtime/extensions/filter.js";
import type { TagDefinition, TagFunction } from "../../runtime/extensions/tag-types.js";
import * as helpers from "../../runtime/common-helpers.js";
import { budgetFactory, type BudgetLimits } from "../../runtime/limits/budget.js";
import type { Settings } from "../../runtime/render/context.js";
import { withDialectDefaults } from "./dialect-defaults.js";
import { UNTRUSTED_LIMITS, type EngineOptions, type Limits } from "./environment-options.js";
import { DEFAULT_SYNTAX, ENVIRONMENT_OPTIONS, TAG_DEFINITION } from "./schemas.js";
import { isBoolean, validate } from "../../source/validate.js";

/** How a custom filter is called. */
export interface FilterOptions {
  /** The same operands always give the same result, so a call on constants is made once, at compile time. */
  pure?: boolean;
  /** Puts the render context in `this`. */
  withContext?: boolean;
}

/** The compiler recurses on nesting, so no setting of `nestingDepth` lets a template go deeper than this. */
const MAX_NESTING = 250;

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*\??$/u;

/** An environment's options, tags and filters, checked and in the form that the compiler takes. */
export class Configuration {
  readonly options: EngineOptions;
  readonly budgetLimits: BudgetLimits;
  /** Replaced, never changed, so that compiled code can tell by its identity whether it is stale. */
  compiler: CompilerOptions;

  constructor(given: EngineOptions | undefined) {
    const valid = validate(given, ENVIRONMENT_OPTIONS);
    const options = (this.options = withDialectDefaults(valid));
    const dialect = definitionOf(options.dialect);
    const limits: Limits =
      options.limits === "untrusted" ? UNTRUSTED_LIMITS : (options.limits ?? (Object.create(null) as Limits));
    const { loopIterations = Infinity, outputSize = Infinity, localNamespace = Infinity, time = Infinity } = limits;
    this.budgetLimits = { loopIterations, outputSize, localNamespace, time };

    const table = helperTable(dialect?.helpers ?? helpers);

    this.compiler = {
      delimiters: resolveDelimiters(options),
      scanner: dialect?.scanner,
      dialectGrammar: valid.grammar ? undefined : dialect?.grammar,
      preferredGrammar: dialect?.preferredGrammar,
      templateComments: options.templateComments ?? false,
      grammar: options.grammar ?? "strict",
      syntax: { ...DEFAULT_SYNTAX, ...options.syntax },
      sourceSize: limits.sourceSize ?? 16 * 1024 * 1024,
      nestingDepth: Math.min(limits.nestingDepth ?? 100, MAX_NESTING),
      tags: withExtras(STANDARD_TAGS, options.extra && EXTRA_TAGS, dialect?.tags),
      filters: withExtras(STANDARD_FILTERS, options.extra && EXTRA_FILTERS, dialect?.filters),
      helpers: table,
      semantics: { ...SHOPIFY_SEMANTICS, ...dialect?.semantics },
      customTags: new Map(),
      strictFilters: options.strictFilters ?? true,
      tolerance: options.tolerance ?? "strict",
      undefined: typeof options.undefined === "function" ? "supplied" : (options.undefined ?? "silent"),
      autoescape: options.autoescape === true ? "html" : (options.autoescape ?? false),
      suppressBlankBlocks: options.suppressBlankBlocks ?? true,
      optimize: options.optimize ?? true,
      counts: {
        loopIterations: loopIterations < Infinity,
        outputSize: outputSize < Infinity,
        localNamespace: localNamespace < Infinity,
        time: time < Infinity,
      },
      settings: resolveSettings(options, limits, this.budgetLimits, table),
    };
    if (dialect?.settings) this.compiler.settings.dialect = dialect.settings;
    for (const [name, helper] of dialect?.customTags ?? []) {
      this.addTag(name, Reflect.get(table, helper) as TagDefinition, false);
    }
  }

  addFilter(name: string, filter: FilterFunction, given?: FilterOptions): void {
    checkName("filter", name);
    if (typeof filter !== "function") throw new TypeError(`filter "${name}" must be a function`);
    const { pure = false, withContext = false } = validate(given, { pure: isBoolean, withContext: isBoolean });
    const signature: FilterSignature = { kind: "custom", filter, pure, usesScope: withContext };
    this.compiler = { ...this.compiler, filters: new Map(this.compiler.filters).set(name, signature) };
  }

  addTag(name: string, given: TagFunction | TagDefinition, block: boolean): void {
    checkName("tag", name);
    const definition = validate<TagDefinition>(toDefinition(name, given), TAG_DEFINITION, name);
    if (!definition.render && !definition.compile) {
      throw new TypeError(`tag "${name}" needs a render or a compile function`);
    }
    if (definition.compile && definition.clauses?.length) {
      throw new TypeError(`tag "${name}" has clauses, so it needs render in place of compile`);
    }
    definition.block ||= block;
    const { tags, customTags } = this.compiler;
    this.compiler = {
      ...this.compiler,
      tags: new Map(tags).set(name, customTag(definition)),
      customTags: new Map(customTags).set(name, definition),
    };
  }

  removeFilter(name: string): boolean {
    const filters = new Map(this.compiler.filters);
    this.compiler = { ...this.compiler, filters };
    return filters.delete(name);
  }

  removeTag(name: string): boolean {
    const [tags, customTags] = [new Map(this.compiler.tags), new Map(this.compiler.customTags)];
    this.compiler = { ...this.compiler, tags, customTags };
    customTags.delete(name);
    return tags.delete(name);
  }
}

const helperTables = new WeakMap<object, Helpers>();

/** A plain copy, because reading from a module namespace is slow. */
function helperTable(namespace: object): Helpers {
  if (!helperTables.has(namespace)) helperTables.set(namespace, { ...(namespace as Helpers) });
  return helperTables.get(namespace)!;
}

/** `extra` replaces a standard tag or filter of the same name, but not a dialect's. */
function withExtras<Entry>(
  standard: ReadonlyMap<string, Entry>,
  extra: ReadonlyMap<string, Entry> | false | undefined,
  ofDialect: ReadonlyMap<string, Entry> | undefined,
): ReadonlyMap<string, Entry> {
  if (!extra) return ofDialect ?? standard;
  return new Map(ofDialect ? [...extra, ...ofDialect] : [...standard, ...extra]);
}

/** An instance of a class may inherit its members and keep state beside them. A plain object has only the members. */
function toDefinition(name: string, given: TagFunction | TagDefinition): TagDefinition {
  if (typeof given === "function") return { render: given };
  if (typeof given !== "object" || given === null) throw new TypeError(`tag "${name}" must be a function or an object`);
  if ([Object.prototype, null].includes(Object.getPrototypeOf(given) as null)) return given;
  const members = Object.keys(TAG_DEFINITION).map((key): [string, unknown] => {
    const member: unknown = Reflect.get(given, key);
    if (member === Reflect.get(Object.prototype, key)) return [key, undefined];
    return [key, typeof member === "function" ? member.bind(given) : member];
  });
  return Object.fromEntries(members);
}

function checkName(kind: string, name: unknown): void {
  if (typeof name === "string" && NAME.test(name)) return;
  throw new TypeError(`${JSON.stringify(name)} cannot be the name of a ${kind}: use letters, digits, "_" and "-"`);
}

function resolveDelimiters({ delimiters: given = {}, templateComments }: EngineOptions): Delimiters {
  const delimiters = { ...DEFAULT_DELIMITERS, ...Object.fromEntries(Object.entries(given).filter(([, mark]) => mark)) };
  const starts = [delimiters.tagStart, delimiters.outputStart, ...(templateComments ? [delimiters.commentStart] : [])];
  if (new Set(starts).size < starts.length) {
    throw new TypeError('option "delimiters" must give tags, outputs and comments different starts');
  }
  return delimiters;
}

function resolveSettings(
  options: EngineOptions,
  { contextDepth, valueSize }: Limits,
  budget: BudgetLimits,
  table: Helpers,
): Settings {
  const sizeOf = (unit: "characters" | "items"): number | undefined =>
    typeof valueSize === "object" ? valueSize[unit] : valueSize;
  return {
    globals: options.globals ? [options.globals] : [],
    timeZone: options.timeZone ?? "UTC",
    locale: options.locale ?? "en-US",
    now: options.now,
    maxDepth: contextDepth ?? 100,
    maxCharacters: sizeOf("characters") ?? 100_000_000,
    maxItems: sizeOf("items") ?? 10_000_000,
    openBudget: Object.values(budget).some((limit) => limit < Infinity) ? budgetFactory(budget) : undefined,
    escape: escaperFor(options, table),
    onError: options.onError,
    supplyUndefined: typeof options.undefined === "function" ? options.undefined : undefined,
    instances: instanceRuleFor(options, table),
  };
}

function instanceRuleFor(options: EngineOptions, table: Helpers): Settings["instances"] {
  if (options.instances === "json") return table.jsonInstanceRule;
  if (options.instances === "getters") return table.getterInstanceRule;
  const isStrict = options.undefined === "strict" || options.undefined === "strict-output";
  return isStrict ? table.explainingInstanceRule : undefined;
}

function escaperFor({ autoescape }: EngineOptions, { escapeHtml, escapeJson }: Helpers): Settings["escape"] {
  if (!autoescape) return undefined;
  return autoescape === "json" ? escapeJson : escapeHtml;
}
