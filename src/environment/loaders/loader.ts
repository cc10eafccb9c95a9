import { LiquidError } from "../../runtime/errors/classes.js";
import type { Context, TemplateData } from "../../runtime/render/context.js";
import { dropContext, type DropContext } from "../../runtime/values/drop-context.js";
import { toHost } from "../../runtime/values/host.js";
import { lookupGlobal } from "../../runtime/values/read.js";
import { andThen, hasMethod, type MaybePromise } from "../../runtime/values/resolve.js";
import { originOf, type SourceOrigin } from "../../source/source.js";

/** The render that asks a loader for a partial. A loader that chooses by it needs a `cacheKey` that does too. */
export interface LoadContext extends DropContext {
  /** Reads the render's data and globals. In an async render, data that is a promise stays one. */
  get(name: string): unknown;
}

/** What a loader knows about a request besides the name. */
export interface LoadRequest<Args = unknown> {
  /** The template that asks, for a partial. A `./` or `../` name has been resolved against it already. */
  from: string | undefined;
  /** The render that asks, for a partial. */
  context: LoadContext | undefined;
  /** The `args` that `getTemplate` was given for the page. */
  args: Args;
}

/** A template as a loader found it. */
export interface TemplateSource {
  /** Its text. */
  source: string;
  /** Where it came from, for errors. */
  path?: string;
  /** The line on which `source` begins, if it was cut from a larger file. Default: 1. */
  line?: number;
  /** Variables of its own, such as front matter. They apply when it is the page, not when it is a partial. */
  matter?: TemplateData;
  /** Whether the text is still current. Without this it is taken to be. `canWait` is false in a synchronous call. */
  upToDate?(canWait: boolean): boolean | Promise<boolean>;
}

/** A source of named templates. It gives `undefined` for a name that it does not have, and throws when it fails. */
export interface Loader<Args = unknown> {
  /** For synchronous calls, and for async ones when there is no `loadAsync`. */
  load?(name: string, request: LoadRequest<Args>): TemplateSource | undefined | Promise<TemplateSource | undefined>;
  /** For async calls. */
  loadAsync?(name: string, request: LoadRequest<Args>): Promise<TemplateSource | undefined>;
  /** Tells templates of the same name apart in the cache, such as by tenant. The default key is all of `args`. */
  cacheKey?(name: string, request: LoadRequest<Args>): string | undefined;
}

export function loadContext(context: Context): LoadContext {
  const { registers, timeZone, locale } = dropContext(context);
  const get = (name: string): unknown => andThen(lookupGlobal(context, name), (value) => toHost(context, value));
  return { registers, timeZone, locale, now: () => dropContext(context).now(), get };
}

export function hasCacheKey(loader: Loader | undefined): boolean {
  return loader?.cacheKey !== undefined && hasMethod(loader, "cacheKey");
}

/** A name is tried as written, then with the extension. */
export function candidates(name: string, extension = ".liquid"): string[] {
  return name.endsWith(extension) ? [name] : [name, name + extension];
}

const TRIES_EXTENSION = /* @__PURE__ */ Symbol.for("liquid-compiler.triesExtension");

/** Says, to every copy of this package, that a loader tries the extension by itself and need not be asked twice. */
export function markTriesExtension(loader: Loader): void {
  Object.defineProperty(loader, TRIES_EXTENSION, { value: true });
}

/** Asks a loader for the name as written, then with the extension. `mayWait` is false in a synchronous call. */
export function loadFrom(
  loader: Loader,
  name: string,
  request: LoadRequest,
  mayWait: boolean,
): MaybePromise<TemplateSource | undefined> {
  const extended = Object.hasOwn(loader, TRIES_EXTENSION) ? undefined : candidates(name).at(1);
  return andThen(
    ask(loader, name, request, mayWait),
    (found) => found ?? (extended === undefined ? undefined : ask(loader, extended, request, mayWait)),
  );
}

function ask(
  loader: Loader,
  name: string,
  request: LoadRequest,
  mayWait: boolean,
): MaybePromise<TemplateSource | undefined> {
  const method = (mayWait && hasMethod(loader, "loadAsync")) || !hasMethod(loader, "load") ? "loadAsync" : "load";
  if (method === "loadAsync" && !mayWait) throw needsAsync(name);
  const found = loader[method]!(name, request);
  if (!found || !hasMethod(found, "then")) return checkSource(found);
  const pending = Promise.resolve(found);
  if (mayWait) return pending.then(checkSource);
  pending.catch(() => undefined);
  throw needsAsync(name);
}

/** Gives `undefined` if the answer is a promise and the caller cannot wait for it. */
export function isCurrent(source: TemplateSource | undefined, mayWait: boolean): MaybePromise<boolean> | undefined {
  const answer = source?.upToDate?.(mayWait) ?? true;
  if (typeof answer !== "object") return answer;
  const pending = Promise.resolve(answer);
  if (mayWait) return pending;
  pending.catch(() => undefined);
  return undefined;
}

/** Gives the result of `ask`, or `fallback` if a loader would have to wait for it. */
export function unlessAsync<T>(ask: () => T, fallback: T): T {
  try {
    return ask();
  } catch (error) {
    if (error instanceof LiquidError && error.code === "async-value") return fallback;
    throw error;
  }
}

export function needsAsync(name: string): LiquidError {
  return new LiquidError(`the loader has to wait for "${name}"; use getTemplateAsync and renderAsync`, {
    code: "async-value",
  });
}

/** Gives a copy with every field present, so that none can come from a polluted `Object.prototype`. */
function checkSource(found: TemplateSource | undefined): TemplateSource | undefined {
  if (found == null) return undefined;
  if (typeof found.source !== "string") throw new TypeError("a loader must give { source: string }, or undefined");
  const field = <Key extends keyof TemplateSource>(key: Key): TemplateSource[Key] | undefined =>
    Object.hasOwn(found, key) || !(key in Object.prototype) ? found[key] : undefined;
  return {
    // `readFile(path, "utf8")` keeps a byte-order mark.
    source: found.source.replace(/^\ufeff/, ""),
    path: field("path"),
    line: Number.isInteger(field("line")) && found.line! > 0 ? found.line : undefined,
    matter: field("matter"),
    upToDate: field("upToDate")?.bind(found),
  };
}

/** Messages call a file by its name and extension, which keeps the server's folders out of them. */
export function originOfLoaded(name: string, { path, line }: Pick<TemplateSource, "path" | "line">): SourceOrigin {
  const origin = originOf(name, path, line);
  const index = origin.label.replaceAll("\\", "/").lastIndexOf(`/${name}`);
  const isAbsolute = /^(?:\/|\w+:)/.test(origin.label);
  return isAbsolute && index >= 0 ? { ...origin, label: origin.label.slice(index + 1) } : origin;
}
