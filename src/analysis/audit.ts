import { Source, type SourceOrigin } from "../lexer/source.js";
import type { Expression, Node, TemplateNode } from "../parser/ast.js";
import { diagnose, Fault, inSourceOrder, quoted, type Diagnostic } from "../parser/diagnostics.js";
import { openSource, parse } from "../parser/parser.js";
import { LimitError } from "../runtime/errors.js";
import { callFault, literalItemExpression } from "./filters/calls.js";
import type { Dialect } from "./options.js";
import { stringValue } from "./paths.js";
import { bodiesOf, eachExpression, eachNode, expressionsOf } from "./walk.js";

/** All that can be found wrong with a template without rendering it. */
export interface Audit {
  /** With a broken node in place of each output or tag that failed to parse. */
  ast: TemplateNode;
  /** In source order. */
  diagnostics: Diagnostic[];
}

/** Says why a partial cannot be used, or nothing if it can or if that cannot be told. */
export type PartialCheck = (name: string) => Pick<Diagnostic, "code" | "message"> | undefined;

/** An empty `capture`, `block` or `macro` has its uses. */
const POINTLESS_WHEN_EMPTY = new Set<Node["type"]>(["If", "Case", "For", "TableRow", "IfChanged", "With"]);

export function audit(text: string, origin: SourceOrigin, dialect: Dialect, checkPartial: PartialCheck): Audit {
  let opened: Source | undefined;
  try {
    const source = (opened = openSource(text, origin, dialect));
    const { ast, diagnostics } = parse(source, dialect);
    eachNode(ast.body, (node) => diagnostics.push(...auditNode(node, source, checkPartial)));
    eachNode(ast.body, (node) => auditFilters(expressionsOf(node), source, dialect, diagnostics));
    return { ast, diagnostics: inSourceOrder(diagnostics) };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const source = opened ?? new Source("", origin);
    const start = source.offsetOf(error.line!, error.column!);
    const diagnostic = diagnose(
      source,
      error.code,
      error.detail,
      source.range(start, start + (error.markup?.length ?? 0)),
    );
    const whole = source.range(0, source.text.length);
    return {
      ast: { type: "Template", body: [{ type: "Broken", diagnostic, body: [], ...whole }], ...whole },
      diagnostics: [diagnostic],
    };
  }
}

function auditNode(node: Node, source: Source, checkPartial: PartialCheck): Diagnostic[] {
  if (node.type === "Partial" || node.type === "Extends") {
    const name = stringValue(node.name);
    const fault = name === undefined ? undefined : checkPartial(name);
    return fault ? [diagnose(source, fault.code, fault.message, node.name!)] : [];
  }
  if (!POINTLESS_WHEN_EMPTY.has(node.type) || !("opening" in node)) return [];
  // `{% unless forloop.last %} {% endunless %}` prints nothing either, which surprises many.
  const isEmpty = bodiesOf(node).every((body) => body.every((child) => child.type === "Text" && !child.value.trim()));
  return isEmpty ? [diagnose(source, "empty-block", `this ${quoted(node.tag)} is empty`, node.opening)] : [];
}

function auditFilters(expressions: readonly Expression[], source: Source, dialect: Dialect, into: Diagnostic[]): void {
  eachExpression(expressions, (expression) => {
    for (const call of expression.type === "Pipeline" ? expression.filters : []) {
      const signature = dialect.filters.get(call.name);
      const fault = callFault(call, dialect.filters);
      if (fault) {
        const range = signature ? call : source.range(call.start.offset, call.start.offset + call.name.length);
        const diagnostic = diagnose(source, fault.code, fault.message, range);
        into.push(signature || dialect.strictFilters ? diagnostic : { ...diagnostic, severity: "warning" });
      } else if (signature?.kind === "builtin" && signature.evaluates) {
        try {
          const inner = literalItemExpression(call, source, dialect);
          if (inner) auditFilters([inner], source, dialect, into);
        } catch (error) {
          if (!(error instanceof Fault)) throw error;
          into.push(diagnose(source, "filter-arguments", error.message, error.range));
        }
      }
    }
  });
}
