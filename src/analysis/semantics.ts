/** Where dialects differ in control flow or scope, which a helper alone cannot decide. Both back ends obey these. */
export interface Semantics {
  /** Lists and strings have `length`, so `audit` does not warn of it. */
  readsLength: boolean;
  /** Filters such as `sort` read a key such as `"a.b"` as a path, so `audit` does not warn of one. */
  keysArePaths: boolean;
  /** Filters such as `where` take the values of a hash as its items, so an inferred type accepts a hash there. */
  filtersHashValues: boolean;
  /**
   * `include` renders its partial once and binds only what the tag spells out, all evaluated among the caller's
   * variables. Shopify also binds the variable that has the partial's name, and loops over a list.
   */
  includeBindsOnlyArguments: boolean;
  /**
   * A partial that `render` calls sees its arguments and the globals, but not the render's data. With `for`, all its runs
   * share one set of variables, and a value that is no collection has no runs.
   */
  renderSeesOnlyArguments: boolean;
  /** The arguments of `layout` are evaluated after the rest of the template, and do not see one another. */
  layoutArgumentsLast: boolean;
  /** A block that a template passes to its layout takes the blocks inside it along. */
  passesInnerBlocks: boolean;
  /** `case` evaluates its subject once, and runs a body once however many of its values match. */
  caseMatchesOnce: boolean;
  /** `tablerow` prints no line breaks, and nothing for no items. The helper `openCell` also opens the first row. */
  compactTables: boolean;
  /** A property whose value is `undefined` is missing, and not nil. The helper `readKey` has to agree. */
  keepsUndefined: boolean;
  /** A variable of the render's data is read at each use, so a function or a getter there is called each time. */
  rereadsData: boolean;
}

export const SHOPIFY_SEMANTICS: Readonly<Semantics> = {
  readsLength: false,
  keysArePaths: false,
  filtersHashValues: false,
  includeBindsOnlyArguments: false,
  renderSeesOnlyArguments: false,
  layoutArgumentsLast: false,
  passesInnerBlocks: true,
  caseMatchesOnce: false,
  compactTables: false,
  keepsUndefined: false,
  rereadsData: false,
};
