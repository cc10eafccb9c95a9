import { eachOperand } from "../../analysis/node-table.js";
import type { Expression, PathExpression } from "../../parser/ast.js";
import type { Source } from "../../source/source.js";
import { TokenKind, type Token } from "../tokens/token.js";
import type { FilteredValueToken, PropertyAccessToken, QuotedToken, RangeToken } from "../tokens/value-tokens.js";
import { Variable, type VariableLocation, type VariableSegments } from "../variable.js";

// The variables in an expression, which is a syntax tree for a built-in tag and tokens for a custom one.

export function locationOf(token: Token): VariableLocation {
  const [row, col] = token.getPosition();
  return { row, col, file: token.file };
}

export function locationAt(source: Source, offset: number): VariableLocation {
  const { line } = source.position(offset);
  // LiquidJS counts columns in UTF-16 units.
  return { row: line, col: offset - source.offsetOf(line, 1) + 1, file: source.path };
}

/** The variables of a syntax tree, less those in brackets, which are segments of the others. */
export function variablesIn(expression: Expression, source: Source): Variable[] {
  if (expression.type === "Path") return [toVariable(expression, source)];
  const found: Variable[] = [];
  eachOperand(expression, (operand) => found.push(...variablesIn(operand, source)));
  return found;
}

function toVariable(path: PathExpression, source: Source): Variable {
  const segments = [path.root, ...path.segments].flatMap((segment): VariableSegments => {
    if (typeof segment === "string") return [segment];
    if (segment.type === "Number") return [Number(segment.value)];
    return segment.type === "Literal" ? [String(segment.value)] : variablesIn(segment, source);
  });
  return new Variable(withoutBracketedRoot(segments), locationAt(source, path.start));
}

/** LiquidJS reports `[name].key` as `name.key`. */
function withoutBracketedRoot([root, ...rest]: VariableSegments): VariableSegments {
  return [...(root instanceof Variable ? root.segments : [root ?? ""]), ...rest];
}

/** The variables of a `Value` or of a token. */
export function variablesOf(argument: object | undefined): Variable[] {
  if (!argument) return [];
  if ("initial" in argument) {
    const { initial, filters } = argument as FilteredValueToken;
    const args = filters.flatMap((filter) => filter.args).map((each) => (Array.isArray(each) ? each[1] : each));
    return [...initial.postfix, ...args].flatMap(variablesOf);
  }
  const token = argument as Token;
  if (token.kind === TokenKind.Range)
    return [(token as RangeToken).lhs, (token as RangeToken).rhs].flatMap(variablesOf);
  if (token.kind !== TokenKind.PropertyAccess) return [];
  const { variable, props } = token as PropertyAccessToken;
  if (variable) return [variable, ...props].flatMap(variablesOf);
  const segments = props.flatMap((prop): VariableSegments =>
    "content" in prop ? [(prop as QuotedToken).content] : variablesOf(prop),
  );
  return [new Variable(withoutBracketedRoot(segments), locationOf(token))];
}
