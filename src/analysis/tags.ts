import { scan } from "../lexer/lexer.js";
import { tokenizeLines } from "../lexer/lines.js";
import type { Source } from "../source/source.js";
import type { TagToken, Token } from "../lexer/tokens.js";
import { Nesting, type NestingAction } from "../parser/nesting.js";
import type { ParserOptions, TagSyntax } from "../parser/state.js";
import { tooDeep } from "../parser/grammar.js";
import { STANDARD_TAGS } from "../parser/tags/standard.js";
import { LocationIndex, toRecords, type Locations } from "./locations.js";

/** The tags of a template, found from its tokens alone, so that it does not have to parse. */
export interface TagAnalysis {
  /** Every tag but end tags and clauses. */
  tags: Locations;
  /** Tags that are not registered. */
  unknownTags: Locations;
  /** Blocks without an end tag, at their opening tags. */
  unclosedTags: Locations;
  /** End tags and clauses outside their blocks, and `break` and `continue` outside a loop. */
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

  function visit(tokens: () => Iterable<Token>, outer: readonly TagToken[]): void {
    const nesting = new Nesting(tags, tokens);
    const open = [...outer];
    const note = (index: LocationIndex, token: TagToken): void => index.add(token.name, source, token);
    const abandon = (count: number): void =>
      open.splice(open.length - count).forEach((token) => note(found.unclosedTags, token));

    // Unlike the diagnostics, these lists include tags that are misplaced only because of another fault.
    function follow(action: NestingAction, token: TagToken): void {
      switch (action.kind) {
        case "leaf":
        case "open":
          if (action.kind === "open") open.push(token);
          else if (isStrayInterrupt(token, open)) note(found.unexpectedTags, token);
          if (!options.tags.has(token.name)) note(found.unknownTags, token);
          return note(found.tags, token);
        case "clause":
        case "close":
          abandon(action.unclosed);
          if (action.kind === "close") open.pop();
          return;
        case "unknown":
          if (action.assumed?.kind === "open") open.push(token);
          if (action.assumed?.kind === "close") abandon(1);
          if (!token.name.startsWith("end")) note(found.tags, token);
          return note(found.unknownTags, token);
        case "unexpected":
          if (action.endsInstead !== undefined) abandon(1);
          return note(found.unexpectedTags, token);
        case "follow-up-error":
          if (tags.has(token.name.slice(3)) || !token.name.startsWith("end")) note(found.unexpectedTags, token);
      }
    }

    for (const token of tokens()) {
      if (token.type !== "tag" || !token.name) continue;
      follow(nesting.step(token), token);
      if (open.length > options.nestingDepth) throw tooDeep(source, options, token);
      if (token.name === "liquid" && tags.get("liquid") === STANDARD_TAGS.get("liquid")) {
        visit(() => tokenizeLines(source, options, token), [...open, token]);
      }
    }
    abandon(open.length - outer.length);
  }

  visit(() => scan(source, options), []);
  return toRecords(found);
}

/** A `break` or `continue` outside any loop. That is legal in an included partial. Any custom block counts as a loop. */
function isStrayInterrupt({ name }: TagToken, open: readonly TagToken[]): boolean {
  const mayLoop = (block: TagToken): boolean =>
    ["for", "tablerow"].includes(block.name) || !STANDARD_TAGS.has(block.name);
  return (name === "break" || name === "continue") && !open.some(mayLoop);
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
