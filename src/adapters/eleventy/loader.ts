import { dirname, isAbsolute, relative, resolve } from "node:path";
import { FileSystemLoader } from "../../environment/loaders/file-system.js";
import { loadFrom, type Loader, type LoadRequest, type TemplateSource } from "../../environment/loaders/loader.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";

/** A site's partials. It notes which of them each render uses, so that Eleventy can rebuild only what has to be. */
export class SiteLoader implements Loader {
  readonly #files: FileSystemLoader;
  readonly #own: Loader | undefined;
  /** The names that each render has asked for, by its registers. */
  readonly #requests = new WeakMap<object, Set<string>>();
  readonly #paths = new Map<string, string>();
  #build = 0;

  /** `own` is the plugin's `loader` option, which is asked first. */
  constructor(folders: readonly string[], extension: string | undefined, own: Loader | undefined) {
    this.#files = new FileSystemLoader(folders, { extension });
    this.#own = own;
  }

  beginBuild(): void {
    this.#build++;
  }

  track(registers: object): ReadonlySet<string> {
    const names = new Set<string>();
    this.#requests.set(registers, names);
    return names;
  }

  /** As Eleventy spells them. A page does not depend on itself. */
  filesOf(names: ReadonlySet<string>, page: string): string[] {
    const paths = [...names].flatMap((name) => this.#paths.get(name) ?? []);
    return paths.filter((path) => path !== resolve(page)).map((path) => `./${relative(".", path)}`);
  }

  /** This is the one call that a loader gets also for a partial that is cached. */
  cacheKey(name: string, request: LoadRequest): string | undefined {
    if (request.context) this.#requests.get(request.context.registers)?.add(name);
    return this.#own?.cacheKey?.(name, request);
  }

  load(name: string, request: LoadRequest): MaybePromise<TemplateSource | undefined> {
    return andThen(
      this.#own && loadFrom(this.#own, name, request, true),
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
