import { setImmediate } from "node:timers/promises";

/** Nothing here knows which Liquid engine renders the site. */
export default function site(eleventyConfig) {
  eleventyConfig.addFilter("day", (date) => date.toISOString().slice(0, 10));
  eleventyConfig.addFilter("reading_time", async (html) => {
    await setImmediate();
    return `${Math.ceil(html.split(/\s+/).length / 200)} min`;
  });

  eleventyConfig.addShortcode("link", function (url, label) {
    return `<a href="${url}"${url === this.page.url ? ' aria-current="page"' : ""}>${label}</a>`;
  });
  eleventyConfig.addShortcode("credit", async function () {
    await setImmediate();
    return `Built with ${this.eleventy.generator}`;
  });

  eleventyConfig.addPairedShortcode("note", (content, kind) => `<aside class="${kind}">${content}</aside>`);
  eleventyConfig.addPairedShortcode("figure", async (content, caption) => {
    await setImmediate();
    return `<figure>${content}<figcaption>${caption}</figcaption></figure>`;
  });

  return { dir: { input: "src" } };
}
