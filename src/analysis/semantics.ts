/** Where dialects differ in control flow or scope, which a helper alone cannot decide. Both back ends obey these. */
export interface Semantics {
  /** Lists and strings have `length`, so `audit` does not warn of it. */
  readsLength: boolean;
  /** Filters such as `sort` read a key such as `"a.b"` as a path, so `audit` does not warn of one. */
  keysArePaths: boolean;
  /**
   * `include` renders its partial once and binds only what the tag spells out, all evaluated among the caller's
   * variables. Shopify also binds the variable that has the partial's name, and loops over a list.
   */
  includeBindsOnlyArguments: boolean;
}

export const SHOPIFY_SEMANTICS: Readonly<Semantics> = {
  readsLength: false,
  keysArePaths: false,
  includeBindsOnlyArguments: false,
};
