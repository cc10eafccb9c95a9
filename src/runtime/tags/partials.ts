import type { Context, IsolatedFunction, SharedFunction } from "../render/context.js";
import { LiquidError, TemplateNotFoundError } from "../errors/classes.js";
import type { Scope } from "../scope/scope.js";
import { toPrimitive } from "../values/primitive.js";
import type { MaybePromise } from "../values/resolve.js";
import { inspect } from "../values/to-text.js";

/** A template compiles to one function for each way in which it is entered. */
export interface FunctionByScopeMode {
  isolated: IsolatedFunction;
  shared: SharedFunction;
}

export type ScopeMode = keyof FunctionByScopeMode;

/** Finds a partial for one calling template: through the loader, or among the precompiled templates. */
export type PartialFinder = <E extends ScopeMode>(
  context: Context,
  name: string,
  scopeMode: E,
) => MaybePromise<FunctionByScopeMode[E]>;

export function checkIncludeAllowed(scope: Scope): void {
  if (scope.frame.isolated) {
    throw new LiquidError("include cannot be used inside a partial that render called; use render here too", {
      code: "include-in-render",
    });
  }
}

export function partialName(context: Context, value: unknown): string {
  const name = toPrimitive(value);
  if (typeof name === "string") return name;
  throw new LiquidError(`the name of a partial must be a string, not ${inspect(context, value)}; are quotes missing?`);
}

/** The variable that `with` or `for` binds when there is no `as`. */
export function partialVariable(name: string): string {
  return name.includes("/") ? name.slice(name.lastIndexOf("/") + 1) : name;
}

export function isRelative(name: string): boolean {
  return name[0] === "." && (name.startsWith("./") || name.startsWith("../"));
}

/** Resolves a `./` or `../` name against the name of the template that uses it. */
export function resolveName(name: string, from: string | undefined): string {
  if (!isRelative(name)) return name;
  const segments = from?.split("/").slice(0, -1) ?? [];
  for (const segment of name.split("/")) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export function templateNotFound(name: string): TemplateNotFoundError {
  return new TemplateNotFoundError(`there is no template "${name}"`);
}

/** A name is tried as written, then with `.liquid`. It may have backslashes, as `path.join` gives on Windows. */
export function findByName<T>(templates: ReadonlyMap<string, T>, name: string): T {
  const find = (key: string): T | undefined => templates.get(key) ?? templates.get(`${key}.liquid`);
  const found = find(name) ?? find(`${name}`.replaceAll("\\", "/"));
  if (found === undefined) throw templateNotFound(name);
  return found;
}
