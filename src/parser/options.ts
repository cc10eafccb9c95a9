import type { LexerOptions, TagLexing, TagToken } from "../lexer/tokens.js";
import type { Node, TagNode } from "./ast.js";
import type { Parser } from "./parser.js";

/** Syntax beyond Shopify's. */
export interface SyntaxOptions {
  /** `not a` */
  logicalNot: boolean;
  /** `(a or b) and c` */
  logicalParentheses: boolean;
  /** `x if c else y` */
  ternary: boolean;
  /** `a.0` */
  shorthandIndexes: boolean;
  /** `k=v` as well as `k: v` */
  keywordAssignment: boolean;
  /** Looping over and indexing a string. */
  stringSequences: boolean;
  /** `s.first` and `s.last` of a string. On by default, as in Shopify. */
  stringFirstAndLast: boolean;
  /** A variable as the name in `render`. */
  dynamicRender: boolean;
}

/** An opening tag or a clause, with the nodes up to the next. */
export interface Section {
  token: TagToken;
  body: Node[];
}

/** A tag whose extent is known and whose markup is still to be parsed. */
export interface RawTag {
  base: TagNode;
  token: TagToken;
  body: Node[];
  clauses: Section[];
  closing: TagToken | undefined;
}

export interface TagSyntax extends TagLexing {
  clauses: readonly string[];
  build(tag: RawTag, parser: Parser): Node;
}

export interface ParserOptions extends LexerOptions {
  syntax: SyntaxOptions;
  tags: ReadonlyMap<string, TagSyntax>;
  sourceSize: number;
  nestingDepth: number;
  tolerance: "strict" | "warn" | "lax";
}
