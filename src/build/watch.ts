import { once } from "node:events";
import { relative, resolve, sep } from "node:path";
import { watch } from "chokidar";
import { isInside } from "../environment/loaders/file-system.js";
import { Builder } from "./builder.js";
import { CONFIG_FILE, filesOf } from "./config.js";
import { isPassedOver } from "./folder.js";
import type { BuildResult, BuildWatcher, Plan } from "./options.js";

/** Editors and checkouts touch several files in a burst. chokidar also drops a file's second change within 50 ms. */
const QUIET_MILLISECONDS = 60;

export async function watchAndBuild(plan: Plan, first: Builder): Promise<BuildWatcher> {
  const report = plan.onBuild ?? logFailure;
  const configFile = plan.config === false ? [] : [resolve(plan.config ?? CONFIG_FILE)];
  let configuration = new Set([...configFile, ...filesOf(first.project)]);
  let builder = first;
  let isConfigurationStale = false;
  /** Any file may be the partial that is missing. */
  let hasFaults = false;
  let output = new Set<string>();
  let running = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  async function rebuild(): Promise<BuildResult> {
    if (isConfigurationStale) {
      isConfigurationStale = false;
      builder = await Builder.open(plan).catch((error: unknown) => {
        isConfigurationStale = true;
        throw error;
      });
      const known = configuration;
      configuration = new Set([...configFile, ...filesOf(builder.project)]);
      watcher.add([...configuration].filter((path) => !known.has(path)));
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

  const ignored = (path: string): boolean =>
    isInside(plan.root, path) && !configuration.has(path) && relative(plan.root, path).split(sep).some(isPassedOver);
  // One watcher for each, because chokidar can call itself ready too soon when one of its paths does not exist.
  const options = { ignoreInitial: true, ignored };
  const watchers = [watch(plan.root, options), ...[...configuration].map((path) => watch(path, options))];
  const watcher = watchers[0]!;
  for (const each of watchers) each.on("all", onChange).on("error", (error) => report(error as Error));
  await Promise.all(watchers.map((each) => once(each, "ready")));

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
