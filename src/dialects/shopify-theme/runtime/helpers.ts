// All that this dialect's templates can call. A name that is exported here replaces the core's helper of that name.

export * from "../../../runtime/helpers.js";
export * from "./assets.js";
export * from "./cart.js";
export * from "./colors/filters.js";
export * from "./dates.js";
export * from "./hashes/blake3.js";
export * from "./hashes/md5-sha1.js";
export * from "./links.js";
export * from "./media/fonts.js";
export { imageTag, imageUrl } from "./media/images.js";
export * from "./media/metafields.js";
export * from "./media/players.js";
export { assetImgUrl, imgTag, imgUrl } from "./media/sized-images.js";
export {
  moneyAmount,
  themeMoney,
  themeMoneyWithCurrency,
  themeMoneyWithoutCurrency,
  themeMoneyWithoutTrailingZeros,
  unitPriceWithMeasurement,
  weightWithUnit,
} from "./money.js";
export { checkIncludeAllowed, findByName } from "./partials.js";
export * from "./sections.js";
export { mergeSettings } from "./settings.js";
export { camelize, highlight, themeJson, themePluralize, urlParamEscape } from "./strings.js";
export { themeTranslate } from "./translate.js";
