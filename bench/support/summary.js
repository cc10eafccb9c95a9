// The README's figures and its chart. Several sections supply the rows, so the latest of each are kept in
// bench/summary.json, and a run of one section leaves the others' rows as they were.

import { readFileSync, writeFileSync } from "node:fs";
import { geometricMean } from "./measure.js";
import { ratio } from "./table.js";

const STORE = new URL("../summary.json", import.meta.url);

/** The sections that return a `summary`, in the order of their rows. */
const SECTIONS = ["warm", "bytes", "first", "text"];

/** `speedUps` has LiquidJS's time divided by ours, for each page that `measuredOn` describes. */
export function summaryRow(label, measuredOn, speedUps) {
  const [mean, lowest, highest] = [geometricMean(speedUps), Math.min(...speedUps), Math.max(...speedUps)].map((value) =>
    Number(value.toPrecision(2)),
  );
  return { label, measuredOn, mean, lowest, highest };
}

const readStore = () => JSON.parse(readFileSync(STORE, "utf8"));

export function storeSummary(section, rows) {
  writeFileSync(STORE, `${JSON.stringify({ ...readStore(), [section]: rows }, null, 2)}\n`);
}

export function summaryRows() {
  const stored = readStore();
  return SECTIONS.flatMap((section) => stored[section] ?? []);
}

export function summaryTable(rows) {
  const lines = rows.map(
    ({ label, measuredOn, mean, lowest, highest }) =>
      `| ${label} | **${ratio(mean)}** | ${ratio(lowest)} to ${ratio(highest)} | ${measuredOn} |`,
  );
  return ["| Case | Speed against LiquidJS | Range | Measured on |", "|---|--:|--:|---|", ...lines].join("\n");
}
