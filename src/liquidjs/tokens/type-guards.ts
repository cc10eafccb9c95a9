import { TokenKind, type IdentifierToken, type Token } from "./token.js";
import type { HTMLToken, OutputToken, TagToken } from "./tokenizer.js";
import type * as tokens from "./value-tokens.js";

function guard<T extends Token>(kinds: number): (value: unknown) => value is T {
  return (value): value is T => (((value as Token | null | undefined)?.kind ?? 0) & kinds) !== 0;
}

const { Number: Numeric, Literal, Quoted, PropertyAccess, Range, FilteredValue } = TokenKind;

/** Tell the kinds of token apart. */
export const TypeGuards = {
  isDelimitedToken: guard<TagToken | OutputToken>(TokenKind.Delimited),
  isOperatorToken: guard<tokens.OperatorToken>(TokenKind.Operator),
  isHTMLToken: guard<HTMLToken>(TokenKind.HTML),
  isOutputToken: guard<OutputToken>(TokenKind.Output),
  isTagToken: guard<TagToken>(TokenKind.Tag),
  isQuotedToken: guard<tokens.QuotedToken>(Quoted),
  isLiteralToken: guard<tokens.LiteralToken>(Literal),
  isNumberToken: guard<tokens.NumberToken>(Numeric),
  isPropertyAccessToken: guard<tokens.PropertyAccessToken>(PropertyAccess),
  isWordToken: guard<IdentifierToken>(TokenKind.Word),
  isRangeToken: guard<tokens.RangeToken>(Range),
  isFilteredValueToken: guard<tokens.FilteredValueToken>(FilteredValue),
  isValueToken: guard<tokens.ValueToken>(Numeric | Literal | Quoted | PropertyAccess | Range | FilteredValue),
};
