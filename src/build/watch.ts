import { checkRoot } from "./folder.js";
import { Inputs } from "./inputs.js";
import type { BuildResult, BuildWatcher, Plan } from "./options.js";
import { pollInputs } from "./poll.js";

interface Builder {
  build(inputs: Inputs): Promise<BuildResult>;
}

/** Makes a builder for one configuration, and notes that configuration's files in `configInputs`. */
interface BuilderFactory {
  open(plan: Plan, configInputs: Inputs): Promise<Builder>;
}

/** Rejects only if the root or the configuration cannot be read at the start. Every later fault goes to `onBuild`. */
export async function watchAndBuild(plan: Plan, factory: BuilderFactory): Promise<BuildWatcher> {
  checkRoot(plan.root);
  const report = plan.onBuild ?? logFailure;
  let configInputs = new Inputs();
  let builder: Builder | undefined = await factory.open(plan, configInputs);
  let inputs = new Inputs();

  async function rebuild(): Promise<BuildResult> {
    inputs = new Inputs();
    try {
      checkRoot(plan.root, inputs);
      if (!builder || configInputs.changes()) {
        [builder, configInputs] = [undefined, new Inputs()];
        builder = await factory.open(plan, configInputs);
      }
      return await builder.build(inputs);
    } finally {
      inputs.addAll(configInputs);
    }
  }

  const buildAndReport = async (): Promise<void> => report(await rebuild().catch((error: unknown) => error as Error));
  await buildAndReport();
  return pollInputs(() => inputs, buildAndReport, true);
}

function logFailure(outcome: BuildResult | Error): void {
  if (outcome instanceof Error) console.error(outcome.message);
}
