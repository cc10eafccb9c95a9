import { join, relative, resolve, sep } from "node:path";
import { watch, type FSWatcher } from "chokidar";
import { isInside } from "../environment/loaders/file-system.js";
import { FolderBuilder } from "./folder-builder.js";
import { CONFIG_FILE, filesOf } from "./config.js";
import { isPassedOver } from "./folder.js";
import type { BuildResult, BuildWatcher, Plan } from "./options.js";
import { realLocation } from "./paths.js";

/** Editors and checkouts touch several files in a burst. chokidar also drops a file's second change within 50 ms. */
const QUIET_MILLISECONDS = 60;

export async function watchAndBuild(plan: Plan, first: FolderBuilder): Promise<BuildWatcher> {
  const report = plan.onBuild ?? logFailure;
  const configFile = plan.config === false ? [] : [resolve(plan.config ?? CONFIG_FILE)];
  let configuration = new Set([...configFile, ...filesOf(first.project)]);
  let builder = first;
  let isConfigurationStale = false;
  /** Any file may be the partial that is missing. */
  let hasFaults = false;
  let output = new Set<string>();
  const watchers: FSWatcher[] = [];
  let running = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  async function rebuild(): Promise<BuildResult> {
    if (isConfigurationStale) {
      isConfigurationStale = false;
      builder = await FolderBuilder.open(plan).catch((error: unknown) => {
        isConfigurationStale = true;
        throw error;
      });
      const known = configuration;
      configuration = new Set([...configFile, ...filesOf(builder.project)]);
      await Promise.all([...configuration].filter((path) => !known.has(path)).map(observe));
    }
    const result = await builder.build();
    output = new Set([...output, ...result.files.map(({ path }) => path)]);
    return result;
  }

  function enqueue(): void {
    running = running.then(async () => {
      const outcome = await rebuild().catch((error: unknown) => error as Error);
      hasFaults = outcome instanceof Error || outcome.warnings.length > 0;
      report(outcome);
    });
  }

  function onChange(event: string, path: string): void {
    if (configuration.has(path)) isConfigurationStale = true;
    else if (event === "addDir" || output.has(path)) return;
    else if (!path.endsWith(".liquid") && !(hasFaults && event === "add") && !builder.sources.includes(path)) return;
    clearTimeout(timer);
    timer = setTimeout(enqueue, QUIET_MILLISECONDS);
  }

  /** chokidar would follow a cycle of links, so it follows none, and starts where the path really is. */
  function observe(path: string): Promise<void> {
    const real = realLocation(path);
    const ignored = (found: string): boolean =>
      isInside(real, found) && relative(real, found).split(sep).some(isPassedOver);
    const watcher = watch(real, { ignoreInitial: true, followSymlinks: false, ignored });
    watchers.push(watcher);
    watcher.on("all", (event, found) => onChange(event, join(path, relative(real, found))));
    watcher.on("error", (error) => report(error as Error));
    return new Promise((ready) => watcher.once("ready", ready));
  }

  await Promise.all([plan.root, ...configuration].map(observe));
  enqueue();
  await running;
  return {
    async close() {
      clearTimeout(timer);
      await running;
      await Promise.all(watchers.map((each) => each.close()));
      clearTimeout(timer);
      await running;
    },
  };
}

function logFailure(outcome: BuildResult | Error): void {
  if (outcome instanceof Error) console.error(outcome.message);
}
