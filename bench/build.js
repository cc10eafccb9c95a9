// Times `build()` on folders of generated templates, from reading the first to writing the last.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "liquid-compiler/build";

const TEMPLATE_BYTES = 5000;
const PER_FOLDER = 100;

function section(id) {
  return `<section id="collection-${id}" class="collection collection--grid">
  {% assign limit = settings.per_page_${id} | default: 12 %}
  <h2 class="collection__title">{{ collection.title | escape }}</h2>
  <p class="collection__lead">Chosen for the season, and sent within two working days. Returns are free.</p>
  <ul class="collection__products">
    {% for product in collection.products limit: limit %}
      <li class="product {% cycle 'odd', 'even' %}">
        <a class="product__link" href="{{ product.url }}">{{ product.title | truncate: 40 | escape }}</a>
        {% if product.compare_at_price > product.price %}
          <span class="product__badge">Save {{ product.compare_at_price | minus: product.price }}</span>
        {% elsif product.tags contains "new" %}
          <span class="product__badge product__badge--new">New</span>
        {% endif %}
        {% render "price", amount: product.price %}
      </li>
    {% endfor %}
  </ul>
</section>
`;
}

/** No two are the same. Gives their mean size in bytes. */
function writeTemplates(root, count) {
  let bytes = 0;
  for (let index = 0; index < count - 1; index++) {
    const folder = join(root, `pages-${Math.floor(index / PER_FOLDER)}`);
    if (index % PER_FOLDER === 0) mkdirSync(folder, { recursive: true });
    let source = "";
    for (let part = 0; source.length + section(0).length / 2 < TEMPLATE_BYTES; part++)
      source += section(`${index}_${part}`);
    writeFileSync(join(folder, `page-${index}.liquid`), source);
    bytes += source.length;
  }
  writeFileSync(join(root, "price.liquid"), "<b>{{ amount | divided_by: 100.0 | round: 2 }}</b>");
  return Math.round(bytes / count);
}

/** Gives `{ templates, meanBytes, milliseconds }` for each count. */
export async function measureBuilds(counts = [1000, 10_000]) {
  const results = [];
  for (const count of counts) {
    const folder = mkdtempSync(join(tmpdir(), "liquid-bench-"));
    try {
      const root = join(folder, "templates");
      const meanBytes = writeTemplates(root, count);
      const { templates, milliseconds } = await build({ root, out: join(folder, "out"), config: false });
      results.push({ templates: templates.length, meanBytes, milliseconds });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  return results;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : undefined;
  for (const { templates, meanBytes, milliseconds } of await measureBuilds(counts))
    console.log(`${templates} templates of ${meanBytes} bytes: ${(milliseconds / 1000).toFixed(2)} s`);
}
