import { isFunction, isObject, validate } from "../options/validate.js";
import { decodeText, isEncoding } from "./decode.js";
import { candidates, needsAsync, type Loader, type TemplateSource, triesExtension } from "./loader.js";

/** The options of a `FetchLoader`. */
export interface FetchLoaderOptions {
  /** In place of the global `fetch`. */
  fetch?: typeof fetch;
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** For responses without a byte-order mark. Default: their `charset`, or else UTF-8. */
  encoding?: string;
}

/** Templates under a URL, for async renders. A 404 means that there is no such template; any other failure is an error. */
export class FetchLoader implements Loader {
  readonly #base: URL;
  readonly #options: FetchLoaderOptions;
  /** By URL, what a check has just downloaded, for the load that follows it at once. */
  readonly #edited = new Map<string, TemplateSource>();

  /** In a browser, the URL may be relative to the page. */
  constructor(baseUrl: string | URL, options?: FetchLoaderOptions) {
    try {
      this.#base = new URL(baseUrl, globalThis.location?.href);
    } catch (cause) {
      throw new TypeError(`FetchLoader takes an absolute URL, not ${JSON.stringify(baseUrl)}`, { cause });
    }
    if (!this.#base.pathname.endsWith("/")) this.#base.pathname += "/";
    triesExtension.add(this);
    this.#options = validate(options, { fetch: isFunction, headers: isObject, encoding: isEncoding });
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
    for (const url of urls) {
      const response = await this.#get(url, {});
      if (response) return this.#toSource(url, response, await this.#read(url, response));
    }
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

  async #get(url: URL, conditions: Record<string, string>): Promise<Response | undefined> {
    const { fetch: send = fetch, headers } = this.#options;
    const response = await send(url, { headers: { ...headers, ...conditions } });
    if (response.ok || (response.status === 304 && Object.keys(conditions).length > 0)) return response;
    await response.body?.cancel();
    if (response.status === 404) return undefined;
    throw new Error(`${addressOf(url)} answered ${response.status} ${response.statusText}`.trim());
  }

  async #read(url: URL, response: Response): Promise<string> {
    const charset = /charset="?([\w-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1];
    return decodeText(new Uint8Array(await response.arrayBuffer()), addressOf(url), this.#options.encoding ?? charset);
  }

  #toSource(url: URL, response: Response, source: string): TemplateSource {
    let conditions = conditionsOf(response);
    const revalidate = async (): Promise<boolean> => {
      this.#edited.delete(url.href);
      const again = await this.#get(url, conditions);
      if (!again || again.status === 304) return !!again;
      const text = await this.#read(url, again);
      if (text === source) {
        conditions = conditionsOf(again);
      } else {
        this.#edited.set(url.href, this.#toSource(url, again, text));
        setTimeout(() => this.#edited.delete(url.href));
      }
      return text === source;
    };
    // A synchronous caller takes any promise for "cannot tell", so no request is made for it.
    const upToDate = async (canWait = true): Promise<boolean> => !canWait || revalidate();
    return { source, path: addressOf(url), upToDate };
  }
}

/** The headers that ask whether a response is still current. */
function conditionsOf({ headers }: Response): Record<string, string> {
  const [etag, modified] = [headers.get("etag"), headers.get("last-modified")];
  if (etag) return { "if-none-match": etag };
  return modified ? { "if-modified-since": modified } : {};
}

/** Without the query, which may hold a token. */
function addressOf(url: URL): string {
  return url.origin + url.pathname;
}
