// Which dialect has a tag or a filter that the core lacks, for the message about an unknown name. The names are repeated
// here because the core must not import the dialects. A test checks them against the dialects themselves.

export const DIALECT_FILTERS: Record<string, string> = {
  jekyll: "absolute_url markdownify relative_url sassify scssify smartify strip_index",
  "shopify-theme": `article_img_url asset_img_url asset_url blake3 brightness_difference camelcase camelize
    collection_img_url color_brightness color_contrast color_darken color_desaturate color_difference
    color_extract color_lighten color_mix color_modify color_saturate color_to_hex color_to_hsl
    color_to_oklch color_to_rgb customer_login_link customer_logout_link customer_register_link
    default_pagination external_video_tag external_video_url font_modify hex_to_rgba highlight
    highlight_active_tag hmac_sha1 image_tag image_url img_tag img_url inline_asset_content
    item_count_for_variant line_items_for link_to link_to_add_tag link_to_remove_tag link_to_tag
    link_to_type link_to_vendor md5 media_tag metafield_tag metafield_text model_viewer_tag money_amount
    preload_tag product_img_url sha1 sort_by time_tag translate unit_price_with_measurement url_escape
    url_for_type url_for_vendor url_param_escape video_tag weight_with_unit within`,
};

export const DIALECT_TAGS: Record<string, string> = {
  jekyll: "avatar feed_meta gist github_edit_link highlight include_cached include_relative link octicon post_url seo",
  "shopify-theme": "content_for form javascript paginate partial schema section sections style stylesheet",
};

function findDialect(table: Record<string, string>, name: string): string | undefined {
  return Object.keys(table).find((dialect) => table[dialect]!.split(/\s+/).includes(name));
}

export function dialectWithFilter(name: string): string | undefined {
  return findDialect(DIALECT_FILTERS, name);
}

export function dialectWithTag(name: string): string | undefined {
  return findDialect(DIALECT_TAGS, name);
}
