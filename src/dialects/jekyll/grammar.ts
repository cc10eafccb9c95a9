import type { Grammar, Markup } from "../../parser/grammar.js";
import { strictGrammar } from "../../parser/strict/grammar.js";

function decline(markup: Markup): never {
  throw markup.fault("only the legacy grammar reads this");
}

/**
 * Jekyll reads an output, a condition or a `for` strictly, and laxly only if that fails. So `a==b` is a comparison, where Shopify's lax
 * grammar takes it for the variable `a.b`.
 */
export const PREFERRED_GRAMMAR: Grammar = {
  ...strictGrammar,
  captureTarget: decline,
  counterTarget: decline,
  caseSubject: decline,
  whenValues: decline,
  tableRow: decline,
  cycle: decline,
  partial: decline,
};
