import { tokenize } from "../lexer/lexer.js";
import { tokenizeLines } from "../lexer/lines.js";
import type { Source } from "../lexer/source.js";
import type { TagToken, Token } from "../lexer/tokens.js";
import { Nesting, type Move } from "../parser/nesting.js";
import type { ParserOptions, TagSyntax } from "../parser/options.js";
import { tooDeep } from "../parser/grammar.js";
import { LocationIndex, toRecords, type Locations } from "./locations.js";

/** The tags of a template, found from its tokens alone, so that it does not have to parse. */
export interface TagAnalysis {
  /** Every tag but end tags and clauses. */
  tags: Locations;
  /** Tags that are not registered. */
  unknownTags: Locations;
  /** Blocks without an end tag, at their opening tags. */
  unclosedTags: Locations;
  /** End tags and clauses outside their blocks. */
  unexpectedTags: Locations;
}

/** Clauses by the name of their block, in addition to those that the registered tags declare. */
export type InnerTags = Readonly<Record<string, readonly string[]>>;

export function analyzeTags(source: Source, options: ParserOptions, innerTags: InnerTags): TagAnalysis {
  const found = {
    tags: new LocationIndex(),
    unknownTags: new LocationIndex(),
    unclosedTags: new LocationIndex(),
    unexpectedTags: new LocationIndex(),
  };
  const tags = withInnerTags(options.tags, innerTags);

  function scan(tokens: readonly Token[], depth: number): void {
    const nesting = new Nesting(tags, tokens);
    const open: TagToken[] = [];
    const note = (index: LocationIndex, token: TagToken): void => index.add(token.name, source, token);
    const abandon = (count: number): void =>
      open.splice(open.length - count).forEach((token) => note(found.unclosedTags, token));

    function follow(move: Move, token: TagToken): void {
      if (move.kind === "open") open.push(token);
      if (move.kind === "clause" || move.kind === "close") abandon(move.unclosed);
      if (move.kind === "close") open.pop();
      if (move.kind === "unknown" && move.standsFor) follow(move.standsFor, token);
    }

    for (const token of tokens) {
      if (token.type !== "tag" || !token.name) continue;
      const move = nesting.step(token);
      if (move.kind === "leaf" || move.kind === "open" || move.kind === "unknown") {
        note(found.tags, token);
        if (!options.tags.has(token.name)) note(found.unknownTags, token);
      }
      if (move.kind === "unexpected") note(found.unexpectedTags, token);
      follow(move, token);
      if (depth + open.length > options.nestingDepth) throw tooDeep(source, options, token);
      if (token.name === "liquid") scan(tokenizeLines(source, options, token), depth + open.length + 1);
    }
    abandon(open.length);
  }

  scan(tokenize(source, options), 0);
  return toRecords(found);
}

function withInnerTags(
  registered: ReadonlyMap<string, TagSyntax>,
  innerTags: InnerTags,
): ReadonlyMap<string, TagSyntax> {
  const tags = new Map(registered);
  for (const [name, clauses] of Object.entries(innerTags)) {
    const known = tags.get(name);
    tags.set(name, { ...known!, body: known?.body ?? "liquid", clauses: [...(known?.clauses ?? []), ...clauses] });
  }
  return tags;
}
