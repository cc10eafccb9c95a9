import { readShared } from "../../test/conformance/cases.js";
import * as email from "../pages/email.js";
import * as listing from "../pages/listing.js";
import * as table from "../pages/table.js";

/** Our own pages. The hand-written renderer gives the output that the others have to match. */
export function ownPages(scale = 1, only = undefined) {
  return Object.entries({ listing, email, table })
    .filter(([name]) => !only || name === only)
    .map(([name, page]) => {
      const data = page.makeData(scale);
      return { ...page, name, data, output: page.handWritten(data) };
    });
}

/** The public benchmark pages, if they are beside the checkout. */
export function workloads(suite = "workloads") {
  const files = readShared(`${suite}/`);
  return files.map((file) => ({ ...readShared(`${suite}/${file}`), name: file.replace(".json", "") }));
}

/** Data with each outermost list ten times as long. */
export function tenfold(value) {
  if (Array.isArray(value)) return Array(10).fill(value).flat();
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, tenfold(item)]));
}
