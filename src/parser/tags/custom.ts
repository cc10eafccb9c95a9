import { messageOf } from "../../runtime/errors/classes.js";
import type { TagDefinition } from "../../runtime/extensions/tag-types.js";
import type { TagToken } from "../../lexer/tokens.js";
import type { Arguments, CustomExpression, CustomSection } from "../ast.js";
import { attempt, MarkupError } from "../../source/diagnostics.js";
import { Markup } from "../grammar.js";
import type { ParserState, TagSyntax } from "../state.js";
import { parseExpression } from "../parser.js";
import { parseArguments } from "../strict/expressions.js";
import { whole } from "../strict/grammar.js";
import { verbatimText } from "./define.js";
import { forbidInside } from "./parents.js";

export function customTag(definition: TagDefinition): TagSyntax {
  const clauses = definition.clauses ?? [];
  const isBlock = definition.block === true || clauses.length > 0;
  const parsedBody = isBlock ? "liquid" : undefined;
  return {
    body: definition.raw ? "raw" : parsedBody,
    clauses,
    freeform: true,
    build({ base, token, body, clauses }, parser) {
      // A layout takes over the template's output, but a custom tag renders its body into a string of its own.
      forbidInside(token, ["layout"], parser);
      const expressions: CustomExpression[] = [];
      const [binds, assigns] = [new Set<string>(), new Set<string>()];
      const sections = [{ token, body }, ...clauses].map(({ token, body }): CustomSection => {
        const { name, markup, start, end } = token;
        const parsed = callHook(parser, token, () => asJson(definition.parse?.(markup, name)));
        const list = (declared: TagDefinition["reads"]): readonly string[] =>
          typeof declared === "function" ? callHook(parser, token, () => declared(parsed)) : (declared ?? []);

        for (const source of list(definition.reads)) expressions.push(declaredExpression(parser, token, source.trim()));
        for (const bound of list(definition.binds)) binds.add(bound);
        for (const assigned of list(definition.assigns)) assigns.add(assigned);
        // `tag.evaluate(tag.markup)` is common enough to be compiled without being declared.
        const expression = markup && !definition.compile && attempt(() => parseExpression(parser.markup(token)));
        if (expression) expressions.push({ source: markup, expression, declared: false });

        const args = readArguments(parser, token, definition);
        return { name, markup, parsed, arguments: args, body: definition.raw ? verbatimText(body) : body, start, end };
      });
      return { type: "Custom", sections, expressions, binds: [...binds], assigns: [...assigns], ...base };
    },
  };
}

function callHook<T>(parser: ParserState, token: TagToken, hook: () => T): T {
  try {
    return hook();
  } catch (error) {
    throw Object.assign(parser.markup(token).fault(messageOf(error)), { cause: error });
  }
}

/** Precompiled output holds the result as JSON, and a tag should behave the same in process. */
function asJson(value: unknown): unknown {
  return value === undefined ? null : JSON.parse(JSON.stringify(value));
}

function readArguments(parser: ParserState, token: TagToken, definition: TagDefinition): Arguments | string {
  try {
    return whole(parseArguments)(parser.markup(token));
  } catch (error) {
    // A compile hook receives the arguments, so they have to be valid unless the tag has its own `parse`.
    if (!(error instanceof MarkupError) || (definition.compile && !definition.parse)) throw error;
    return error.message;
  }
}

/** Errors in the expression point at its text in the markup, or at the whole tag if that text is not there. */
function declaredExpression(parser: ParserState, token: TagToken, source: string): CustomExpression {
  const index = token.markup.indexOf(source);
  const markup = new Markup(parser.source, parser.options, {
    ...token,
    markup: source,
    markupOffset: token.markupOffset + index,
  });
  if (index < 0) markup.range = () => ({ start: token.start, end: token.end });
  return { source, expression: parseExpression(markup), declared: true };
}
