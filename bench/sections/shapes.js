import { Drop } from "liquid-compiler";
import { liquidJs, ours } from "../support/engines.js";
import { checkOutput, copiesOf, geometricMean, race } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { ratio, table } from "../support/table.js";

export const title = "Data of many shapes, and drops";

const SHAPES = 32;

function mapObjects(value, convert) {
  if (Array.isArray(value)) return value.map((item) => mapObjects(item, convert));
  if (typeof value !== "object" || value === null) return value;
  return convert(Object.entries(value).map(([key, item]) => [key, mapObjects(item, convert)]));
}

/** Each object gets one of many extra keys, first, so that its other keys lie differently too. */
function manyShapes() {
  let count = 0;
  return (entries) => Object.fromEntries([[`extra${count++ % SHAPES}`, 0], ...entries]);
}

/** A class for each kind of object, with a getter for each key. */
function drops() {
  const classes = new Map();
  return (entries) => {
    const keys = entries.map(([key]) => key);
    if (!classes.has(keys.join())) {
      const getters = keys.map((key, index) => `get ${JSON.stringify(key)}() { return this.#values[${index}]; }`);
      const source = `return class extends Drop { #values; constructor(values) { super(); this.#values = values; } ${getters.join(" ")} }`;
      classes.set(keys.join(), new Function("Drop", source)(Drop));
    }
    return new (classes.get(keys.join()))(entries.map(([, value]) => value));
  };
}

export async function run() {
  const results = [];
  for (const page of [...workloads(), ...ownPages()]) {
    const contenders = { liquidJs: { render: liquidJs(page), inputs: copiesOf(page.data) } };
    for (const [name, convert] of Object.entries({ shapes: manyShapes(), drops: drops() })) {
      // A template of its own, which has not learned the shapes of the plain data.
      const template = ours({ ...page, template: `{% # ${name} %}${page.template}` });
      const inputs = copiesOf(page.data).map((data) => mapObjects(data, convert));
      checkOutput(`${page.name} with ${name}`, template.render(inputs[0]), page.output);
      contenders[name] = { render: (data) => template.render(data), inputs };
    }
    const times = await race(contenders);
    results.push([page.name, times.liquidJs / times.shapes, times.liquidJs / times.drops]);
  }
  results.push(["Geometric mean", ...[1, 2].map((column) => geometricMean(results.map((result) => result[column])))]);
  return {
    text: table(
      ["Page", `${SHAPES} shapes`, "Drops"],
      results.map(([name, ...ratios]) => [name, ...ratios.map(ratio)]),
    ),
  };
}
