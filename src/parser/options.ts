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
