import type { TagSyntax } from "../../parser/state.js";
import { STANDARD_TAGS } from "../../parser/tags/standard.js";
import { hostTag } from "../host-features.js";
import type { SiteFolders } from "./folders.js";
import { includeRelativeTag, includeTag } from "./include.js";

/** Jekyll's Liquid has no `doc`, and no files that `render` could read. */
const SHOPIFY_ONLY = ["doc", "render"];

export function jekyllTags(folders: SiteFolders): ReadonlyMap<string, TagSyntax> {
  const include = includeTag(folders);
  const ofSite = hostTag("the files of a Jekyll site");
  const own = {
    highlight: hostTag("a syntax highlighter", { body: "liquid" }),
    include,
    include_relative: includeRelativeTag(folders),
    link: ofSite,
    post_url: ofSite,

    // The tags of the plugins that GitHub Pages allows.
    avatar: hostTag("the plugin jekyll-avatar"),
    feed_meta: hostTag("the plugin jekyll-feed"),
    gist: hostTag("the plugin jekyll-gist"),
    github_edit_link: hostTag("the plugin jekyll-github-metadata"),
    include_cached: include,
    octicon: hostTag("the plugin jekyll-octicons"),
    seo: hostTag("the plugin jekyll-seo-tag"),
  };
  return new Map([...[...STANDARD_TAGS].filter(([name]) => !SHOPIFY_ONLY.includes(name)), ...Object.entries(own)]);
}
