// Pages that cut and rewrite an article's HTML, or format dates. The templates are in text/.

import { readdirSync, readFileSync } from "node:fs";

const WORDS =
  "the a of and to in kiln glaze wheel clay fires slowly café before earthenware needs — every door heat “stoneware” dry".split(
    " ",
  );

function wordsFrom(seed) {
  let state = seed;
  const word = () => WORDS[(state = (state * 48_271) % 2_147_483_647) % WORDS.length];
  return (count) => Array.from({ length: count }, word).join(" ");
}

/** HTML as a Markdown converter writes it, about 1.3 kB for a section. */
export function article(sections, seed = 1) {
  const words = wordsFrom(seed);
  const paragraph = (index) =>
    `<p>${words(22)} <a href="/notes/${index}">${words(2)}</a> &amp; ${words(14)}\n${words(16)} <em>${words(1)}</em>.</p>\n`;
  const section = (_, index) => {
    const level = index % 3 ? 3 : 2;
    const block =
      index % 4 === 3
        ? `<pre><code>fire(cone)\n  .hold(${index})\n</code></pre>\n`
        : `<ul>\n  <li>${words(6)}</li>\n  <li>${words(7)}</li>\n</ul>\n`;
    return `<h${level} id="part-${index}">${words(4)}</h${level}>\n\n${[1, 2, 3].map(paragraph).join("\n")}${block}`;
  };
  return Array.from({ length: sections }, section).join("\n");
}

export function posts(count) {
  const words = wordsFrom(7);
  return Array.from({ length: count }, (_, index) => ({
    title: words(5),
    url: `/posts/${index}/`,
    date: `2024-03-${10 + index}T0${index % 10}:30:00Z`,
    written: `March ${1 + index}, 2024 12:00 GMT`,
    tags: words(3).split(" "),
    content: article(4, index + 1),
  }));
}

export function textPages() {
  const folder = new URL("text/", import.meta.url);
  const data = { content: article(36), posts: posts(20), month: "2024-03-01T00:00:00Z" };
  return readdirSync(folder).map((file) => ({
    name: file.replace(".liquid", ""),
    template: readFileSync(new URL(file, folder), "utf8"),
    data,
  }));
}
