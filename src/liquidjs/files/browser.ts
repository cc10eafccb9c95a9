import { notFound, type FS } from "./fs.js";

/** Templates by URL, where there is no disk. A folder is relative to the page. */
export const browserFileSystem: FS = {
  sep: "/",

  resolve(folder, name, extension) {
    const url = new URL(name, new URL(folder.replace(/(?<=[^/])$/, "/"), pageUrl()));
    if (!/\.\w+$|\/$/.test(url.pathname)) url.pathname += extension;
    return url.href;
  },

  dirname: (path) => new URL(".", new URL(path, pageUrl())).href,

  /** A name must not lead out of its folder, least of all to another host. */
  containsSync(folder, path) {
    return path.startsWith(this.resolve(folder, "./", ""));
  },

  // Asking first would double the requests, so a missing template shows when it is read.
  existsSync: () => true,

  async readFile(path) {
    const response = await fetch(path);
    if (!response.ok) throw failure(path, response.status);
    return response.text();
  },

  readFileSync(path) {
    if (typeof XMLHttpRequest === "undefined") throw new Error(`cannot wait for ${path} here; use an async method`);
    const request = new XMLHttpRequest();
    request.open("GET", path, false);
    request.send();
    if (request.status < 200 || request.status > 299) throw failure(path, request.status);
    return request.responseText;
  },
};

function pageUrl(): string {
  const url =
    (globalThis.document as Document | undefined)?.baseURI ?? (globalThis.location as Location | undefined)?.href;
  if (url === undefined) throw new Error('this host has no files; give Liquid the option "templates" or "fs"');
  return url;
}

function failure(path: string, status: number): Error {
  return status === 404 ? notFound(`ENOENT: ${path}`) : new Error(`${path} answered ${status}`);
}
