import type { Language } from "../../../analysis/language.js";
import { traitsOf } from "../../../analysis/node-table.js";
import { bodiesOf, eachExpression, eachNode, expressionsOf, someNode } from "../../../analysis/walk.js";
import type { Expression, FilterCall, Node } from "../../../parser/ast.js";
import type { Span } from "../../../source/source.js";
import { THEME_FILTERS } from "../filters.js";

/** Stands in a pattern for text that is known only in a render. */
export const ANY_TEXT = "\0";

/** The texts that a value can be. */
type Patterns = readonly string[];
type Variables = Map<string, Patterns>;

const UNKNOWN: Patterns = [ANY_TEXT];
const MAX_PATTERNS = 64;
const MAX_LENGTH = 300;

/** A filter's look-up of a translation or an asset by name. */
export interface Lookup {
  kind: "translation" | "asset" | "inlined asset";
  patterns: Patterns;
  /** The name, if it is written as a string just before the filter. */
  literal: (Span & { value: string }) | undefined;
}

const KINDS = new Map<string, Lookup["kind"]>([
  ["t", "translation"],
  ["translate", "translation"],
  ["asset_url", "asset"],
  ["asset_img_url", "asset"],
  ["inline_asset_content", "inlined asset"],
]);

export function matches(pattern: string, name: string): boolean {
  const parts = pattern.split(ANY_TEXT);
  return parts.length === 1 ? pattern === name : name.startsWith(parts[0]!) && name.endsWith(parts.at(-1)!);
}

function bounded(patterns: Patterns): Patterns {
  const distinct = [...new Set(patterns)];
  return distinct.length > MAX_PATTERNS || distinct.some(({ length }) => length > MAX_LENGTH) ? UNKNOWN : distinct;
}

function concatenate(left: Patterns, right: Patterns): Patterns {
  return bounded(left.flatMap((first) => right.map((second) => first + second)));
}

/**
 * Finds a template's look-ups. It follows text through `assign`, `capture`, `append`, `prepend` and `default`, so
 * `'icon-' | append: name | append: '.svg'` is known to name only icons.
 */
export function findLookups(template: readonly Node[], { filters }: Language): Lookup[] {
  const lookups: Lookup[] = [];
  /** The application may have replaced a filter. */
  const nameOf = ({ name }: FilterCall): string => (filters.get(name) === THEME_FILTERS.get(name) ? name : "");

  function evaluate(expression: Expression | undefined, variables: Variables): Patterns {
    if (expression?.type === "Literal" && typeof expression.value === "string") return [expression.value];
    if (expression?.type === "Pipeline")
      return expression.filters.reduce(
        (input, call) => apply(call, input, variables),
        evaluate(expression.input, variables),
      );
    const isVariable = expression?.type === "Path" && expression.segments.length === 0;
    return (isVariable && variables.get(expression.root as string)) || UNKNOWN;
  }

  function apply(call: FilterCall, input: Patterns, variables: Variables): Patterns {
    const [name, argument] = [nameOf(call), evaluate(call.args[0], variables)];
    if (name === "append") return concatenate(input, argument);
    if (name === "prepend") return concatenate(argument, input);
    return name === "default" ? bounded([...input, ...argument]) : UNKNOWN;
  }

  function noteLookups(expression: Expression, variables: Variables): void {
    if (expression.type !== "Pipeline") return;
    const { input } = expression;
    let patterns = evaluate(input, variables);
    expression.filters.forEach((call, index) => {
      const name = nameOf(call);
      const kind = KINDS.get(name);
      const isLiteral = index === 0 && input.type === "Literal" && typeof input.value === "string";
      if (kind) lookups.push({ kind, patterns, literal: isLiteral ? (input as Lookup["literal"]) : undefined });
      const format =
        (name === "date" || name === "time_tag") && call.keywords.find((keyword) => keyword.name === "format");
      if (format)
        lookups.push({
          kind: "translation",
          patterns: concatenate(["date_formats."], evaluate(format.value, variables)),
          literal: undefined,
        });
      patterns = apply(call, patterns, variables);
    });
  }

  function printed(node: Node, variables: Variables): Patterns {
    if (node.type === "Text") return [node.value];
    return node.type === "Output" || node.type === "Echo" ? evaluate(node.expression, variables) : UNKNOWN;
  }

  function forgetWrites(node: Node, variables: Variables): void {
    if (someNode([node], (inner) => traitsOf(inner).sharesVariables(inner))) variables.clear();
    eachNode([node], (inner) => {
      for (const name of [...traitsOf(inner).assigns(inner), ...traitsOf(inner).binds(inner)]) variables.delete(name);
    });
  }

  function visitBranches(bodies: readonly Node[][], variables: Variables): void {
    const outcomes = bodies.map((body) => visit(body, new Map(variables)));
    variables.clear();
    for (const name of outcomes[0]!.keys())
      variables.set(name, bounded(outcomes.flatMap((outcome) => outcome.get(name) ?? UNKNOWN)));
  }

  function visit(nodes: readonly Node[], variables: Variables): Variables {
    for (const node of nodes) {
      eachExpression(expressionsOf(node), (expression) => noteLookups(expression, variables));
      if (node.type === "Assign") {
        variables.set(node.target.name, evaluate(node.expression, variables));
      } else if (node.type === "Liquid") {
        visit(node.body, variables);
      } else if (node.type === "If") {
        const hasElse = node.branches.some(({ condition }) => !condition);
        visitBranches(hasElse ? bodiesOf(node) : [...bodiesOf(node), []], variables);
      } else {
        // Any other body may run many times or never, so what it writes is unknown inside it and after it.
        forgetWrites(node, variables);
        for (const body of bodiesOf(node)) visit(body, new Map(variables));
        if (node.type === "Capture")
          variables.set(
            node.target.name,
            node.body.reduce((text: Patterns, part) => concatenate(text, printed(part, variables)), [""]),
          );
      }
    }
    return variables;
  }

  visit(template, new Map());
  return lookups;
}
