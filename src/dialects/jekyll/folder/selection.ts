import type { DialectFolder, FolderFiles } from "../../folder-rules.js";
import { OPENING } from "../front-matter.js";
import type { SiteConfig } from "./config.js";

const POST_NAME = /(?:^|\/)\d{2,4}-\d\d?-\d\d?-[^/]*\.[^./]+$/;

/** A pattern of `exclude` or `include` matches the names that begin with it, and as a glob whose `*` also matches a slash. */
function matcherOf(patterns: readonly string[]): (name: string) => boolean {
  const prefixes = patterns.map((pattern) => pattern.replace(/^\.?\//, "")).filter(Boolean);
  const globs = prefixes.filter((pattern) => /[*?[]/.test(pattern)).map(globExpression);
  return (name) =>
    prefixes.some((prefix) => name.startsWith(prefix) || prefix === `${name}/`) ||
    globs.some((glob) => glob.test(name));
}

function globExpression(glob: string): RegExp {
  const source = glob.replace(/\*+|\[[!^]?(?:[a-z]-[a-z]|\d-\d|[\w.])+\]|[^\w/]/gi, (part) => {
    if (part.startsWith("*")) return ".*";
    if (part.length > 1) return part.replace("!", "^");
    return part === "?" ? "." : `\\${part}`;
  });
  return new RegExp(`^${source}$`, "s");
}

/** Which of a site's files Jekyll reads as Liquid. */
export class SiteSelection implements Pick<DialectFolder, "holdsTemplates" | "isTemplate"> {
  readonly #isExcluded: (name: string) => boolean;
  readonly #isIncluded: (name: string) => boolean;
  /** The folders of includes and of layouts, unless one is that of the pages. */
  readonly #sharedFolders: string[];

  constructor(
    private readonly files: FolderFiles,
    private readonly config: SiteConfig,
  ) {
    this.#isExcluded = matcherOf(config.exclude.filter((pattern) => !config.include.includes(pattern)));
    this.#isIncluded = matcherOf(config.include);
    this.#sharedFolders = [config.includes, config.layouts].filter((folder) => folder !== config.source);
  }

  readonly holdsTemplates = (folder: string): boolean => {
    const { source, destination, include } = this.config;
    const path = `${folder}/`;
    const leadsTo = (inner: string): boolean => inner.startsWith(path);
    if (this.#sharedFolders.some((shared) => leadsTo(shared) || path.startsWith(shared))) return true;
    if (path === destination || !path.startsWith(source)) return leadsTo(source);
    return (
      path === source || include.some((name) => leadsTo(source + name)) || this.#isRead(folder.slice(source.length))
    );
  };

  readonly isTemplate = (file: string): boolean => {
    const { source } = this.config;
    if (file.endsWith("~") || !file.startsWith(source)) return false;
    if (this.#sharedFolders.some((shared) => file.startsWith(shared))) return !isBinary(this.files.readStart(file));
    const name = file.slice(source.length);
    if (!this.config.include.includes(name) && !this.#isRead(name)) return false;
    // Jekyll would copy such a file, but its extension says what it is for.
    if (name.endsWith(".liquid")) return true;

    const start = this.files.readStart(file);
    const type = this.#typeOf(name);
    // A post needs no front matter, but a date in its name.
    if (type === "posts" ? !POST_NAME.test(name) || isBinary(start) : !OPENING.test(start)) return false;
    const isOff = (key: string): boolean => (switchIn(start, key) ?? this.#defaultOf(key, name, type)) === false;
    return !isOff("render_with_liquid") && (this.config.readsUnpublished || !isOff("published"));
  };

  /** Whether Jekyll goes into each folder on the way to a name, and takes the last part too. */
  #isRead(name: string): boolean {
    const segments = name.split("/");
    return segments.every((segment, index) => {
      const path = segments.slice(0, index + 1).join("/");
      if (this.#isIncluded(segment) || this.config.include.includes(path)) return true;
      if (this.#collectionAt(path) !== undefined) return !this.config.exclude.includes(path);
      return !/^[_#~]/.test(segment) && !this.#isExcluded(path);
    });
  }

  /** The collection whose folder a path is. Posts and drafts may lie in any folder. */
  #collectionAt(path: string): string | undefined {
    const { collections, collectionsFolder, readsDrafts } = this.config;
    if (!path.startsWith(collectionsFolder)) return undefined;
    if (/(?:^|\/)_posts$/.test(path)) return "posts";
    if (/(?:^|\/)_drafts$/.test(path)) return readsDrafts ? "drafts" : undefined;
    return collections.find((collection) => path === `${collectionsFolder}_${collection}`);
  }

  #typeOf(name: string): string {
    const folders = [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
    return folders.map((folder) => this.#collectionAt(folder)).find(Boolean) ?? "pages";
  }

  /** Of the defaults that apply, the one with the longest path wins. */
  #defaultOf(key: string, name: string, type: string): unknown {
    return this.config.defaults
      .filter((each) => each.values.has(key) && (each.type ?? type) === type)
      .filter(({ path }) => /^[./]*$/.test(path) || matcherOf([path, `${path}/*`])(name))
      .sort((a, b) => a.path.length - b.path.length)
      .at(-1)
      ?.values.get(key);
  }
}

export function isBinary(start: string): boolean {
  return /[\0-\x08]/.test(start);
}

/** A boolean of the front matter, read without parsing it, since a fault there is to be reported with the file. */
function switchIn(start: string, key: string): boolean | undefined {
  const matter = OPENING.test(start) ? start.slice(3).split(/\n---/, 1)[0]! : "";
  const word = new RegExp(`^${key} *: +(\\w+)`, "m").exec(matter)?.[1];
  return word === undefined ? undefined : !/^(?:false|no|off)$/i.test(word);
}
