import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import * as ours from "liquid-compiler/liquidjs";
import * as theirs from "liquidjs";
import { checkOutput, copiesOf, geometricMean, race } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { ratio, table } from "../support/table.js";

export const title = "Through the Liquid class, against LiquidJS";

const OPTIONS = { timezoneOffset: 0 };

/** The race is short, and must not begin before the templates are compiled. */
const WARM_UP_RENDERS = 2000;

let serial = 0;

/** Each way to use an engine is the same application code for both packages. It gives a function that renders. */
const USES = {
  "`renderSync`"({ Liquid }, { template, partials }) {
    const engine = new Liquid({ ...OPTIONS, templates: partials, cache: true });
    const parsed = engine.parse(template);
    return { render: (data) => engine.renderSync(parsed, data) };
  },
  "`render`"({ Liquid }, { template, partials }) {
    const engine = new Liquid({ ...OPTIONS, templates: partials, cache: true });
    const parsed = engine.parse(template);
    return { render: (data) => engine.render(parsed, data), isAsync: true };
  },
  "Seen once"({ Liquid }, { template, partials }) {
    const engine = new Liquid({ ...OPTIONS, templates: partials, cache: true });
    return {
      render: (data) => engine.parseAndRender(`${template}{% assign n = ${serial++} %}`, data),
      isAsync: true,
      warmUpRenders: 200,
    };
  },
  "New engine"({ Liquid }, { template, partials }) {
    function render(data) {
      const engine = new Liquid({ ...OPTIONS, templates: partials });
      engine.registerFilter("requested", () => data);
      return engine.parseAndRender(template, data);
    }
    return { render, isAsync: true };
  },
  "Files, no cache"({ Liquid }, { folder }) {
    const engine = new Liquid({ ...OPTIONS, root: folder });
    return { render: (data) => engine.renderFile("page", data), isAsync: true };
  },
};

function withFiles(page, parent) {
  const [folder, partials] = [join(parent, page.name), page.partials ?? {}];
  for (const [name, source] of Object.entries({ ...partials, page: page.template })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), source);
  }
  return { ...page, partials, folder };
}

async function speedUp(page, use) {
  const [mine, other] = [ours, theirs].map((library) => ({ ...use(library, page), inputs: copiesOf(page.data) }));
  const check = async () => {
    const [actual, expected] = await Promise.all([mine, other].map(({ render }) => render(copiesOf(page.data)[0])));
    checkOutput(page.name, actual, expected);
  };
  await check();
  for (let count = 0; count < (mine.warmUpRenders ?? WARM_UP_RENDERS); count++) await mine.render(mine.inputs[0]);
  const times = await race({ mine, other }, { scale: 0.4 });
  await check();
  return times.other / times.mine;
}

export async function run() {
  const parent = mkdtempSync(join(tmpdir(), "liquid-bench-"));
  try {
    const pages = (workloads().length > 0 ? workloads() : ownPages()).map((page) => withFiles(page, parent));
    const columns = [];
    for (const use of Object.values(USES)) {
      const column = [];
      for (const page of pages) column.push(await speedUp(page, use));
      columns.push([...column, geometricMean(column)]);
    }
    const names = [...pages.map(({ name }) => name), "Geometric mean"];
    const rows = names.map((name, row) => [name, ...columns.map((column) => ratio(column[row]))]);
    return { text: table(["Page", ...Object.keys(USES)], rows) };
  } finally {
    rmSync(parent, { recursive: true, force: true });
  }
}
