import { dirname, isAbsolute, relative, resolve } from "node:path";
import { FileSystemLoader } from "../../environment/loaders/file-system.js";
import { loadFrom, type Loader, type LoadRequest, type TemplateSource } from "../../environment/loaders/loader.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";

/** A site's partials. It notes which of them each render uses, so that Eleventy can rebuild only what has to be. */
export class SiteLoader implements Loader {
  readonly #files: FileSystemLoader;
  readonly #preferred: Loader | undefined;
  /** The names that each render has asked for, by its registers. */
  readonly #requests = new WeakMap<object, Set<string>>();
  readonly #paths = new Map<string, string>();
  #build = 0;

  /** `preferred` is the plugin's `loader` option, which is asked first. */
  constructor(folders: readonly string[], extension: string | undefined, preferred: Loader | undefined) {
    this.#files = new FileSystemLoader(folders, { extension });
    this.#preferred = preferred;
  }

  beginBuild(): void {
    this.#build++;
  }

  /** Gives the set that will collect the names which the render with these registers asks for. */
  track(registers: object): ReadonlySet<string> {
    const names = new Set<string>();
    this.#requests.set(registers, names);
    return names;
  }

  filesOf(names: ReadonlySet<string>): string[] {
    return [...names].flatMap((name) => this.#paths.get(name) ?? []);
  }

  /** Requests are recorded here, because this is the only method that is also called for a cached partial. */
  cacheKey(name: string, request: LoadRequest): string | undefined {
    if (request.context) this.#requests.get(request.context.registers)?.add(name);
    return this.#preferred?.cacheKey?.(name, request);
  }

  load(name: string, request: LoadRequest): MaybePromise<TemplateSource | undefined> {
    return andThen(
      this.#preferred && loadFrom(this.#preferred, name, request, true),
      (found) => found ?? this.#loadFile(name, request),
    );
  }

  #loadFile(name: string, { from }: LoadRequest): TemplateSource | undefined {
    // A page's `./` name has become a full path. As in LiquidJS, it is also tried in the folders of partials.
    const asWritten = from !== undefined && isAbsolute(name) ? relative(dirname(resolve(from)), name) : undefined;
    const found = this.#files.load(name) ?? (asWritten ? this.#files.load(asWritten) : undefined);
    if (!found) return undefined;
    this.#paths.set(name, found.path!);
    // A thousand pages may share a partial. One look at its file in each build is enough.
    let checkedIn = this.#build;
    const upToDate = (): boolean => {
      if (checkedIn !== this.#build && found.upToDate!(false)) checkedIn = this.#build;
      return checkedIn === this.#build;
    };
    return { ...found, upToDate };
  }
}
