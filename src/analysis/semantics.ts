/** Where dialects differ in control flow or scope, which a helper alone cannot decide. Both back ends obey these. */
export interface Semantics {
  /**
   * `include` renders its partial once and binds only what the tag spells out, all evaluated among the caller's
   * variables. Shopify also binds the variable that has the partial's name, and loops over a list.
   */
  includeBindsOnlyArguments: boolean;
}

export const SHOPIFY_SEMANTICS: Readonly<Semantics> = {
  includeBindsOnlyArguments: false,
};
