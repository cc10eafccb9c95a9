// One request of a `FetchLoader`, from its headers to its last byte.

import { rule } from "../../source/validate.js";

export interface RequestOptions {
  fetch: typeof fetch | undefined;
  headers: HeadersInit | undefined;
  timeout: number;
  maxBytes: number;
}

/** A response that has been read to its end. Only a successful one has bytes. */
export interface Download {
  response: Response;
  bytes: Uint8Array | undefined;
}

/** A longer delay makes `setTimeout` fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const isHeaders = rule("an object, a Headers or a list of [name, value] pairs", (value) => {
  if (typeof value !== "object" || value === null) return false;
  return !(Symbol.iterator in value) || [...(value as Iterable<unknown>)].every(isPair);
});

function isPair(entry: unknown): boolean {
  return Array.isArray(entry) && entry.length === 2;
}

export async function download(url: URL, options: RequestOptions, init: RequestInit = {}): Promise<Download> {
  const { fetch: send = fetch, timeout, maxBytes } = options;
  const controller = new AbortController();
  const headers = { ...headerRecord(options.headers), ...headerRecord(init.headers) };

  async function transfer(): Promise<Download> {
    const response = await send(url, { ...init, headers, signal: controller.signal });
    if (response.ok) return { response, bytes: await readBody(response, url, maxBytes) };
    // An unread body would hold its connection.
    response.body?.cancel?.().catch(() => undefined);
    return { response, bytes: undefined };
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  // The application's own `fetch` may ignore the signal, so the request also races the timer.
  const deadline = new Promise<never>((_, reject) => {
    const expire = (): void =>
      reject(new Error(`${addressOf(url)} timed out after ${timeout} ms; the option "timeout" sets that`));
    if (timeout <= LONGEST_TIMER) timer = setTimeout(expire, timeout);
  });
  try {
    return await Promise.race([transfer(), deadline]);
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

/** A plain object, so that a wrapper of `fetch` can spread it. */
function headerRecord(headers: HeadersInit | undefined): Record<string, string> {
  if (!headers || !(Symbol.iterator in headers)) return { ...headers };
  return Object.fromEntries(new Headers([...headers]));
}

/** Counts the bytes as they arrive, because `Content-Length` may be absent, or the size before decompression. */
async function readBody(response: Response, url: URL, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  const append = (chunk: Uint8Array): void => {
    length += chunk.length;
    if (length > maxBytes)
      throw new Error(`${addressOf(url)} is larger than ${maxBytes} bytes; the option "maxBytes" sets that`);
    chunks.push(chunk);
  };
  // Some implementations of `fetch` have no web streams.
  const reader = response.body?.getReader?.();
  if (reader) for (let step = await reader.read(); !step.done; step = await reader.read()) append(step.value);
  else append(new Uint8Array(await response.arrayBuffer()));

  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** How to ask whether a response is still current. */
export function revalidation({ headers, type }: Response): RequestInit {
  // A browser's cache adds the conditional headers itself. From a script they would need a CORS preflight.
  if (globalThis.location || type === "cors") return { cache: "no-cache" };
  const [etag, modified] = [headers.get("etag"), headers.get("last-modified")];
  if (etag) return { headers: { "if-none-match": etag } };
  // These times are whole seconds, so a file that was sent in the second of its last change can change again unnoticed.
  const isTooRecent = Date.parse(headers.get("date") ?? "") <= Date.parse(modified ?? "");
  return modified && !isTooRecent ? { headers: { "if-modified-since": modified } } : {};
}

/** Leaves out the query, which may hold a token. */
export function addressOf(url: URL): string {
  return url.origin + url.pathname;
}
