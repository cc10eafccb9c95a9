/** Where templates are read from: the type of the `fs` option. */
export interface FS {
  /** The path of a name inside a folder. `extension` is for a name that has none. */
  resolve(folder: string, name: string, extension: string): string;
  /** For async calls. Without it, they use `existsSync`. */
  exists?(path: string): Promise<boolean> | boolean;
  existsSync?(path: string): boolean;
  /** For async calls. Without it, they use `readFileSync`. */
  readFile?(path: string): Promise<string> | string;
  readFileSync?(path: string): string;
  /** Whether a path is inside a folder. Without this and `containsSync`, every path is. */
  contains?(folder: string, path: string): Promise<boolean> | boolean;
  containsSync?(folder: string, path: string): boolean;
  /** Needed, with `dirname`, for `./` and `../` names. */
  sep?: string;
  dirname?(path: string): string;
  /** A last path to try for a name that no folder has. */
  fallback?(name: string): string | undefined;
}

/** The option whose folders a name is sought in. */
export enum LookupType {
  Partials = "partials",
  Layouts = "layouts",
  Root = "root",
}

/** The file system of the `templates` option. Later changes to the object are seen. */
export class MemoryFileSystem implements FS {
  readonly sep = "/";
  readonly #templates: Readonly<Record<string, string>>;

  constructor(templates: Readonly<Record<string, string>>) {
    this.#templates = templates;
  }

  resolve(folder: string, name: string, extension: string): string {
    if (folder === ".") return name + extension;
    const segments = folder.split(/\/+/);
    for (const segment of (name + extension).split("/")) {
      if (segment === ".." && (segments.length > 1 || segments[0] !== "")) segments.pop();
      else if (!/^\.{0,2}$/.test(segment)) segments.push(segment);
    }
    return segments.join("/");
  }

  dirname(path: string): string {
    return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
  }

  find(path: string): string | undefined {
    return Object.hasOwn(this.#templates, path) ? (this.#templates[path] ?? undefined) : undefined;
  }

  existsSync(path: string): boolean {
    return this.find(path) !== undefined;
  }

  readFileSync(path: string): string {
    const text = this.find(path);
    if (text === undefined) throw notFound(`ENOENT: ${path}`);
    return text;
  }

  async exists(path: string): Promise<boolean> {
    return this.existsSync(path);
  }

  async readFile(path: string): Promise<string> {
    return this.readFileSync(path);
  }
}

export function notFound(message: string): Error {
  return Object.assign(new Error(message), { code: "ENOENT" });
}
