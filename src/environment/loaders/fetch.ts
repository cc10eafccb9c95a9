import { isInstanceInAnyCopy } from "../../runtime/copies.js";
import { isFunction, rule, validate } from "../../source/validate.js";
import { decodeText, isEncoding } from "./decode.js";
import { addressOf, download, isHeaders, revalidation, type Download, type RequestOptions } from "./http.js";
import { candidates, markTriesExtension, needsAsync, type Loader, type TemplateSource } from "./loader.js";

/** The options of a `FetchLoader`. */
export interface FetchLoaderOptions {
  /** In place of the global `fetch`. */
  fetch?: typeof fetch;
  /** Sent with every request, in any form that `fetch` takes. */
  headers?: RequestInit["headers"];
  /** The milliseconds that a request may take, to its last byte. Default: 10,000. */
  timeout?: number;
  /** The size of the largest response. Default: 10 MiB. */
  maxBytes?: number;
  /** For responses without a byte-order mark. Default: their `charset`, or else UTF-8. */
  encoding?: string;
}

const isPositive = rule("a number above 0", (value) => typeof value === "number" && value > 0);

/** A name that no host has. Asking for it shows how a host answers for unknown paths. */
const UNKNOWN_NAME = "liquid-compiler-no-such-template";

const HTML_DOCUMENT = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*<(?:!doctype\s+html|html)\b/i;

/** Templates under a URL, for async renders. A 404 means that there is no such template; any other failure is an error. */
export class FetchLoader implements Loader {
  /** @internal */
  static readonly liquidClassId: string = "FetchLoader";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  readonly #base: URL;
  readonly #request: RequestOptions;
  readonly #encoding: string | undefined;
  /** By URL, the new source that a revalidation has just downloaded, for the load that follows it at once. */
  readonly #edited = new Map<string, TemplateSource>();
  /** The unknown names that the host has refused, which shows that it has no fallback page for such names. */
  readonly #refused = new Set<string>();

  /** In a browser, the URL may be relative to the page. */
  constructor(baseUrl: string | URL, options?: FetchLoaderOptions) {
    try {
      this.#base = new URL(baseUrl, globalThis.location?.href);
    } catch (cause) {
      throw new TypeError(`FetchLoader takes an absolute URL, not ${JSON.stringify(baseUrl)}`, { cause });
    }
    if (!this.#base.pathname.endsWith("/")) this.#base.pathname += "/";
    markTriesExtension(this);
    const valid = validate(options, {
      fetch: isFunction,
      headers: isHeaders,
      timeout: isPositive,
      maxBytes: isPositive,
      encoding: isEncoding,
    });
    const { fetch, headers, timeout = 10_000, maxBytes = 10 * 2 ** 20 } = valid;
    this.#request = { fetch, headers, timeout, maxBytes };
    this.#encoding = valid.encoding;
  }

  /** Always throws, because a request cannot be made synchronously. */
  load(name: string): never {
    throw needsAsync(name);
  }

  /** Requests the name as written, then with `.liquid`. */
  async loadAsync(name: string): Promise<TemplateSource | undefined> {
    const urls = candidates(name).flatMap((candidate) => this.#urlOf(candidate) ?? []);
    const edited = urls.find(({ href }) => this.#edited.has(href));
    if (edited) return this.#edited.get(edited.href);
    let forbidden: Error | undefined;
    for (const url of urls) {
      const answer = await download(url, this.#request);
      const source = await this.#sourceOf(url, answer);
      if (source) return source;
      // S3 answers 403 for a missing file, but so does any host for wrong credentials, which must not pass unnoticed.
      if (answer.response.status === 403) forbidden = statusError(url, answer.response);
    }
    if (forbidden) throw forbidden;
    return undefined;
  }

  /** A name can only lead below the base: never up, to another host, or into a query. */
  #urlOf(name: string): URL | undefined {
    const segments = name.split("/");
    if (segments.some((segment) => /^\.{0,2}$|\\|\p{Cs}/u.test(segment))) return undefined;
    const url = new URL(this.#base);
    url.pathname += segments.map(encodeURIComponent).join("/");
    return url;
  }

  /** Gives `undefined` for any of the ways in which hosts say that they have no such file. */
  async #sourceOf(url: URL, answer: Download): Promise<TemplateSource | undefined> {
    const { response, bytes } = answer;
    if (!bytes) {
      if ([403, 404, 410].includes(response.status)) return undefined;
      throw statusError(url, response);
    }
    // A folder of the same name redirects to its listing or its index page.
    if (response.redirected && /^[^?#]*\/(?:[?#]|$)/.test(response.url)) return undefined;
    if (await this.#isFallbackPage(url, response, bytes)) return undefined;
    return this.#revalidating(url, response, this.#decode(url, response, bytes));
  }

  #decode(url: URL, { headers }: Response, bytes: Uint8Array): string {
    const charset = /charset="?([\w-]+)/i.exec(headers.get("content-type") ?? "")?.[1];
    return decodeText(bytes, addressOf(url), this.#encoding ?? charset);
  }

  #revalidating(url: URL, response: Response, source: string): TemplateSource {
    let conditions = revalidation(response);
    const revalidate = async (): Promise<boolean> => {
      this.#edited.delete(url.href);
      const again = await download(url, this.#request, conditions);
      if (again.response.status === 304) return true;
      if (again.bytes && this.#decode(url, again.response, again.bytes) === source) {
        conditions = revalidation(again.response);
        return true;
      }
      const fresh = await this.#sourceOf(url, again);
      if (fresh) {
        this.#edited.set(url.href, fresh);
        setTimeout(() => this.#edited.delete(url.href));
      }
      return false;
    };
    // A synchronous caller takes any promise for "cannot tell", so no request is made for it.
    const upToDate = async (canWait = true): Promise<boolean> => !canWait || revalidate();
    return { source, path: addressOf(url), upToDate };
  }

  /** The host of a single-page application answers every unknown path with its `index.html`, and the status 200. */
  async #isFallbackPage(url: URL, response: Response, bytes: Uint8Array): Promise<boolean> {
    const text = new TextDecoder().decode(bytes);
    const isDocument = HTML_DOCUMENT.test(text);
    if (!isDocument && !response.headers.get("content-type")?.includes("html")) return false;

    // Some hosts fall back only for a path without an extension.
    const unknown = /\.[^/]*$/.test(url.pathname) ? `${UNKNOWN_NAME}.liquid` : UNKNOWN_NAME;
    if (this.#refused.has(unknown)) return false;
    const fallback = await download(this.#urlOf(unknown)!, this.#request, globalThis.location && { cache: "no-cache" });
    if (!fallback.bytes) {
      if (fallback.response.status < 500) this.#refused.add(unknown);
      return false;
    }
    // A fallback page can differ each time, as by a nonce. Then it is known by being a document without any Liquid.
    return isSameBytes(fallback.bytes, bytes) || (isDocument && !/\.html?$/.test(url.pathname) && !/\{[{%]/.test(text));
  }
}

function isSameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}

function statusError(url: URL, { status, statusText }: Response): Error {
  return new Error(`${addressOf(url)} answered ${status} ${statusText}`.trim());
}
