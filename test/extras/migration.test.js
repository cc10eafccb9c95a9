import { readFileSync } from "node:fs";
import { Environment, LiquidError, MapLoader } from "liquid-compiler";
import { Liquid } from "liquidjs";
import { expect, test } from "vitest";

const page = readFileSync(new URL("../../docs/migration.md", import.meta.url), "utf8");
const rows = [...page.matchAll(/^\| `([^`]*\{[{%][^`]*)` \| `([^`]*)` \| (?:`([^`]*)`|error) \|/gm)];

const templates = {
  card: "[{{ card }}]",
  list: ".",
  "includes-card": "{% include 'card' %}",
  show: "{{ card | default: 0 }}",
  wrapper: "{% layout 'bare' %}<main>{% block %}{% endblock %}</main>",
  bare: "{% block %}{% endblock %}",
};
const data = { card: "data", list: [0, 1], hash: { a: 1 }, set: new Set([1]) };
const liquidjs = new Liquid({ templates, timezoneOffset: 0, locale: "en-US" });
const env = new Environment({ extra: true, loader: new MapLoader(templates) });

test("the tables of changes are found", () => {
  expect(rows.length).toBeGreaterThan(30);
});

test.each(rows.map(([, source, ...outputs]) => [source.replaceAll("\\|", "|"), ...outputs]))(
  "%s changes as the page says",
  (source, theirs, ours) => {
    expect(liquidjs.parseAndRenderSync(source, data)).toBe(theirs);
    if (ours === undefined) expect(() => env.render(source, data)).toThrow(LiquidError);
    else expect(env.render(source, data)).toBe(ours);
  },
);
