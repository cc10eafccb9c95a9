export function figure(value) {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function ratio(value) {
  return `${figure(value)}×`;
}

/** A Markdown table that also reads well on a terminal. */
export function table(header, rows) {
  const cells = [header, ...rows].map((row) => header.map((_, column) => String(row[column] ?? "")));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row) =>
    `| ${row.map((cell, column) => cell[column ? "padStart" : "padEnd"](widths[column])).join(" | ")} |`;
  const rule = widths.map((width, column) => (column ? `${"-".repeat(width - 1)}:` : "-".repeat(width)));
  return [cells[0], rule, ...cells.slice(1)].map(line).join("\n");
}
