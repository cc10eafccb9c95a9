import type { ParsedTemplate } from "../parser/parser.js";
import { FreeVariables, FreeVariableWalker, type FreeVariable, type Read, type Reference } from "./free-variables.js";
import type { Language } from "./language.js";

type References = ReadonlyMap<ParsedTemplate, ReadonlyMap<Reference, ParsedTemplate>>;

/**
 * Passing names from partials to their callers can take as many steps as names times calls. Past this many, every free
 * variable of a partial is reported as global, which may list too much but never too little.
 */
const MAX_STEPS = 2_000_000;

/** The reads, in a page and all its partials, that may fall through to the render's data. */
export function findGlobals(page: ParsedTemplate, references: References, language: Language): Read[] {
  const { order, hasCycle } = calleesFirst(page, references);
  const summaries = new Map(order.map((template) => [template, new FreeVariables()]));
  const all = [...summaries.values()];
  const countNames = (): number => all.reduce((sum, { byName }) => sum + byName.size, 0);
  const outside: FreeVariable = { reads: [], inner: new Set() };
  const budget = { steps: MAX_STEPS };

  // In a cycle, some caller comes before its partial. So repeat until a pass finds no new names.
  let [before, after] = [-1, 0];
  while (before < after && budget.steps > 0) {
    for (const [template, freeVariables] of summaries) {
      const freeVariablesOf = (tag: Reference): FreeVariables | undefined => {
        const callee = references.get(template)!.get(tag);
        return callee && summaries.get(callee);
      };
      new FreeVariableWalker(template.source, freeVariables, { language, freeVariablesOf, outside, budget }).run(
        template.ast,
      );
    }
    [before, after] = hasCycle ? [after, countNames()] : [0, 0];
  }

  const exposed = new Set([outside]);
  for (const { byName } of budget.steps > 0 ? [summaries.get(page)!] : all) {
    for (const freeVariable of byName.values()) exposed.add(freeVariable);
  }
  for (const { inner } of exposed) for (const freeVariable of inner) exposed.add(freeVariable);

  const rank = new Map([...references.keys()].map(({ source }, index) => [source, index]));
  return [...exposed]
    .flatMap(({ reads }) => reads)
    .sort((a, b) => rank.get(a.source)! - rank.get(b.source)! || a.path.start - b.path.start);
}

/** A depth-first search with a stack of its own, since a chain of partials can be any length. */
function calleesFirst(page: ParsedTemplate, references: References): { order: ParsedTemplate[]; hasCycle: boolean } {
  const done = new Set<ParsedTemplate>();
  const seen = new Set([page]);
  const stack = [{ template: page, callees: references.get(page)!.values() }];
  let hasCycle = false;
  for (let top; (top = stack.at(-1));) {
    const { value: callee } = top.callees.next();
    if (!callee) {
      done.add(stack.pop()!.template);
    } else if (seen.has(callee)) {
      hasCycle ||= !done.has(callee);
    } else {
      seen.add(callee);
      stack.push({ template: callee, callees: references.get(callee)!.values() });
    }
  }
  return { order: [...done], hasCycle };
}
