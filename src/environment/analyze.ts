import { analyzeVariables, type PartialSource, type TemplateAnalysis } from "../analysis/variables.js";
import { LiquidError, TemplateNotFoundError } from "../runtime/errors/classes.js";
import { locate } from "../runtime/errors/locate.js";
import { resolveName } from "../runtime/tags/partials.js";
import type { MaybePromise } from "../runtime/values/resolve.js";
import type { Source } from "../source/source.js";
import { TemplateEntry } from "./cache/template-entry.js";
import type { TemplateStore } from "./cache/template-store.js";
import { isBoolean, validate } from "../source/validate.js";

/** The options of `Template.analyze`. */
export interface AnalyzeOptions {
  /** Analyses the partials and layouts that are named by a literal too. Default: true. */
  followPartials?: boolean;
  /** Throws for a partial that cannot be loaded, in place of listing it in `unloadablePartials`. Default: false. */
  raiseForFailures?: boolean;
}

/** An async analysis walks again whenever a walk has met partials that it had to wait for. */
export function analyze(
  store: TemplateStore,
  page: TemplateEntry,
  args: unknown,
  given: AnalyzeOptions | undefined,
  mayWait: boolean,
): MaybePromise<TemplateAnalysis> {
  const { followPartials = true, raiseForFailures = false } = validate(given, {
    followPartials: isBoolean,
    raiseForFailures: isBoolean,
  });
  const anchors = new Map<Source, string | undefined>([[page.source, page.anchor]]);
  const outcomes = new Map<string, unknown>();
  const waiting: Promise<unknown>[] = [];

  function request(name: string, from: string | undefined): void {
    try {
      const found = store.find(name, { from, args, context: undefined }, mayWait);
      const record = (outcome: unknown): unknown => outcomes.set(name, outcome);
      record(found);
      if (found instanceof Promise) waiting.push(found.then(record, record));
    } catch (error) {
      outcomes.set(name, error);
    }
  }

  const load: PartialSource = (written, from, at) => {
    const name = resolveName(written, anchors.get(from));
    if (!outcomes.has(name)) request(name, from.name);
    const outcome = outcomes.get(name);
    if (outcome instanceof TemplateEntry) {
      anchors.set(outcome.source, outcome.anchor);
      return outcome.parsed();
    }
    if (outcome instanceof Promise || (outcome instanceof LiquidError && !raiseForFailures)) return undefined;
    throw locate(outcome, from.place(at));
  };

  function walk(): MaybePromise<TemplateAnalysis> {
    const analysis = analyzeVariables(page.parsed(), store.configuration.compiler, followPartials ? load : undefined);
    if (waiting.length > 0) return Promise.all(waiting.splice(0)).then(walk);
    if (raiseForFailures) refuseComputedNames(analysis);
    return analysis;
  }

  /** Any other failure has been thrown by now. */
  function refuseComputedNames({ unloadablePartials }: TemplateAnalysis): void {
    const first = Object.entries(unloadablePartials).at(0);
    if (!first) return;
    const [name, locations] = first;
    const { templateName, line, column } = locations[0]!;
    const source = [...anchors.keys()].find((known) => known.name === templateName)!;
    const offset = source.offsetOf(line, column);
    const error = new TemplateNotFoundError(`the name of the partial "${name}" is only known at render time`);
    throw locate(error, source.place({ start: offset, end: offset }));
  }

  return walk();
}
