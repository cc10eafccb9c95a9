import { LiquidError } from "../../../runtime/errors/classes.js";
import { checked } from "../../../runtime/limits/checks.js";
import { compactedMember, countsNamespace } from "../../../runtime/limits/namespace.js";
import { noteNestedSize } from "../../../runtime/limits/nested-size.js";
import type { Context } from "../../../runtime/render/context.js";
import { templateNotFound } from "../../../runtime/tags/partials.js";
import { lookupGlobal, readKey } from "../../../runtime/values/read.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { toOutput, toText } from "../../../runtime/values/to-text.js";

export const INCLUDES = "_includes/";

/** The names under which a template is sought. They suit a loader of a whole site, and one of its includes alone. */
export function partialNames(name: string): string[] {
  return name.startsWith(INCLUDES) ? [name, name.slice(INCLUDES.length)] : [name];
}

export function findByName<T>(templates: ReadonlyMap<string, T>, name: string): T {
  for (const candidate of partialNames(name)) {
    const found = templates.get(candidate) ?? templates.get(`${candidate}.liquid`);
    if (found !== undefined) return found;
  }
  throw templateNotFound(name);
}

/** Says why Jekyll refuses the name of a file, if it does. So no name leads out of its folder. */
export function fileNameFault(name: string): string | undefined {
  if (name === "") return "the name of the file to include is empty";
  const fault = /[./]{2}|[^\w/.()+~#@-]/u.exec(name)?.[0];
  return (
    fault && `the name of an included file cannot have ${JSON.stringify(fault)}: ${JSON.stringify(name.slice(0, 100))}`
  );
}

/** `folder` ends with a slash, unless it is empty. */
export function inFolder(folder: string, name: string): string {
  return folder + name.replace(/^\//, "");
}

/** The template that a name with outputs in it stands for. `parts` are its text and its values. */
export function includeName(context: Context, folder: string, ...parts: unknown[]): string {
  let name = "";
  for (const part of parts) name = checked(context, name + toOutput(context, part));
  const fault = fileNameFault(toText(context, name));
  if (fault) throw new LiquidError(fault);
  return inFolder(folder, name);
}

/** The folder of the page that is being rendered, from `page.path`. Without that it is the root of the site. */
export function besidePage(context: Context): MaybePromise<string> {
  const path = andThen(lookupGlobal(context, "page"), (page) => readKey(context, page, "path"));
  return andThen(path, (resolved) => {
    const text = toText(context, resolved);
    return text.slice(0, text.lastIndexOf("/") + 1);
  });
}

/** The value of `include` in a partial. Names and values alternate, and no name is `__proto__`. */
export function includeParameters(context: Context, ...operands: unknown[]): object {
  const parameters: Record<string, unknown> = {};
  const counts = countsNamespace(context);
  for (let index = 0; index < operands.length; index += 2) {
    const value = operands[index + 1] ?? null;
    parameters[operands[index] as string] = counts ? compactedMember(context, value) : value;
  }
  return counts ? noteNestedSize(context, parameters) : parameters;
}
