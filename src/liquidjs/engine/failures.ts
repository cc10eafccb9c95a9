import { eachExpression, eachNode, expressionsOf } from "../../analysis/walk.js";
import type { Token as LexerToken } from "../../lexer/tokens.js";
import type { FilterCall, Node } from "../../parser/ast.js";
import { isLiquidError, type LiquidError as CoreError, type LimitError } from "../../runtime/errors/classes.js";
import { spanOf } from "../../source/source.js";
import {
  asError,
  AssertionError,
  LiquidError,
  LiquidErrors,
  MissingVariableError,
  ParseError,
  RenderError,
  TokenizationError,
  UndefinedVariableError,
} from "../errors.js";
import { defaultOptions } from "../options.js";
import { IdentifierToken, type Token } from "../tokens/token.js";
import { toPublicToken } from "../tokens/tokenizer.js";
import type { SharedEntry, SharedSource, SourcePlace } from "./shared-source.js";

// Turns the compiler's errors into LiquidJS's. A message that applications are known to match keeps LiquidJS's wording.

type Fault = Pick<CoreError, "code" | "detail" | "cause"> & Pick<SourcePlace, "source" | "span">;

export function translate(thrown: unknown): unknown {
  if (!isLiquidError(thrown)) return thrown;
  if (LiquidError.is(thrown.cause)) return thrown.cause;
  return "source" in thrown ? toLiquidjsError(thrown as CoreError & Fault) : thrown;
}

export function rethrow(thrown: unknown): never {
  throw translate(thrown);
}

/** Parses an entry, and throws for its first fault, or under `catchAllErrors` for all of them. */
export function checkSyntax(entry: SharedEntry): SharedEntry {
  if (entry.isChecked) return entry;
  const source = entry.source as SharedSource;
  const { filters, strictFilters, tolerance } = source.host.configuration.compiler;
  try {
    const { diagnostics, ast } = entry.parsed();
    const faults = diagnostics.map(({ code, message, range }): Fault => ({
      code,
      detail: message,
      source,
      span: spanOf(range),
    }));
    // LiquidJS refuses an unknown filter when it parses, even in a branch that is never taken.
    for (const call of strictFilters ? filterCalls(ast.body) : []) {
      if (!filters.has(call.name))
        faults.push({ code: "undefined-filter", detail: `"${call.name}"`, source, span: call });
    }
    const errors = faults.sort((a, b) => a.span.start - b.span.start).map((fault) => toLiquidjsError(fault));
    if (errors.length > 0) throw tolerance === "strict" ? errors[0]! : new LiquidErrors(errors);
  } catch (error) {
    rethrow(error);
  }
  entry.isChecked = true;
  return entry;
}

function filterCalls(body: readonly Node[]): FilterCall[] {
  const calls: FilterCall[] = [];
  eachNode(body, (node) =>
    eachExpression(expressionsOf(node), (expression) => {
      if (expression.type === "Pipeline") for (const call of expression.filters) calls.push(call);
    }),
  );
  return calls;
}

function toLiquidjsError(fault: Fault): LiquidError {
  const { code, detail, cause, source, span } = fault;
  const exact = new IdentifierToken(source.text, span.start, span.end, source.path);
  const token = enclosingToken(source, span.start) ?? exact;
  const quotedName = /"(.*?)"/.exec(detail)?.[1] ?? "";
  switch (code) {
    case "syntax-error":
      return new TokenizationError(detail, exact);
    case "unknown-tag":
    case "unexpected-tag":
      // LiquidJS knows an end tag only inside its block.
      if (code === "unexpected-tag" && !quotedName.startsWith("end")) return new ParseError(new Error(detail), token);
      return new ParseError(new AssertionError(`tag "${quotedName}" not found`), token);
    case "unclosed-tag":
      if (quotedName === "raw" && token.end < source.text.length)
        return new TokenizationError(`raw ${JSON.stringify(token.getText())} not closed`, token);
      return new ParseError(new Error(`tag ${token.getText()} not closed`), token);
    case "undefined-filter":
      return new ParseError(new AssertionError(`undefined filter: ${quotedName}`), token);
    case "undefined-variable":
      return new UndefinedVariableError(
        cause instanceof MissingVariableError ? cause : new MissingVariableError(quotedName),
        exact,
      );
    case "limit-exceeded":
      return new RenderError(new AssertionError(limitMessage(fault as Fault & LimitError)), { token });
    case "async-value":
      return new RenderError(new Error(detail.replace("use renderAsync", 'call the method without "Sync"')), { token });
    default:
      return new RenderError(cause === undefined ? new Error(detail) : asError(cause), { token });
  }
}

function limitMessage({ limit, detail }: LimitError): string {
  if (limit === "time") return "template render limit exceeded";
  return detail.includes("memoryLimit") ? "memory alloc limit exceeded" : detail;
}

/** The tag or the output that an offset is in. */
function enclosingToken(source: SharedSource, offset: number): Token | undefined {
  const holds = ({ start, end }: LexerToken): boolean => start <= offset && offset < end;
  let token = source.tokens.find(holds);
  if (token?.type === "tag" && token.name === "liquid") {
    token = source.linesBetween(token.markupOffset, token.markupOffset + token.markup.length).find(holds) ?? token;
  }
  return token && toPublicToken({ source, options: defaultOptions, tags: new Map() }, token);
}
