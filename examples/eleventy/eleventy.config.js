import liquid from "liquid-compiler/eleventy";
import site from "./site.js";

export default function (eleventyConfig) {
  eleventyConfig.addPlugin(liquid, { dialect: "liquidjs" });
  return site(eleventyConfig);
}
