import type { TagToken } from "../../lexer/tokens.js";
import { quoted } from "../../source/diagnostics.js";
import type { ParserState } from "../state.js";

/** Reports these tags inside a block. This runs when the block ends, so every tag that began after it is inside it. */
export function forbidInside(block: TagToken, names: readonly ("extends" | "layout")[], parser: ParserState): void {
  const { parentTags } = parser;
  const firstInside = parentTags.findLastIndex(({ start }) => start < block.start) + 1;
  for (const inner of parentTags.splice(firstInside)) {
    if (names.some((name) => name === inner.name)) {
      parser.report("unexpected-tag", `${quoted(inner.name)} cannot be used inside ${quoted(block.name)}`, inner);
    } else {
      parentTags.push(inner);
    }
  }
}

/** Only top-level tags count. One inside an `if` may never run, which lets a template choose among several parents. */
export function forbidSecondExtends({ start, end }: TagToken, parser: ParserState): void {
  if (!parser.isAtTopLevel) return;
  if (parser.firstExtends) {
    const related = [{ range: parser.source.range(parser.firstExtends), message: "the first is here" }];
    parser.report("unexpected-tag", 'too many "extends" tags: a template has one parent', { start, end }, related);
  } else {
    parser.firstExtends = { start, end };
  }
}
