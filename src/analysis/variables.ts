import type { Source, Span } from "../source/source.js";
import type { BrokenNode, Expression, Node } from "../parser/ast.js";
import type { ParsedTemplate } from "../parser/parser.js";
import { itemExpression } from "./filters/calls.js";
import { findGlobals } from "./globals.js";
import { LocationIndex, toRecords, type Locations } from "./locations.js";
import type { Reference } from "./free-variables.js";
import type { Language } from "./language.js";
import { pathText, stringValue } from "./paths.js";
import { eachExpression, eachNode, expressionsOf, isAssignment, isTag } from "./walk.js";

/** What a template uses, and what it needs from its caller. */
export interface TemplateAnalysis {
  /** Every variable that is read, by its full path. */
  variables: Locations;
  /** The paths whose variable the caller must supply, because the template has not certainly set it by then. */
  globals: Locations;
  /** The names that `assign`, `capture`, `increment` and `decrement` set. */
  locals: Locations;
  /** The filters in use. */
  filters: Locations;
  /** The tags in use. */
  tags: Locations;
  /** The partials and layouts that are named by a literal. */
  partials: Locations;
  /** Those that could not be loaded or parsed, and those whose name is computed, by its text. */
  unloadablePartials: Locations;
  /** Markup whose variables are unknown, because it failed to parse. */
  failedVisits: Locations;
}

/** Gives `undefined` for a partial that cannot be loaded or parsed. */
export type PartialSource = (name: string, from: Source, at: Span) => ParsedTemplate | undefined;

export function analyzeVariables(
  page: ParsedTemplate,
  language: Language,
  load: PartialSource | undefined,
): TemplateAnalysis {
  const indexer = new NameIndexer(language, load);
  const { found, references } = indexer;
  // The map grows while it is iterated. So each template is visited once, and a long chain of partials uses no stack.
  references.set(page, new Map());
  for (const template of references.keys()) eachNode(template.ast.body, (node) => indexer.visit(node, template));
  for (const { source, path } of findGlobals(page, references, language)) {
    found.globals.add(pathText(path), source, path);
  }
  return toRecords(found);
}

/** Lists what does not depend on scope, and loads the partials. */
class NameIndexer {
  readonly found: Record<keyof TemplateAnalysis, LocationIndex> = {
    variables: new LocationIndex(),
    globals: new LocationIndex(),
    locals: new LocationIndex(),
    filters: new LocationIndex(),
    tags: new LocationIndex(),
    partials: new LocationIndex(),
    unloadablePartials: new LocationIndex(),
    failedVisits: new LocationIndex(),
  };
  /** For each template that has been reached, where its tags lead. */
  readonly references = new Map<ParsedTemplate, Map<Reference, ParsedTemplate>>();

  constructor(
    private readonly language: Language,
    private readonly load: PartialSource | undefined,
  ) {}

  visit(node: Node, template: ParsedTemplate): void {
    const { found } = this;
    const { source } = template;
    if (isTag(node)) found.tags.add(node.tag, source, node);
    if (isAssignment(node)) found.locals.add(node.target.name, source, node.target);
    this.#expressions(expressionsOf(node), source);
    if (node.type === "Translate") this.#expressions(node.variables, source);
    if (node.type === "Custom") for (const name of node.assigns) found.locals.add(name, source, node);
    if (node.type === "Partial" || node.type === "Extends") this.#partial(node, template);
    if (node.type === "Broken") found.failedVisits.add(brokenMarkup(node, source), source, node);
  }

  #expressions(expressions: readonly Expression[], source: Source): void {
    eachExpression(expressions, (expression) => {
      if (expression.type === "Path") this.found.variables.add(pathText(expression), source, expression);
      if (expression.type !== "Pipeline") return;
      for (const call of expression.filters) {
        this.found.filters.add(call.name, source, call);
        const inner = itemExpression(call, source, this.language);
        if (inner) this.#expressions([inner], source);
      }
    });
  }

  #partial(node: Reference, caller: ParsedTemplate): void {
    if (!node.name) return;
    const { source } = caller;
    const name = stringValue(node.name);
    if (name !== undefined) this.found.partials.add(name, source, node);
    if (!this.load) return;
    const callee = name === undefined ? undefined : this.load(name, source, node.name);
    if (!callee) return this.found.unloadablePartials.add(name ?? source.slice(node.name), source, node);
    this.references.get(caller)!.set(node, callee);
    if (!this.references.has(callee)) this.references.set(callee, new Map());
  }
}

/** A broken block is listed under the text of its opening tag. */
function brokenMarkup({ start, end, body }: BrokenNode, source: Source): string {
  return source.slice({ start, end: body[0]?.start ?? end }).trim();
}
