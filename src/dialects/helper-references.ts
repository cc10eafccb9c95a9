import { builtin, type BuiltinFilter, type HelperName, type Traits } from "../analysis/filters/signature.js";
import type { Expression, HelperCallExpression } from "../parser/ast.js";
import type { Span } from "../source/source.js";

type CallTraits = Partial<Pick<HelperCallExpression, "allowsMissing" | "usesScope" | "waits" | "returns" | "gives">>;

const USUAL: Required<CallTraits> = {
  allowsMissing: false,
  usesScope: false,
  waits: false,
  returns: null,
  gives: null,
};

/** Builds what refers to a dialect's helpers by name. The type checker makes sure that the dialect has them. */
export interface HelperReferences<Helpers> {
  filter: (helper: keyof Helpers & string, min: number, max: number, traits?: Partial<Traits>) => BuiltinFilter;
  call: (helper: keyof Helpers & string, args: Expression[], range: Span, traits?: CallTraits) => Expression;
}

export function helperReferences<Helpers>(): HelperReferences<Helpers> {
  return {
    filter: (helper, min, max, traits) => builtin(helper as HelperName, min, max, traits),
    call(helper, args, { start, end }, traits) {
      const { allowsMissing, usesScope, waits, returns, gives } = traits ? { ...USUAL, ...traits } : USUAL;
      return { type: "HelperCall", helper, args, allowsMissing, usesScope, waits, returns, gives, start, end };
    },
  };
}
