// What a careful programmer would write by hand. Handlebars and Eta call the same functions.

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
const MONTHS = "January February March April May June July August September October November December".split(" ");

export const escape = (text) =>
  /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ENTITIES[character]) : text;
export const upcase = (text) => text.toUpperCase();
export const capitalize = (text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
export const truncate = (text, length) => (text.length > length ? `${text.slice(0, length - 3)}...` : text);
export const stripHtml = (text) => text.replace(/<[^>]*>/g, "");
export const slug = (text) => text.toLowerCase().replaceAll(" ", "-");
export const price = (cents) => `${Math.floor(cents / 100)}.${cents % 100 < 10 ? "0" : ""}${cents % 100}`;

export function longDate(text) {
  const date = new Date(text);
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}, ${date.getUTCFullYear()}`;
}

const WORDS = ["Oak", "Linen", "Copper", "Slate", "Wool", "Salt & Pepper", "Amber", "Birch", "Clay", "Indigo", "Moss"];
const THINGS = ["Kettle", "Lamp", "Basket", "Throw", "Bowl", "Stool", "Mirror"];

export const word = (index) => WORDS[index % WORDS.length];
export const title = (index) => `${word(index)} ${THINGS[index % THINGS.length]}`;
export const rows = (count, make) => Array.from({ length: count }, (_, index) => make(index));
