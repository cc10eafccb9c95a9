import { FilterError } from "../../../../runtime/errors/classes.js";
import { float, type Float } from "../../../../runtime/numbers/float.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isHash } from "../../../../runtime/values/collections.js";
import { textOf, toPrimitive } from "../../../../runtime/values/primitive.js";
import { inspect, toText } from "../../../../runtime/values/to-text.js";
import { field, roundTo, toNumber } from "../fields.js";
import {
  clamp,
  formatColor,
  fromHsl,
  mapTriple,
  parseColor,
  roundAll,
  toHsl,
  toLinear,
  type Color,
  type Triple,
} from "./model.js";

// As in Shopify, each filter gives nil for what is not a colour. Themes rely on that for a setting that is left empty.

const COMPONENTS = ["red", "green", "blue", "hue", "saturation", "lightness", "alpha"];
const [SATURATION, LIGHTNESS, ALPHA] = [4, 5, 6];

/** Takes CSS text, or an object with `red`, `green`, `blue` and perhaps `alpha`. */
function readColor(context: Context, value: unknown): Color | undefined {
  const text = textOf(toPrimitive(value));
  if (text !== undefined) return parseColor(text);
  if (!isHash(value) || field(context, value, "red") === null) return undefined;
  const rgb = mapTriple([0, 1, 2], (index) => clamp(toNumber(context, field(context, value, COMPONENTS[index]!)), 255));
  return { rgb, alpha: clamp(toNumber(context, field(context, value, "alpha") ?? 1), 1), notation: "hex" };
}

function withColor<T>(context: Context, value: unknown, use: (color: Color) => T): T | null {
  const color = readColor(context, value);
  return color ? use(color) : null;
}

function withColors<T>(context: Context, a: unknown, b: unknown, use: (a: Color, b: Color) => T): T | null {
  return withColor(context, a, (first) => withColor(context, b, (second) => use(first, second)));
}

function componentIndex(context: Context, name: unknown): number {
  const index = COMPONENTS.indexOf(toText(context, name));
  if (index < 0) throw new FilterError(`a colour has no ${inspect(context, name)}, but only ${COMPONENTS.join(", ")}`);
  return index;
}

function changeComponent(color: Color, index: number, change: (old: number) => number): string {
  if (index === ALPHA) return formatColor({ ...color, alpha: clamp(change(color.alpha), 1) });
  const changed = (values: Triple): Triple =>
    mapTriple(values, (value, at) => (at === index % 3 ? change(value) : value));
  const rgb =
    index < 3 ? mapTriple(changed(color.rgb), (value) => clamp(value, 255)) : fromHsl(changed(toHsl(color.rgb)));
  return formatColor({ ...color, rgb });
}

function shiftComponent(context: Context, input: unknown, index: number, amount: number): string | null {
  return withColor(context, input, (color) => changeComponent(color, index, (old) => old + amount));
}

export function colorLighten(context: Context, input: unknown, percent: unknown): string | null {
  return shiftComponent(context, input, LIGHTNESS, toNumber(context, percent));
}

export function colorDarken(context: Context, input: unknown, percent: unknown): string | null {
  return shiftComponent(context, input, LIGHTNESS, -toNumber(context, percent));
}

export function colorSaturate(context: Context, input: unknown, percent: unknown): string | null {
  return shiftComponent(context, input, SATURATION, toNumber(context, percent));
}

export function colorDesaturate(context: Context, input: unknown, percent: unknown): string | null {
  return shiftComponent(context, input, SATURATION, -toNumber(context, percent));
}

export function colorModify(context: Context, input: unknown, component: unknown, value: unknown): string | null {
  const index = componentIndex(context, component);
  return withColor(context, input, (color) => changeComponent(color, index, () => toNumber(context, value)));
}

export function colorExtract(context: Context, input: unknown, component: unknown): number | Float | null {
  const index = componentIndex(context, component);
  return withColor(
    context,
    input,
    ({ rgb, alpha }) => [...roundAll(rgb), ...roundAll(toHsl(rgb)), float(roundTo(alpha, 2))][index]!,
  );
}

export function colorMix(context: Context, input: unknown, other: unknown, percent: unknown): string | null {
  const share = clamp(toNumber(context, percent), 100) / 100;
  const blend = (first: number, second: number): number => first * share + second * (1 - share);
  return withColors(context, input, other, (a, b) =>
    formatColor({
      ...a,
      rgb: mapTriple(a.rgb, (value, index) => blend(value, b.rgb[index]!)),
      alpha: blend(a.alpha, b.alpha),
    }),
  );
}

export function colorToHex(context: Context, input: unknown): string | null {
  return withColor(context, input, ({ rgb }) => formatColor({ rgb, alpha: 1, notation: "hex" }));
}

export function colorToRgb(context: Context, input: unknown): string | null {
  return withColor(context, input, (color) => formatColor({ ...color, notation: "rgb" }));
}

export function colorToHsl(context: Context, input: unknown): string | null {
  return withColor(context, input, (color) => formatColor({ ...color, notation: "hsl" }));
}

export function colorToOklch(context: Context, input: unknown): string | null {
  return withColor(context, input, (color) => formatColor({ ...color, notation: "oklch" }));
}

export function hexToRgba(context: Context, input: unknown, alpha?: unknown): string | null {
  return withColor(context, input, ({ rgb }) => `rgba(${roundAll(rgb).join()},${toNumber(context, alpha ?? 1)})`);
}

// The measures of the W3C's accessibility guidelines.

function brightness({ rgb: [red, green, blue] }: Color): number {
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

function luminance({ rgb: [red, green, blue] }: Color): number {
  return 0.2126 * toLinear(red) + 0.7152 * toLinear(green) + 0.0722 * toLinear(blue);
}

export function colorBrightness(context: Context, input: unknown): number | Float | null {
  return withColor(context, input, (color) => float(roundTo(brightness(color), 2)));
}

export function brightnessDifference(context: Context, input: unknown, other: unknown): number | null {
  return withColors(context, input, other, (a, b) => Math.round(Math.abs(brightness(a) - brightness(b))));
}

export function colorDifference(context: Context, input: unknown, other: unknown): number | null {
  return withColors(context, input, other, (a, b) =>
    Math.round(a.rgb.reduce((sum, value, index) => sum + Math.abs(value - b.rgb[index]!), 0)),
  );
}

export function colorContrast(context: Context, input: unknown, other: unknown): number | Float | null {
  return withColors(context, input, other, (a, b) => {
    const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return float(roundTo(Math.max(ratio, 1 / ratio), 1));
  });
}
