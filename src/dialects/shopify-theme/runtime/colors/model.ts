import { formatFloat } from "../../../../runtime/numbers/format.js";
import { roundTo } from "../fields.js";

export type Triple = [number, number, number];
export type Notation = "hex" | "rgb" | "hsl" | "oklch";

/** A colour in sRGB. Its channels run from 0 to 255, and are rounded only when they are printed. */
export interface Color {
  rgb: Triple;
  alpha: number;
  /** How it was written, which a changed colour keeps. */
  notation: Notation;
}

export function clamp(value: number, max: number): number {
  return Math.min(Math.max(value, 0), max);
}

export function mapTriple(values: readonly number[], convert: (value: number, index: number) => number): Triple {
  return values.map(convert) as Triple;
}

/** The hue in degrees, then the saturation and the lightness in per cent. */
export function toHsl([red, green, blue]: Triple): Triple {
  const [max, min] = [Math.max(red, green, blue), Math.min(red, green, blue)];
  const chroma = max - min;
  const lightness = (max + min) / 5.1;
  if (chroma === 0) return [0, 0, lightness];
  const sixths =
    max === red ? (green - blue) / chroma : max === green ? (blue - red) / chroma + 2 : (red - green) / chroma + 4;
  return [((sixths + 6) % 6) * 60, (100 * chroma) / (255 - Math.abs(max + min - 255)), lightness];
}

export function fromHsl([hue, saturation, lightness]: Triple): Triple {
  const middle = clamp(lightness, 100) / 100;
  const reach = (clamp(saturation, 100) / 100) * Math.min(middle, 1 - middle);
  return mapTriple([0, 8, 4], (offset) => {
    const position = (((offset + hue / 30) % 12) + 12) % 12;
    return 255 * (middle - reach * Math.max(-1, Math.min(position - 3, 9 - position, 1)));
  });
}

/** Undoes the transfer function of sRGB. The result runs from 0 to 1. */
export function toLinear(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function fromLinear(value: number): number {
  return clamp(255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055), 255);
}

function multiply(rows: readonly Triple[], [x, y, z]: Triple): Triple {
  return rows.map(([a, b, c]) => a * x + b * y + c * z) as Triple;
}

// The matrices that define Oklab.
const LINEAR_TO_CONES: Triple[] = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const CONES_TO_LAB: Triple[] = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];
const LAB_TO_CONES: Triple[] = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const CONES_TO_LINEAR: Triple[] = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];

/** The lightness in per cent, the chroma, and the hue in degrees, rounded as Shopify prints them. */
export function toOklch(rgb: Triple): Triple {
  const cones = multiply(LINEAR_TO_CONES, mapTriple(rgb, toLinear));
  const [lightness, a, b] = multiply(CONES_TO_LAB, mapTriple(cones, Math.cbrt));
  const chroma = roundTo(Math.hypot(a, b), 2);
  return [Math.round(lightness * 100), chroma, chroma && Math.round((Math.atan2(b, a) * 180) / Math.PI + 360) % 360];
}

function fromOklch([lightness, chroma, hue]: Triple): Triple {
  const angle = (hue * Math.PI) / 180;
  const roots = multiply(LAB_TO_CONES, [lightness / 100, chroma * Math.cos(angle), chroma * Math.sin(angle)]);
  return mapTriple(
    multiply(
      CONES_TO_LINEAR,
      mapTriple(roots, (root) => root ** 3),
    ),
    fromLinear,
  );
}

const MAX_LENGTH = 100;

/** Reads CSS's hexadecimal, `rgb()`, `hsl()` and `oklch()` notations. */
export function parseColor(written: string): Color | undefined {
  const text = written.length > MAX_LENGTH ? "" : written.trim().toLowerCase();
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const digits = text.length > 5 ? text : text.replace(/\w/g, "$&$&");
    const bytes = digits.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
    return { rgb: bytes.slice(0, 3) as Triple, alpha: (bytes[3] ?? 255) / 255, notation: "hex" };
  }
  const [, name, list = ""] = /^(rgb|hsl|oklch)a?\((.*)\)$/.exec(text) ?? [];
  const parts = list.trim().split(/[\s,/]+/);
  if (parts.length < 3 || parts.length > 4 || parts.some((part) => !/^-?(\d+|\d*\.\d+)(%|deg)?$/.test(part)))
    return undefined;
  const scaled = (index: number, whole: number): number =>
    parseFloat(parts[index]!) * (parts[index]!.endsWith("%") ? whole / 100 : 1);
  const rgb =
    name === "rgb"
      ? mapTriple([0, 1, 2], (index) => clamp(scaled(index, 255), 255))
      : name === "hsl"
        ? fromHsl([scaled(0, 360), scaled(1, 100), scaled(2, 100)])
        : fromOklch([scaled(0, 1) * 100, scaled(1, 0.4), scaled(2, 360)]);
  return { rgb, alpha: parts[3] ? clamp(scaled(3, 1), 1) : 1, notation: name as Notation };
}

/** Rounds halves up even where arithmetic has left them a little short. */
export function roundAll(values: Triple): Triple {
  return mapTriple(values, (value) => Math.round(value + 1e-9));
}

export function formatAlpha(alpha: number): string {
  return formatFloat(roundTo(alpha, 2));
}

export function formatOklch(rgb: Triple): string {
  const [lightness, chroma, hue] = toOklch(rgb);
  return `${lightness}% ${formatFloat(chroma)} ${hue}`;
}

/** A translucent colour cannot stay hexadecimal. */
export function formatColor({ rgb, alpha, notation }: Color): string {
  if (notation === "oklch") return `oklch(${formatOklch(rgb)} / ${formatAlpha(alpha)})`;
  const call = (name: string, list: string): string =>
    alpha < 1 ? `${name}a(${list}, ${formatAlpha(alpha)})` : `${name}(${list})`;
  if (notation === "hsl") {
    const [hue, saturation, lightness] = roundAll(toHsl(rgb));
    return call("hsl", `${hue % 360}, ${saturation}%, ${lightness}%`);
  }
  const channels = roundAll(rgb);
  if (notation === "rgb" || alpha < 1) return call("rgb", channels.join(", "));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
