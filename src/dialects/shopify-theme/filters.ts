import type { FilterSignature, Traits } from "../../analysis/filters/signature.js";
import { STANDARD_FILTERS } from "../../analysis/filters/standard.js";
import { helperReferences } from "../helper-references.js";
import { hostFilters } from "../host-features.js";
import type * as helpers from "./runtime/helpers.js";

const { filter } = helperReferences<typeof helpers>();

const text: Partial<Traits> = { returns: "string" };
const html: Partial<Traits> = { returns: "string", safety: "marks" };
const color: Partial<Traits> = { returns: "string-or-nil" };
/** The result depends on the render's data, such as `shop` or `current_tags`. */
const ofRender: Partial<Traits> = { pure: false, fails: true };
const withKeywords: Partial<Traits> = { keywords: [], fails: true };
const price: Partial<Traits> = { ...html, ...ofRender, returns: "string-or-nil" };
const url: Partial<Traits> = { ...text, ...withKeywords };
const element: Partial<Traits> = { ...html, ...withKeywords };
const link: Partial<Traits> = { ...html, ...ofRender };

const IMPLEMENTED = {
  article_img_url: filter("imgUrl", 0, 1, url),
  asset_img_url: filter("assetImgUrl", 0, 1, url),
  asset_url: filter("assetUrl", 0, 0, text),
  blake3: filter("blake3", 0, 0, text),
  brightness_difference: filter("brightnessDifference", 1, 1),
  camelcase: filter("camelize", 0, 0, text),
  camelize: filter("camelize", 0, 0, text),
  collection_img_url: filter("imgUrl", 0, 1, url),
  color_brightness: filter("colorBrightness", 0, 0),
  color_contrast: filter("colorContrast", 1, 1),
  color_darken: filter("colorDarken", 1, 1, color),
  color_desaturate: filter("colorDesaturate", 1, 1, color),
  color_difference: filter("colorDifference", 1, 1),
  color_extract: filter("colorExtract", 1, 1, { fails: true }),
  color_lighten: filter("colorLighten", 1, 1, color),
  color_mix: filter("colorMix", 2, 2, color),
  color_modify: filter("colorModify", 2, 2, { ...color, fails: true }),
  color_saturate: filter("colorSaturate", 1, 1, color),
  color_to_hex: filter("colorToHex", 0, 0, color),
  color_to_hsl: filter("colorToHsl", 0, 0, color),
  color_to_oklch: filter("colorToOklch", 0, 0, color),
  color_to_rgb: filter("colorToRgb", 0, 0, color),
  customer_login_link: filter("customerLoginLink", 0, 0, link),
  customer_logout_link: filter("customerLogoutLink", 0, 0, link),
  customer_register_link: filter("customerRegisterLink", 0, 0, link),
  date: filter("themeDate", 0, 1, { ...withKeywords, pure: false }),
  default_pagination: filter("defaultPagination", 0, 0, element),
  external_video_tag: filter("externalVideoTag", 0, 0, element),
  external_video_url: filter("externalVideoUrl", 0, 0, url),
  font_modify: filter("fontModify", 2, 2, { fails: true }),
  handle: filter("handleize", 0, 0, text),
  handleize: filter("handleize", 0, 0, text),
  hex_to_rgba: filter("hexToRgba", 0, 1, color),
  highlight: filter("highlight", 1, 1, html),
  highlight_active_tag: filter("highlightActiveTag", 0, 1, { ...link, returns: undefined }),
  hmac_sha1: filter("hmacSha1", 1, 1, text),
  hmac_sha256: filter("hmacSha256", 1, 1, text),
  image_tag: filter("imageTag", 0, 0, element),
  image_url: filter("imageUrl", 0, 0, url),
  img_tag: filter("imgTag", 0, 3, element),
  img_url: filter("imgUrl", 0, 1, url),
  // A build puts the assets into its settings, so folding would add a second copy.
  inline_asset_content: filter("inlineAssetContent", 0, 0, { ...html, fails: true, pure: false }),
  item_count_for_variant: filter("itemCountForVariant", 1, 1),
  json: filter("themeJson", 0, 0, { ...text, waits: true, fails: true }),
  line_items_for: filter("lineItemsFor", 1, 1),
  link_to: filter("linkTo", 1, 2, element),
  link_to_add_tag: filter("linkToAddTag", 0, 1, link),
  link_to_remove_tag: filter("linkToRemoveTag", 0, 1, link),
  link_to_tag: filter("linkToTag", 0, 1, link),
  link_to_type: filter("linkToType", 0, 0, element),
  link_to_vendor: filter("linkToVendor", 0, 0, element),
  md5: filter("md5", 0, 0, text),
  media_tag: filter("mediaTag", 0, 0, element),
  metafield_tag: filter("metafieldTag", 0, 0, { ...element, returns: "string-or-nil" }),
  metafield_text: filter("metafieldText", 0, 0, { ...withKeywords, returns: "string-or-nil" }),
  model_viewer_tag: filter("modelViewerTag", 0, 0, element),
  // Themes pass a gift card's currency to these. The reference has no such argument, and the format alone decides here.
  money: filter("themeMoney", 0, 1, price),
  money_amount: filter("moneyAmount", 0, 0, { returns: "string-or-nil" }),
  money_with_currency: filter("themeMoneyWithCurrency", 0, 1, price),
  money_without_currency: filter("themeMoneyWithoutCurrency", 0, 1, price),
  money_without_trailing_zeros: filter("themeMoneyWithoutTrailingZeros", 0, 1, price),
  pluralize: filter("themePluralize", 2, 2),
  preload_tag: filter("preloadTag", 0, 0, element),
  product_img_url: filter("imgUrl", 0, 1, url),
  script_tag: filter("themeScriptTag", 0, 0, element),
  // The reference shows an argument in the syntax of these two, and none in its examples.
  sha1: filter("sha1", 0, 1, text),
  sha256: filter("sha256", 0, 1, text),
  sort_by: filter("sortBy", 1, 1, text),
  stylesheet_tag: filter("themeStylesheetTag", 0, 1, element),
  t: filter("themeTranslate", 0, 0, { ...element, pure: false }),
  time_tag: filter("timeTag", 0, 1, { ...element, returns: undefined, pure: false }),
  translate: filter("themeTranslate", 0, 0, { ...element, pure: false }),
  unit_price_with_measurement: filter("unitPriceWithMeasurement", 1, 1, price),
  url_escape: filter("uriEscape", 0, 0, text),
  url_for_type: filter("urlForType", 0, 0, text),
  url_for_vendor: filter("urlForVendor", 0, 0, text),
  url_param_escape: filter("urlParamEscape", 0, 0, text),
  video_tag: filter("videoTag", 0, 0, element),
  weight_with_unit: filter("weightWithUnit", 0, 1, { ...withKeywords, returns: "string-or-nil" }),
  within: filter("within", 1, 1, text),
};

export const STORE = "a Shopify store";

const OF_STORE = `
  applicable_disclosures avatar class_list currency_selector default_errors file_img_url file_url font_face font_url
  format_address global_asset_url login_button payment_button payment_terms payment_type_img_url payment_type_svg_tag
  placeholder_svg_tag shopify_asset_url standard_event_data structured_data`;

/** Not in the reference, but stores have them and themes use them. */
const UNDOCUMENTED = `
  addresses_url cancel_customer_order_link debug delete_customer_address_link distance_from edit_customer_address_link
  encode_url_component excerpt format_code handle_from installments_pricing link_to_theme login_url logout_url
  pad_spaces paragraphize recover_password_link recover_url register_url root_account_url sentence theme_url unit weight`;

export const THEME_FILTERS: ReadonlyMap<string, FilterSignature> = new Map([
  ...STANDARD_FILTERS,
  ...Object.entries(IMPLEMENTED),
  ...hostFilters(STORE, (OF_STORE + UNDOCUMENTED).trim().split(/\s+/)),
]);
