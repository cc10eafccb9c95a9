import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../build/support.js";
import { startTool, untilSeen } from "./support.js";

test.each(["liquidjs", "shopify"])(
  "eleventy --watch --incremental follows edits to each kind of file, in %s",
  async (dialect) => {
    const site = project({ "package.json": '{ "type": "module" }' }).install();
    cpSync(join(PACKAGE, "examples/eleventy"), site.path(), { recursive: true });
    site.write({ "eleventy.config.js": site.read("eleventy.config.js").replace('"liquidjs"', `"${dialect}"`) });
    const eleventy = startTool(site, "@11ty/eleventy/cmd.cjs", "--watch", "--incremental");
    await eleventy.prints(/Watching/);

    const pageAt = (url) => Object.entries(site.snapshot("_site")).find(([path]) => url.test(path))[1];
    for (const [file, page] of [
      ["posts/heat.md", /how-hot/],
      ["index.liquid", /^index/],
      ["_includes/nav.liquid", /clay-pots/],
      ["_includes/post.liquid", /water-first/],
    ]) {
      const edited = `${site.read(`src/${file}`)}\n{{ "edited " | append: "${file}" }}`;
      await untilSeen(
        () => site.write({ [`src/${file}`]: edited }),
        () => expect(pageAt(page), eleventy.output).toContain(`edited ${file}`),
      );
    }
    expect(eleventy.output).not.toMatch(/error/i);
  },
);
