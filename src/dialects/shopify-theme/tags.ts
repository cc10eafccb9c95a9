import { stringValue } from "../../analysis/paths.js";
import type { Expression, Node, TagNode } from "../../parser/ast.js";
import { literal, pipeline } from "../../parser/builders.js";
import type { TagSyntax } from "../../parser/state.js";
import { blockTag, inlineTag, verbatimTag, verbatimText } from "../../parser/tags/define.js";
import { STANDARD_TAGS } from "../../parser/tags/standard.js";
import { MarkupError } from "../../source/diagnostics.js";
import { span, type Span } from "../../source/source.js";
import { helperReferences } from "../helper-references.js";
import { hostTag } from "../host-features.js";
import { STORE } from "./filters.js";
import { parseJson, withoutComments } from "./json.js";
import type * as helpers from "./runtime/helpers.js";
import { SECTIONS } from "./runtime/partials.js";
import type { Translations } from "./runtime/settings.js";
import { isThemeBlock, reduceSchema, schemaFault, sectionNameOf } from "./schema.js";

const { call } = helperReferences<typeof helpers>();

function variable(root: string, { start, end }: Span): Expression {
  return { type: "Path", root, segments: [], start, end };
}

/** A store gathers these into files of their own, so they print nothing where they stand. */
const bundled = verbatimTag("raw", ({ base, body }) => ({ type: "Comment", value: verbatimText(body), ...base }));

const style = blockTag([], ({ base, body }) => {
  const markup = (value: string): Node => ({ type: "Raw", value, ...base });
  return {
    type: "Liquid",
    body: [markup("<style data-shopify>"), ...body, { ...markup("</style>"), start: base.end }],
    ...base,
  };
});

/** No template can spell this name. */
const SECTION_OUTPUT = "section output";

/** The element around a section depends on the section's schema, so the output is captured and then wrapped. */
const section = inlineTag(({ base, token }, parser) => {
  const written = parser.read(token, (grammar, markup) => grammar.output(markup));
  const name = stringValue(written);
  if (name === undefined) throw new MarkupError("expected the name of a section in quotes", written);
  const echo = (expression: Expression): Node => ({ type: "Echo", expression, ...base });
  const partial: Node = {
    type: "Partial",
    isolated: true,
    name: literal(SECTIONS + name, written),
    value: null,
    loops: false,
    alias: null,
    keywords: [],
    ...base,
  };
  const body: Node[] = [
    echo(call("enterSection", [written], base, { returns: "string" })),
    { type: "Capture", target: { name: SECTION_OUTPUT, ...span(base.start, base.end) }, body: [partial], ...base },
    echo(call("leaveSection", [variable(SECTION_OUTPUT, base)], base)),
  ];
  return { type: "Liquid", body, ...base };
});

/** `assign section = …`, with the schema's defaults. `default` lets `section` be missing in the strict modes too. */
function sectionAssignment(fileName: string, schema: string): Node {
  const at = span(0, 0);
  const base: TagNode = { tag: "schema", opening: at, ...at };
  const given = pipeline(variable("section", at), [
    { name: "default", args: [literal(null, at)], keywords: [], ...at },
  ]);
  const expression = call("applySchema", [given, literal(fileName, at), literal(schema, at)], at);
  return { type: "Assign", target: { name: "section", ...at }, expression, ...base };
}

function schemaTag(translations: Translations | undefined): TagSyntax {
  return verbatimTag("raw", ({ base, token, body }, parser) => {
    const value = verbatimText(body);
    const offset = value ? parser.source.text.indexOf(value, token.end) : token.end;
    const schema = value.trim() === "" ? {} : parseJson(withoutComments(value), "the schema", offset);
    const fault = schemaFault(schema);
    if (fault) throw new MarkupError(fault, token);
    if (parser.prologue.length > 0) throw new MarkupError('a file can have only one "schema"', token, "unexpected-tag");
    // The schema of a theme block describes `block`, which comes from whatever supplies `content_for`.
    if (!isThemeBlock(parser.source)) {
      const defaults = JSON.stringify(reduceSchema(schema, translations));
      parser.prologue.push(sectionAssignment(sectionNameOf(parser.source), defaults));
    }
    return { type: "Comment", value, ...base };
  });
}

const ofStore = hostTag(STORE);

/** Nothing here puts a page into a layout, which is just what `layout none` asks for. */
const layout = inlineTag((tag, parser) =>
  tag.token.markup === "none" ? { type: "Comment", value: "", ...tag.base } : ofStore.build(tag, parser),
);

/** `{% render block %}` shows an app's block. An application supplies that as a tag of this name. */
const APP_BLOCK = "app_block";

const appBlock = hostTag(`${STORE}, which renders an app's block for "render" with a variable`);

const render = inlineTag((tag, parser) => {
  const { tags, syntax } = parser.options;
  if (syntax.dynamicRender || !/^[a-z_]/i.test(tag.token.markup))
    return STANDARD_TAGS.get("render")!.build(tag, parser);
  return (tags.get(APP_BLOCK) ?? appBlock).build({ ...tag, base: { ...tag.base, tag: APP_BLOCK } }, parser);
});

/** `schemaTranslations` are for the defaults in a schema that begin with `t:`. */
export function themeTags(schemaTranslations: Translations | undefined): ReadonlyMap<string, TagSyntax> {
  const own = {
    block: hostTag(STORE, { body: "liquid" }),
    content_for: ofStore,
    form: hostTag(STORE, { body: "liquid", binds: ["form"] }),
    javascript: bundled,
    layout,
    paginate: hostTag(STORE, { body: "liquid", binds: ["paginate"] }),
    partial: hostTag(STORE, { body: "liquid" }),
    render,
    schema: schemaTag(schemaTranslations),
    section,
    sections: ofStore,
    style,
    stylesheet: bundled,
  };
  return new Map([...STANDARD_TAGS, ...Object.entries(own)]);
}
