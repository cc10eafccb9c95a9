import { FolderBuilder } from "./folder-builder.js";
import { planOf, type BuildOptions, type BuildResult, type BuildWatcher } from "./options.js";
import { watchAndBuild } from "./watch.js";

/**
 * Precompiles a folder of templates, then again after each change. It resolves after the first build, and tells
 * `onBuild` how that and each later one went.
 */
export function build(options: BuildOptions & { watch: true }): Promise<BuildWatcher>;
/**
 * Precompiles a folder of templates into modules that run without this package. Faults in templates reject with one
 * `AggregateError` that holds them all, and leave the previous output as it was. A wrong option is a `TypeError`.
 */
export function build(options: BuildOptions & { watch?: false }): Promise<BuildResult>;
/** Precompiles a folder of templates, once or under `watch`. */
export function build(options: BuildOptions): Promise<BuildResult | BuildWatcher>;
export async function build(options: BuildOptions): Promise<BuildResult | BuildWatcher> {
  const startedAt = performance.now();
  const plan = planOf(options);
  return plan.watch ? watchAndBuild(plan, FolderBuilder) : (await FolderBuilder.open(plan)).build(undefined, startedAt);
}
