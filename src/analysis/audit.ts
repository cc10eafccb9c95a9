import { span, Source, type SourceOrigin, type Span } from "../source/source.js";
import type { CustomNode, Expression, FilterCall, Node, PartialNode } from "../parser/ast.js";
import { withPositions } from "../parser/positions.js";
import type { TemplateNode } from "../parser/public-types.js";
import { diagnose, MarkupError, inSourceOrder, quoted, type Diagnostic } from "../source/diagnostics.js";
import { openSource, parse } from "../parser/parser.js";
import type { ErrorCode } from "../runtime/errors/codes.js";
import { LimitError, LiquidError } from "../runtime/errors/classes.js";
import { callFault, literalItemExpression } from "./filters/calls.js";
import type { Language } from "./language.js";
import { mistakeInFilter, mistakeInPartialName, mistakeInPath } from "./mistakes.js";
import { traitsOf } from "./node-table.js";
import { argumentFaults, signatureOf, type PartialSignature } from "./partial-arguments.js";
import { stringValue } from "./paths.js";
import { bodiesOf, eachExpression, eachNode, expressionsOf, isTag } from "./walk.js";

/** A dialect's other tags that render a partial, such as `section`, cannot pass it parameters. */
const TAGS_WITH_ARGUMENTS = ["render", "include"];

/** All that can be found wrong with a template without rendering it. */
export interface Audit {
  /** With a broken node in place of each output or tag that failed to parse. */
  ast: TemplateNode;
  /** In source order. */
  diagnostics: Diagnostic[];
}

/** Gives a partial's source, or says why it cannot be used. It gives `undefined` if that cannot be told. */
export type PartialCheck = (name: string) => Pick<Diagnostic, "code" | "message"> | string | undefined;

/** Runs the compile hook of a custom tag, if it has one. Throws a `LiquidError` if that fails. */
export type HookCheck = (node: CustomNode, source: Source) => void;

export function audit(
  text: string,
  origin: SourceOrigin,
  language: Language,
  checkPartial: PartialCheck,
  checkHook?: HookCheck,
): Audit {
  let source = new Source("", origin);
  try {
    source = openSource(text, origin, language);
    // A strict parse may stop early, since only its first fault is thrown.
    const { ast, diagnostics, warnings } = parse(source, { ...language, tolerance: "warn" }, true);
    const auditor = new Auditor(source, language, diagnostics, checkPartial, checkHook);
    eachNode(ast.body, (node) => auditor.visit(node));
    auditor.checkComputedNames();
    return { ast: withPositions(ast, source), diagnostics: inSourceOrder(diagnostics.concat(warnings!)) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return auditOfRefused(source, error);
  }
}

/** A template past a limit is one broken node. */
function auditOfRefused(source: Source, { code, detail, line, column, markup = "" }: LimitError): Audit {
  const start = source.offsetOf(line!, column!);
  const diagnostic = diagnose(source, code, detail, span(start, start + markup.length));
  const whole = source.range(span(0, source.text.length));
  return {
    ast: { type: "Template", body: [{ type: "Broken", diagnostic, body: [], ...whole }], ...whole },
    diagnostics: [diagnostic],
  };
}

/** Finds the faults that are not in the syntax. */
class Auditor {
  readonly #partials = new Map<string, ReturnType<PartialCheck>>();
  readonly #signatures = new Map<string, PartialSignature | undefined>();
  /** The names that the template binds or assigns anywhere. */
  readonly #locals = new Set<string>();
  /** The names of partials that are not literals. */
  readonly #computedNames: Expression[] = [];

  constructor(
    private readonly source: Source,
    private readonly language: Language,
    private readonly diagnostics: Diagnostic[],
    private readonly checkPartial: PartialCheck,
    private readonly checkHook: HookCheck | undefined,
  ) {}

  visit(node: Node): void {
    const traits = traitsOf(node);
    for (const name of [...traits.binds(node), ...traits.assigns(node)]) this.#locals.add(name);
    this.#expressions(expressionsOf(node));
    if (node.type === "Partial" || node.type === "Extends") this.#partial(node.name);
    if (node.type === "Partial" && TAGS_WITH_ARGUMENTS.includes(node.tag)) this.#arguments(node);
    if (node.type === "Custom") this.#hook(node);
    if (node.type === "If") for (const branch of node.branches) if (!branch.condition) this.#else(branch);
    if (isTag(node) && traits.prints === "bodies" && node.type !== "Liquid" && this.#isEmpty(node)) {
      this.#report("empty-block", `this ${quoted(node.tag)} is empty`, node.opening);
    }
  }

  /** Runs after every node has been visited, when all of the template's own variables are known. */
  checkComputedNames(): void {
    const isLocal = (variable: string): boolean => this.#locals.has(variable);
    const exists = (name: string): boolean => typeof this.#lookUp(name) === "string";
    for (const name of this.#computedNames) this.#warn(mistakeInPartialName(name, isLocal, exists), name);
  }

  #warn(message: string | undefined, range: Span): void {
    if (message !== undefined) this.#report("likely-mistake", message, range);
  }

  #report(code: ErrorCode, message: string, range: Span): Diagnostic {
    const diagnostic = diagnose(this.source, code, message, range);
    this.diagnostics.push(diagnostic);
    return diagnostic;
  }

  /** `{% unless forloop.last %} {% endunless %}` prints nothing either, which surprises many. */
  #isEmpty(block: Node): boolean {
    const blank = this.language.suppressBlankBlocks ? /^[\t-\r ]*$/ : /^$/;
    return bodiesOf(block).every((body) => body.every((child) => child.type === "Text" && blank.test(child.value)));
  }

  #else(tag: Span): void {
    const words = /\belse\s+if\b/.exec(this.source.slice(tag));
    if (!words) return;
    const start = tag.start + words.index;
    const message = '"else" takes no condition, so this one is ignored; did you mean "elsif"?';
    this.#report("ignored-condition", message, span(start, start + words[0].length));
  }

  #partial(written: Expression | null): void {
    const name = stringValue(written);
    if (name === undefined) return void (written && this.#computedNames.push(written));
    const fault = this.#lookUp(name);
    if (typeof fault === "object") this.#report(fault.code, fault.message, written!);
  }

  #arguments(node: PartialNode): void {
    const name = stringValue(node.name);
    const text = name === undefined ? undefined : this.#lookUp(name);
    if (name === undefined || typeof text !== "string") return;
    if (!this.#signatures.has(name)) this.#signatures.set(name, signatureOf(text, this.language));
    const signature = this.#signatures.get(name);
    if (!signature) return;
    for (const [message, at] of argumentFaults(node, name, signature)) this.#report("partial-arguments", message, at);
  }

  #lookUp(name: string): ReturnType<PartialCheck> {
    if (!this.#partials.has(name)) this.#partials.set(name, this.checkPartial(name));
    return this.#partials.get(name);
  }

  #hook(node: CustomNode): void {
    try {
      this.checkHook?.(node, this.source);
    } catch (error) {
      if (!(error instanceof LiquidError)) throw error;
      this.#report(error.code, error.detail, node.opening);
    }
  }

  #expressions(expressions: readonly Expression[]): void {
    eachExpression(expressions, (expression) => {
      if (expression.type === "Path") this.#warn(mistakeInPath(expression, this.language), expression);
      if (expression.type === "Pipeline") for (const call of expression.filters) this.#filter(call);
    });
  }

  #filter(call: FilterCall): void {
    const { source, language } = this;
    const signature = language.filters.get(call.name);
    this.#warn(mistakeInFilter(call, language), call.args[0]!);
    const fault = callFault(call, language.filters);
    // The template is sound where its host renders it.
    if (fault?.code === "needs-host") return;
    if (fault) {
      const range = signature ? call : span(call.start, call.start + call.name.length);
      const diagnostic = this.#report(fault.code, fault.message, range);
      if (!signature && !language.strictFilters) diagnostic.severity = "warning";
    } else if (signature?.kind === "builtin" && signature.evaluates) {
      try {
        const inner = literalItemExpression(call, source, language);
        if (inner) this.#expressions([inner]);
      } catch (error) {
        if (!(error instanceof MarkupError)) throw error;
        this.#report("filter-arguments", error.message, error.range);
      }
    }
  }
}
