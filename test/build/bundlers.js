import * as esbuild from "esbuild";
import liquidEsbuild from "liquid-compiler/esbuild";
import liquidRollup from "liquid-compiler/rollup";
import liquidVite from "liquid-compiler/vite";
import liquidWebpack from "liquid-compiler/webpack";
import * as rollup from "rollup";
import * as vite from "vite";
import { expect, onTestFinished } from "vitest";
import webpack from "webpack";

/** Each bundles src/main.js into out/main.mjs, once or under `watch`. `own` holds more of the bundler's own options. */
export const BUNDLERS = {
  async esbuild(site, options, watch, own = {}) {
    const context = await esbuild.context({
      absWorkingDir: site.path(),
      entryPoints: ["src/main.js"],
      outfile: "out/main.mjs",
      bundle: true,
      format: "esm",
      sourcemap: true,
      logLevel: "silent",
      plugins: [liquidEsbuild(options)],
      ...own,
    });
    onTestFinished(() => context.dispose());
    await (watch ? context.watch() : context.rebuild());
  },

  async rollup(site, options, watch, own = {}) {
    // Rollup has no project folder but the working directory.
    const before = process.cwd();
    process.chdir(site.path());
    const plugins = [liquidRollup(options)];
    process.chdir(before);
    const output = { file: site.path("out/main.mjs"), sourcemap: true };
    const input = {
      input: site.path("src/main.js"),
      plugins,
      onwarn: ({ code, message }) => expect(code, message).toMatch(/^(CIRCULAR_DEPENDENCY|PLUGIN_WARNING)$/),
      ...own,
    };
    if (!watch) return (await rollup.rollup(input)).write(output);
    const watcher = rollup.watch({ ...input, output });
    onTestFinished(() => watcher.close());
  },

  async vite(site, options, watch, own = {}) {
    const lib = { entry: "src/main.js", formats: ["es"], fileName: () => "main.mjs" };
    const build = {
      lib,
      outDir: "out",
      sourcemap: true,
      minify: false,
      emptyOutDir: false,
      watch: watch ? {} : null,
      ...own,
    };
    const result = await vite.build({
      root: site.path(),
      configFile: false,
      logLevel: "silent",
      plugins: [liquidVite(options)],
      build,
    });
    if (watch) onTestFinished(() => result.close());
    return result;
  },

  async webpack(site, options, watch, own = {}) {
    const compiler = webpack({
      context: site.path(),
      mode: "production",
      optimization: { minimize: false },
      devtool: "source-map",
      entry: "./src/main.js",
      experiments: { outputModule: true },
      output: { path: site.path("out"), filename: "main.mjs", library: { type: "module" } },
      plugins: [liquidWebpack(options)],
      ...own,
    });
    if (watch) {
      const watching = compiler.watch({}, () => undefined);
      return onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
    }
    const stats = await new Promise((resolve, reject) =>
      compiler.run((error, done) => (error ? reject(error) : resolve(done))),
    );
    await new Promise((resolve) => compiler.close(resolve));
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
    return stats;
  },
};
