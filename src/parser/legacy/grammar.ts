import { isQuote, runOf, skipSpace, WORD, nameEnd, wordEnd } from "../../lexer/characters.js";
import type * as ast from "../ast.js";
import { appended, distinct, emptyList, loopWindow, tableWindow } from "../builders.js";
import { attempt } from "../../source/diagnostics.js";
import type { Grammar, Markup } from "../grammar.js";
import { strictGrammar } from "../strict/grammar.js";
import { parseAttribute, parseLegacyCondition, parseLegacyFiltered, parseFragment } from "./expressions.js";
import {
  afterKeyword,
  findAttributes,
  findSpan,
  fragmentEnd,
  runEnd,
  spanAt,
  stringEnd,
  type MarkupSpan,
} from "./fragments.js";

const targetRunEnd = runOf(String.raw`${WORD}.[\]()\-`);

/** Matches the target of an assignment. It may begin with one "(", and cannot consist of parentheses alone. */
function targetEnd(text: string, start: number): number {
  const first = text[start] === "(" ? start + 1 : start;
  const end = text[first] === "(" || text[first] === ")" ? first : targetRunEnd(text, first);
  return end > first ? end : start;
}

/** Shopify's `lax` grammar. */
export const legacyGrammar: Grammar = {
  // For a filtered value, Shopify tries its strict grammar first.
  output: (markup) => attempt(() => strictGrammar.output(markup)) ?? parseLegacyFiltered(markup),
  condition: parseLegacyCondition,
  counterTarget: (markup) => nameAt(markup, { start: 0, end: markup.text.length }),
  captureTarget: (markup) =>
    nameAt(markup, requireSpan(markup, findSpan(markup.text, 0, targetEnd), "a variable name")),
  caseSubject: (markup) => parseFragment(markup, requireSpan(markup, findSpan(markup.text, 0, fragmentEnd), "a value")),

  assign(markup) {
    const { text } = markup;
    for (let from = 0, target; (target = findSpan(text, from, targetEnd)); from = target.end) {
      const equals = skipSpace(text, target.end);
      if (text[equals] === "=") {
        return { target: nameAt(markup, target), expression: legacyGrammar.output(markup.from(equals + 1)) };
      }
    }
    throw markup.fault('expected "name = value"');
  },

  whenValues(markup) {
    const { text } = markup;
    let values = emptyList<ast.Expression>();
    let span: MarkupSpan | undefined = requireSpan(markup, findSpan(text, 0, fragmentEnd), "a value");
    while (span) {
      values = appended(values, parseFragment(markup, span));
      const next = skipSpace(text, span.end);
      span =
        text[next] === ","
          ? spanAt(text, skipSpace(text, next + 1), fragmentEnd)
          : afterKeyword(text, span.end, "or", fragmentEnd);
    }
    return values;
  },

  forLoop(markup) {
    const { text } = markup;
    const name = requireSpan(markup, spanAt(text, 0, nameEnd), "a loop variable");
    const collection = requireSpan(markup, afterKeyword(text, name.end, "in", runEnd), '"name in collection"');
    const variable = nameAt(markup, name);
    const value = parseFragment(markup, collection);
    const { limit, offset, resumes } = loopWindow(parseAttributes(markup));
    return {
      variable,
      collection: value,
      loopName: `${variable.name}-${text.slice(collection.start, collection.end)}`,
      reversed: text.startsWith("reversed", skipSpace(text, collection.end)),
      limit,
      offset,
      resumes,
    };
  },

  tableRow(markup) {
    for (let from = 0, name; (name = findSpan(markup.text, from, wordEnd)); from = name.end) {
      const collection = afterKeyword(markup.text, name.end, "in", runEnd);
      if (!collection) continue;
      const keywords = parseAttributes(markup);
      return {
        variable: nameAt(markup, name),
        collection: parseFragment(markup, collection),
        ...tableWindow(keywords),
      };
    }
    throw markup.fault('expected "name in collection"');
  },

  cycle(markup) {
    const { text } = markup;
    requireSpan(markup, spanAt(text, 0, fragmentEnd), "a value");
    const colon = findGroupColon(text);
    let values = emptyList<ast.Expression>();
    let start = colon + 1;
    // Shopify splits at every comma, inside quotes too.
    for (const part of text.slice(start).split(",")) {
      const span = findSpan(part, 0, fragmentEnd);
      if (span) values = appended(values, parseFragment(markup, { start: start + span.start, end: start + span.end }));
      start += part.length + 1;
    }
    return { group: colon < 0 ? null : parseFragment(markup, { start: 0, end: colon }), values };
  },

  partial(markup, isolated) {
    const { text } = markup;
    const needsQuotes = isolated && !markup.options.syntax.dynamicRender;
    const name = requireSpan(
      markup,
      findSpan(text, 0, needsQuotes ? stringEnd : runEnd),
      `the name of a partial${needsQuotes ? " in quotes" : ""}`,
    );
    const looped = afterKeyword(text, name.end, "for", runEnd);
    const value = looped ?? afterKeyword(text, name.end, "with", runEnd);
    const alias = afterKeyword(text, (value ?? name).end, "as", nameEnd);
    return {
      isolated,
      name: parseFragment(markup, name),
      value: value ? parseFragment(markup, value) : null,
      loops: looped !== undefined,
      alias: alias ? nameAt(markup, alias).name : null,
      keywords: distinct(parseAttributes(markup)),
    };
  },
};

function requireSpan(markup: Markup, span: MarkupSpan | undefined, description: string): MarkupSpan {
  if (!span) throw markup.fault(`expected ${description}`);
  return span;
}

function nameAt(markup: Markup, { start, end }: MarkupSpan): ast.Name {
  const range = markup.range(start, end);
  return { name: markup.text.slice(start, end), start: range.start, end: range.end };
}

function parseAttributes(markup: Markup): ast.KeywordArgument[] {
  return findAttributes(markup.text).map((attribute) => parseAttribute(markup, attribute));
}

/** The colon after a cycle's group name: the one after the first fragment, or else the last one inside it. */
function findGroupColon(text: string): number {
  const end = runEnd(text, 0);
  for (const candidate of [fragmentEnd(text, 0), end]) {
    if (text[skipSpace(text, candidate)] === ":") return skipSpace(text, candidate);
  }
  let colon = -1;
  for (let index = 0; index < end; index = isQuote(text[index]) ? stringEnd(text, index) : index + 1) {
    if (text[index] === ":" && index > 0) colon = index;
  }
  return colon;
}
