import type { Source, Span } from "../source/source.js";

/** Text between tags. The range covers it as written. */
export interface TextToken extends Span {
  type: "text";
  /** The text after whitespace control. */
  value: string;
}

/** What tags and outputs have in common. */
export interface MarkupToken extends Span {
  /** The content, without delimiters, `-`, the tag's name or surrounding whitespace. */
  markup: string;
  /** Where `markup` begins in the source. */
  markupOffset: number;
  /** False when the closing delimiter is missing. */
  closed: boolean;
}

/** `{{ … }}` */
export interface OutputToken extends MarkupToken {
  type: "output";
}

/** `{% name … %}`, or one line of a `liquid` tag. */
export interface TagToken extends MarkupToken {
  type: "tag";
  /** Empty when the tag does not begin with a name. */
  name: string;
  /** Where `name` begins in the source. */
  nameOffset: number;
}

/** `{# … #}`, with the `templateComments` option. */
export interface CommentToken extends MarkupToken {
  type: "comment";
}

/** A piece of a template, as `Environment.tokenize` gives it. */
export type Token = TextToken | OutputToken | TagToken | CommentToken;

/** The marks around tags, outputs and template comments. */
export interface Delimiters {
  tagStart: string;
  tagEnd: string;
  outputStart: string;
  outputEnd: string;
  commentStart: string;
  commentEnd: string;
}

export const DEFAULT_DELIMITERS: Readonly<Delimiters> = {
  tagStart: "{%",
  tagEnd: "%}",
  outputStart: "{{",
  outputEnd: "}}",
  commentStart: "{#",
  commentEnd: "#}",
};

/** What the lexer has to know about a tag. */
export interface TagLexing {
  /** Its body is text. In a `comment`, nested comments and raw blocks still have to balance. */
  body: "liquid" | "raw" | "comment" | undefined;
  /** Its markup is free text, so an opening delimiter in it does not mean that the tag was left unclosed. */
  freeform: boolean;
}

/** A dialect's own lexer. */
export type Scanner = (source: Source, options: LexerOptions) => Iterable<Token>;

export interface LexerOptions {
  scanner: Scanner | undefined;
  delimiters: Delimiters;
  templateComments: boolean;
  grammar: "strict" | "legacy";
  tags: ReadonlyMap<string, TagLexing>;
}
