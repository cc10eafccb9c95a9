import { spawnSync } from "node:child_process";

/** Vitest's global setup. The tests run the package in dist, so it is built before the first run and before each rerun. */
export default function setup(project) {
  function build() {
    const { status } = spawnSync(process.execPath, ["scripts/build.js"], {
      cwd: project.config.root,
      stdio: "inherit",
    });
    // An error here would end the watch mode. A failed build leaves no package, so the tests fail until it is mended.
    if (status !== 0 && !project.vitest.config.watch) throw new Error("the build failed");
  }
  build();
  project.onTestsRerun(build);
}
