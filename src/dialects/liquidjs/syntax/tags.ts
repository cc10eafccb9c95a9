import type { TagToken } from "../../../lexer/tokens.js";
import type { CaptureNode, CounterNode, Node } from "../../../parser/ast.js";
import { distinct, literal } from "../../../parser/builders.js";
import type { ParserState, RawTag, Section, TagSyntax } from "../../../parser/state.js";
import { blockTag, inlineTag, verbatimTag, verbatimText } from "../../../parser/tags/define.js";
import { forbidInside } from "../../../parser/tags/parents.js";
import { STANDARD_TAGS } from "../../../parser/tags/standard.js";
import { quoted } from "../../../source/diagnostics.js";
import { call } from "../references.js";
import type { LiquidjsGrammar } from "./grammar.js";
import { printed } from "./output.js";
import { readPartialName } from "./partials.js";

function standard(name: string): TagSyntax {
  return STANDARD_TAGS.get(name)!;
}

/** A standard tag, given other clauses than were written. */
function adapted(name: string, adapt: (tag: RawTag, parser: ParserState) => Section[]): TagSyntax {
  const syntax = standard(name);
  return { ...syntax, build: (tag, parser) => syntax.build({ ...tag, clauses: adapt(tag, parser) }, parser) };
}

function forbidMarkup(token: TagToken | undefined, parser: ParserState): void {
  if (!token?.markup) return;
  const advice = token.name === "else" && /^if\b/.test(token.markup) ? '; did you mean "elsif"?' : "";
  parser.reportError(parser.markup(token).fault(`${quoted(token.name)} takes no arguments${advice}`));
}

function isElse({ token }: Section): boolean {
  return token.name === "else";
}

/** Whatever follows the first `else` is never rendered. */
function upToElse(clauses: readonly Section[]): Section[] {
  const index = clauses.findIndex(isElse);
  if (index < 0) return [...clauses];
  const { token, body } = clauses[index]!;
  return [...clauses.slice(0, index), { token: { ...token, markup: "" }, body }];
}

const ifTag = adapted("if", ({ clauses, closing }, parser) => {
  const index = clauses.findIndex(isElse);
  const surplus = index < 0 ? undefined : clauses.at(index + 1)?.token;
  if (surplus) parser.report("unexpected-tag", `unexpected ${quoted(surplus.name)} after "else"`, surplus);
  forbidMarkup(clauses[index]?.token, parser);
  forbidMarkup(closing, parser);
  return clauses;
});

/** Several `else` clauses make one. */
const forTag = adapted("for", ({ clauses, closing }, parser) => {
  for (const { token } of clauses) forbidMarkup(token, parser);
  forbidMarkup(closing, parser);
  return clauses.length < 2 ? clauses : [{ token: clauses[0]!.token, body: clauses.flatMap(({ body }) => body) }];
});

const counter = inlineTag((tag, parser) => {
  const { base } = tag;
  const node = standard(base.tag).build(tag, parser) as CounterNode;
  const seed = call("seedCounter", [literal(node.target.name, base)], base, { usesScope: true, returns: "string" });
  return { type: "Liquid", body: [{ type: "Echo", expression: seed, ...base }, node], ...base };
});

/** The tags that do not depend on the dialect's options. */
const FIXED_TAGS: [string, TagSyntax][] = [
  ..."# assign break comment continue cycle include liquid render tablerow"
    .split(" ")
    .map((name): [string, TagSyntax] => [name, standard(name)]),
  ["case", adapted("case", ({ clauses }) => upToElse(clauses))],
  ["decrement", counter],
  ["for", forTag],
  ["if", ifTag],
  ["increment", counter],
  ["raw", verbatimTag("raw", ({ base, body }) => ({ type: "Raw", value: verbatimText(body), ...base }))],
  ["unless", adapted("unless", ({ clauses }) => upToElse(clauses))],
];

export function createTags(grammar: LiquidjsGrammar): ReadonlyMap<string, TagSyntax> {
  const echo = inlineTag(({ base, token }, parser) => {
    const expression = parser.read(token, (_, markup) =>
      markup.text ? printed(grammar.output(markup), markup, grammar.options) : literal("", base),
    );
    return { type: "Echo", expression, ...base };
  });

  const layout = inlineTag(({ base, token }, parser) => {
    parser.parentTags.push(token);
    const reader = grammar.reader(parser.markup(token));
    const name = readPartialName(reader, grammar.options);
    return { type: "Extends", keepsContent: true, name, keywords: distinct(reader.readKeywords()), ...base };
  });

  return new Map(FIXED_TAGS)
    .set("block", block)
    .set("capture", grammar.options.keepOutputType ? typedCapture : standard("capture"))
    .set("echo", echo)
    .set("layout", layout);
}

/** The name is the first word, in quotes or not. */
const block = blockTag([], ({ base, token, body }, parser) => {
  forbidInside(token, ["layout"], parser);
  return { type: "Block", name: /\w+/.exec(token.markup)?.[0] ?? "", required: false, body, ...base };
});

/** Under `keepOutputType`, a capture of one value holds that value. */
const typedCapture = blockTag([], (tag, parser): Node => {
  const { base } = tag;
  const node = standard("capture").build(tag, parser) as CaptureNode;
  const { target } = node;
  const expression = call("capturedValue", [literal(target.name, target)], target, { usesScope: true });
  return { type: "Liquid", body: [node, { type: "Assign", target, expression, ...base }], ...base };
});
