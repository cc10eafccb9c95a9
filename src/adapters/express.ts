import { relative, resolve, sep } from "node:path";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/interpreting-environment.js";
import { InterpretingEnvironment } from "../environment/interpreting-environment.js";
import { ChoiceLoader } from "../environment/loaders/choice.js";
import { FileSystemLoader, isInside } from "../environment/loaders/file-system.js";
import { TemplateNotFoundError } from "../runtime/errors/classes.js";

/** What `app.engine` takes. */
export type ExpressEngine = (path: string, data: object, callback: (error: unknown, rendered?: string) => void) => void;

/** The part of Express's `View`, on which it calls an engine, that says where templates are. */
interface View {
  root: string | string[];
  ext: string;
}

/**
 * A view engine for Express: `app.engine("liquid", expressEngine())`. Partials are looked for in `views`, and then with
 * the environment's own loader. Files are checked for changes unless `view cache` is on.
 */
export function expressEngine(environment?: InterpretingEnvironment | EnvironmentOptions): ExpressEngine {
  const base = environment instanceof InterpretingEnvironment ? environment : new Environment(environment);
  const environments = new Map<string, Environment>();

  /** Several apps can share an engine, so each set of folders gets an environment of its own. `base` is not changed. */
  function environmentFor(roots: string[], extension: string, isCached: boolean): Environment {
    const { options, compiler } = base.engine.configuration;
    const key = JSON.stringify([roots, extension, isCached]);
    let found = environments.get(key);
    if (!found) {
      const loaders = [...new Set([extension, ".liquid"])].map(
        (each) => new FileSystemLoader(roots, { extension: each }),
      );
      const loader = new ChoiceLoader(options.loader ? [...loaders, options.loader] : loaders);
      environments.set(key, (found = new Environment({ ...options, loader, autoReload: !isCached })));
    }
    // Sharing the compiler's options shares the filters and tags, including those added since the last render.
    found.engine.configuration.compiler = compiler;
    return found;
  }

  async function render(view: View | undefined, path: string, data: object): Promise<string> {
    // `data.settings.views` would do as well, but a request can replace it when its parameters are passed as data.
    if (!view?.root) throw new TypeError('give this engine to app.engine("liquid", …); only Express can call it');
    const roots = [view.root].flat().map((root) => resolve(root));
    const root = roots.find((each) => isInside(each, path));
    if (!root) throw new TemplateNotFoundError(`the view "${path}" is outside the folders in the "views" setting`);

    const env = environmentFor(roots, view.ext, Object.hasOwn(data, "cache") && Reflect.get(data, "cache") === true);
    const named = await env.getTemplateAsync(relative(root, path).replaceAll(sep, "/"));
    // A view that was asked for by its full path may share its name with one in an earlier folder.
    return (named.path === path ? named : await env.getTemplateAsync(path)).renderAsync(data);
  }

  return function (this: View | undefined, path, data, callback) {
    render(this, path, data).then((rendered) => callback(null, rendered), callback);
  };
}
